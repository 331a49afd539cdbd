import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { applyRows, factorCholesky, invertCholesky, solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { conjugateGradient } from '../../../numerics/linear-algebra/conjugate-gradient.js';
import { gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { allNear, randomComplex } from '../../support.js';

const vectors = Array.from({ length: 11 }, (_, seed) => randomComplex(601, seed).re);
const rows = new Matrix(vectors.map((vector) => [...vector]));
const expected = rows.mmul(rows.transpose());

test('the Gram matrix and its inverse are those of ml-matrix', () => {
  const gram = gramMatrix(vectors);
  expect([...gram]).toEqual(allNear(expected.to1DArray(), 5e-11));
  expect([...invertCholesky(factorCholesky(gram))]).toEqual(allNear(inverse(expected).to1DArray(), 5e-14));
});

test('Cholesky and conjugate gradients solve the same system', () => {
  const gram = gramMatrix(vectors);
  const wanted = randomComplex(11, 99).re;
  const right = applyRows(gram, wanted);
  expect([
    ...conjugateGradient(
      (x) => applyRows(gram, x),
      (x) => x.slice(),
      right,
      1e-12,
      50,
    ),
  ]).toEqual(allNear(wanted, 5e-10));
  expect([...solveCholesky(factorCholesky(gram), right)]).toEqual(allNear(wanted, 5e-13));
});

test('a matrix that is not positive definite is refused', () => {
  expect(() => factorCholesky(Float64Array.of(1, 2, 0, 2, 1, 0, 0, 0, 1))).toThrow(/not positive definite/);
});
