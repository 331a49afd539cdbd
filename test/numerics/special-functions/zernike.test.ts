import { expect, test } from 'vitest';
import { zernike } from '../../../numerics/special-functions/zernike.js';

test('Zernike terms and their slopes are the textbook polynomials', () => {
  const terms = [
    [2, 0, (x, y) => 2 * (x * x + y * y) - 1],
    [2, -2, (x, y) => 2 * x * y],
    [3, 1, (x, y) => (3 * (x * x + y * y) - 2) * x],
    [3, -3, (x, y) => 3 * x * x * y - y ** 3],
    [6, 2, (x, y) => (15 * (x * x + y * y) ** 2 - 20 * (x * x + y * y) + 6) * (x * x - y * y)],
  ];
  for (const [n, m, term] of terms) {
    const [x, y, h] = [0.3, -0.55, 1e-6];
    const expected = [
      term(x, y),
      (term(x + h, y) - term(x - h, y)) / (2 * h),
      (term(x, y + h) - term(x, y - h)) / (2 * h),
    ];
    expect(zernike(n, m, x, y)).toEqual(expected.map((value) => expect.toBeNear(value, 5e-9)));
  }
});
