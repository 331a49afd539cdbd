import { expect, test } from 'vitest';
import { integrate, orderForOscillation } from '../../../numerics/special-functions/gauss-legendre.js';

test.each([1, 2, 5, 16, 63])('a rule of order %i is exact below twice that degree', (order) => {
  const degree = 2 * order - 1;
  expect(integrate((x) => x ** degree, 0, 1, order)).toBeNear(1 / (degree + 1), 5e-14);
});

test('the order chosen for a wave meets its tolerance without waste', () => {
  for (const omega of [0.3, 2, 9, 40, 150]) {
    for (const tolerance of [1e-3, 1e-6, 1e-10]) {
      const order = orderForOscillation(omega, tolerance);
      const error = integrate((x) => Math.cos(omega * x), -1, 1, order) - (2 * Math.sin(omega)) / omega;
      expect(Math.abs(error)).toBeLessThan(4 * tolerance);
      expect(order).toBeLessThan(omega / 2 + 5 * Math.cbrt(omega) + 4);
    }
  }
});
