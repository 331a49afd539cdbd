import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { largestMagnitude } from '../../../numerics/basics/arrays.js';
import {
  applyRows,
  factorCholesky,
  inverseFactorOf,
  invertCholesky,
  solveCholesky,
} from '../../../numerics/linear-algebra/cholesky.js';
import { conjugateGradient } from '../../../numerics/linear-algebra/conjugate-gradient.js';
import { gramMatrix, submatrix } from '../../../numerics/linear-algebra/gram.js';
import { kernels, scratch, scratchCopy, withScratch } from '../../../numerics/wasm/kernels.js';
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

test.each([416, 431])('in blocks, a matrix of size %i has the factor and the inverses that rows give', (size) => {
  const gram = gramMatrix(Array.from({ length: size }, (_, seed) => randomComplex(2 * size, seed).re));
  const factor = factorCholesky(gram.slice());
  // A leading part is small enough to be done by rows, and its factor and L⁻ᵀ are parts of the whole's.
  const leading = [...Array(390).keys()];
  const part = factorCholesky(submatrix(gram, size, leading));
  const lower = (matrix) => matrix.filter((_, at) => at % 390 <= at / 390);
  const worst = (a, b) => largestMagnitude(a.map((value, i) => value - b[i])) / largestMagnitude(b);
  expect(worst(lower(submatrix(factor, size, leading)), lower(part))).toBeLessThan(1e-13);
  expect(worst(submatrix(inverseFactorOf(factor), size, leading), inverseFactorOf(part))).toBeLessThan(1e-13);
  const wanted = randomComplex(size, 999).re;
  const right = applyRows(gram, wanted);
  expect(worst(solveCholesky(factor, right), wanted)).toBeLessThan(1e-12);
  expect(worst(applyRows(invertCholesky(factor), right), wanted)).toBeLessThan(1e-12);
  gram[(size - 9) * (size + 1)] = -1;
  expect(() => factorCholesky(gram)).toThrow(/not positive definite/);
});

test('the kernels substitute and multiply as the plain loops do', () => {
  const [factor, right] = [factorCholesky(gramMatrix(vectors)), randomComplex(11, 99).re];
  withScratch(() => {
    const [lower, x, image] = [scratchCopy(factor).byteOffset, scratchCopy(right), scratch(11)];
    kernels.applyTransposedFactor(lower, 11, x.byteOffset, image.byteOffset);
    const column = (j) => right.reduce((total, value, i) => (i < j ? 0 : total + factor[11 * i + j] * value), 0);
    expect([...image]).toEqual([...right.keys()].map(column));
    kernels.solveFactored(lower, 11, x.byteOffset);
    expect([...x]).toEqual([...solveCholesky(factor, right)]);
  });
});
