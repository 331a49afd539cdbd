import { expect, test } from 'vitest';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { inverseDiagonal } from '../../../numerics/linear-algebra/inverse-diagonal.js';

// aᵢ·aⱼ·r^|i − j| has a tridiagonal inverse in closed form, though no entry of its own is zero.
test.each([2, 63, 64, 65, 200])('the diagonal of an inverse of size %i comes from the lower triangle', (size) => {
  const [ratio, scale] = [0.98, (i) => 1 + i / 7];
  const matrix = tabulate(size * size, (at) => {
    const [i, j] = [Math.floor(at / size), at % size];
    return j > i ? NaN : scale(i) * scale(j) * ratio ** (i - j);
  });
  const expected = (i) => (i === 0 || i === size - 1 ? 1 : 1 + ratio ** 2) / (1 - ratio ** 2) / scale(i) ** 2;
  const errors = inverseDiagonal(matrix).map((value, i) => Math.abs(value / expected(i) - 1));
  expect(errors).toHaveLength(size);
  expect(Math.max(...errors)).toBeLessThan(1e-10);
});
