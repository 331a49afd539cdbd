import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { applyRows, factorCholesky, invertCholesky, solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { conjugateGradient } from '../../../numerics/linear-algebra/conjugate-gradient.js';
import { gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { detectionThreshold, minimumExtension } from '../../../numerics/linear-algebra/minimum-extension.js';
import { randomComplex } from '../../support.js';

const vectors = Array.from({ length: 11 }, (_, seed) => randomComplex(601, seed).re);
const rows = new Matrix(vectors.map((vector) => [...vector]));
const expected = rows.mmul(rows.transpose());
const allNear = (values, tolerance) => [...values].map((value) => expect.toBeNear(value, tolerance));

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

test('on orthogonal unknowns the extension minimum keeps, unshrunk, just those above the threshold', () => {
  const data = [3.8, -4.3, 0.5, 40, -2];
  const sigmas = [1, 0.1, 10, 2, 5];
  const information = Float64Array.from({ length: 25 }, (_, at) => (at % 6 ? 0 : 1 / sigmas[at / 6] ** 2));
  const score = Float64Array.from(data, (value, i) => value / sigmas[i]);
  const { support, values } = minimumExtension({ information, score, groups: 4, groupSize: 1, threshold: 4 });
  expect(support).toEqual([1, 3]);
  expect([...values]).toEqual(allNear([0, -0.43, 0, 80, -10], 5e-9));
});

test("the threshold is the Gaussian's own quantile", () => {
  expect(detectionThreshold(0.01, 100, 1)).toBeNear(3.8906, 0.005);
  expect(detectionThreshold(0.01, 100, 2)).toBeNear(4.2919, 5e-4);
});
