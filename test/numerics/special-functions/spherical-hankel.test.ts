import { expect, test } from 'vitest';
import { sphericalHankel } from '../../../numerics/special-functions/spherical-hankel.js';

// jₗ(x) and −yₗ(x) from SciPy 1.10.
test.each([
  [1, 0.5, 0.1625370306360667, 4.469181324769897],
  [7, 3.2, 0.001248057522418606, 18.52127643416083],
  [30, 15.1, 2.0362493351063455e-8, 61384.92302154363],
  [60, 50.3, 0.0001645218896800324, 1.8048494633390337],
  [60, 231.7, 0.0033936265896286964, 0.0027892437301561815],
])('order %i at %f agrees with SciPy', (l, x, re, im) => {
  const values = sphericalHankel(l, x);
  expect(Math.hypot(values.re[l] - re, values.im[l] - im) / Math.hypot(re, im)).toBeLessThan(1e-13);
});
