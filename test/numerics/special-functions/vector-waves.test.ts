import { expect, test } from 'vitest';
import { addScaled, complexArray } from '../../../numerics/basics/complex.js';
import { gaussLegendre } from '../../../numerics/special-functions/gauss-legendre.js';
import {
  radialFactors,
  vectorHarmonics,
  vectorWaves,
  waveCount,
  waveNorms,
} from '../../../numerics/special-functions/vector-waves.js';

const order = 60;

/** The worst departure of the waves' products over the sphere, each divided by the two norms, from the identity. */
function departure(m, kr, norms) {
  const { nodes, weights } = gaussLegendre(order + 1);
  const size = waveCount(m, order);
  const products = Array.from({ length: size }, () => complexArray(size));
  nodes.forEach((node, n) => {
    for (const part of Object.values(
      vectorWaves(m, vectorHarmonics(m, order, Math.acos(node)), radialFactors(order, kr)),
    )) {
      const weight = 2 * Math.PI * weights[n];
      products.forEach((row, i) => addScaled(row, part, { re: weight * part.re[i], im: -weight * part.im[i] }));
    }
  });
  const own = norms.slice(-size);
  const errors = products.map(({ re, im }, i) =>
    Math.max(...re.map((_, j) => Math.hypot(re[j] / own[i] / own[j] - +(i === j), im[j] / own[i] / own[j]))),
  );
  return Math.max(...errors);
}

test.each([0, 1, -1, 8, -33, 60])('the vector harmonics of m = %i are orthonormal up to order 60', (m) => {
  expect(departure(m, Infinity, new Array(2 * order).fill(1))).toBeLessThan(1e-12);
});

test.each([0, -3, 41])('the waves of m = %i are orthogonal at a finite radius, with the stated norms', (m) => {
  expect(departure(m, 25, waveNorms(order, 25))).toBeLessThan(1e-12);
});

test('the lowest TM wave is the far field of a z dipole, with unit power', () => {
  const { theta, phi } = vectorWaves(0, vectorHarmonics(0, 1, 1), radialFactors(1, Infinity));
  expect(theta.im[1]).toBeNear(-Math.sqrt(3 / (8 * Math.PI)) * Math.sin(1), 5e-15);
  expect(Math.hypot(theta.re[1], phi.re[1], phi.im[1])).toBe(0);
});
