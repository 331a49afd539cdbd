import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { interleave } from '../../../numerics/basics/complex.js';
import { gramFactor, withRowSolver } from '../../../numerics/linear-algebra/gram-factor.js';
import { randomComplex } from '../../support.js';

function solved(matrix, weights, ridge) {
  let powers;
  withRowSolver(gramFactor(matrix, ridge), (row, solve) => {
    interleave(weights, row);
    solve();
    powers = Array.from(weights.re, (_, j) => row[2 * j] ** 2 + row[2 * j + 1] ** 2);
  });
  return powers;
}

test('each partial sum is w·(AᴴA)⁻¹·wᴴ for the leading columns', () => {
  const [rows, columns] = [9, 5];
  const { re, im } = randomComplex(rows * columns);
  const weights = randomComplex(columns, 2);
  const powers = solved({ rows, columns, re, im }, weights, 0);
  for (const count of [1, 3, 5]) {
    const part = (values, i, sign = 1) =>
      Array.from(values.subarray(i * columns, i * columns + count), (v) => sign * v);
    const embedded = (a, i) => [...part(a.re, i), ...part(a.im, i, -1)];
    const real = new Matrix(
      [...Array(rows).keys()].flatMap((i) => [embedded({ re, im }, i), [...part(im, i), ...part(re, i)]]),
    );
    const w = Matrix.rowVector(embedded(weights, 0));
    const expected = w.mmul(inverse(real.transpose().mmul(real))).dot(w);
    expect(powers.slice(0, count).reduce((a, b) => a + b)).toBeNear(expected, 5e-13);
  }
});

test('with a repeated column, the ridge keeps what is determined and makes the rest huge', () => {
  const matrix = { rows: 2, columns: 2, re: Float64Array.of(3, 3, 4, 4), im: new Float64Array(4) };
  const total = (w) => solved(matrix, { re: w, im: [0, 0] }, 1e-12).reduce((a, b) => a + b);
  expect(total([1, 1])).toBeNear(1 / 25, 5e-7);
  expect(total([1, -1])).toBeGreaterThan(1e20);
});
