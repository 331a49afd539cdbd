import { expect, test } from 'vitest';
import { normalisedLegendre } from '../../../numerics/special-functions/legendre.js';

// (−1)ᵐ·√(2π)·sph_harm(m, l, 0, θ) from SciPy 1.10.
test.each([
  [0, 3, 0.7, -0.05371709518703064],
  [1, 1, 2, 0.787474671226862],
  [2, 5, 1.1, -0.58579406512464],
  [17, 60, 2.6, 1.2130714213603992],
  [60, 60, 1.3, 0.22608759126315411],
  [1, 120, 0.02, 5.686738634363249],
])('m = %i, l = %i at θ = %f agrees with SciPy, and its slope with a difference', (m, l, theta, expected) => {
  const { value, slope, overSine } = normalisedLegendre(m, l, theta);
  expect(value[l]).toBeNear(expected, 5e-11);
  expect(overSine[l]).toBeNear((m * expected) / Math.sin(theta), 5e-9);
  const [below, above] = [-1e-5, 1e-5].map((step) => normalisedLegendre(m, l, theta + step).value[l]);
  expect((above - below) / 2e-5 / slope[l]).toBeNear(1, 5e-6);
});

test('at the poles only m = 1 has a slope, which takes its closed form', () => {
  const l = 60;
  const limit = Math.sqrt((l * (l + 1) * (2 * l + 1)) / 8);
  const [north, south] = [0, Math.PI].map((theta) => normalisedLegendre(1, l, theta));
  for (const value of [north.slope[l], north.overSine[l], south.slope[l], -south.overSine[l]]) {
    expect(value / limit).toBeNear(1, 5e-12);
  }
  for (const m of [0, 2, 60]) expect(normalisedLegendre(m, l, 0).slope[l]).toBeNear(0, 5e-13);
});
