import { expect, test } from 'vitest';
import { farFieldOf, nearFieldOf } from '../../../simulator/cylinder/dipoles.js';

const k = 3;
const dipole = (type, position = [0, 0, 0]) => [
  { position, electric: [0, 0, 0], magnetic: [0, 0, 0], [type]: [0, 0, 1], strength: { re: 0, im: 2 } },
];

/** 2j·e^{−jx}/x times re + j·im. */
function outgoing(x, re, im) {
  return [(2 * (re * Math.sin(x) - im * Math.cos(x))) / x, (2 * (re * Math.cos(x) + im * Math.sin(x))) / x];
}

function expectPart({ re, im }, axis, [expectedRe, expectedIm], tolerance = 5e-13) {
  expect(re[axis]).toBeNear(expectedRe, tolerance);
  expect(im[axis]).toBeNear(expectedIm, tolerance);
}

// Balanis, Antenna Theory, equations 4-10 and 5-19, at kr = 1.5.
test('an electric dipole has the textbook field broadside and along its axis', () => {
  expectPart(nearFieldOf(dipole('electric'), k, [0.5, 0, 0]), 2, outgoing(1.5, 1 - 1 / 1.5 ** 2, -1 / 1.5));
  expectPart(nearFieldOf(dipole('electric'), k, [0, 0, 0.5]), 2, outgoing(1.5, 2 / 1.5 ** 2, 2 / 1.5));
});

test('a magnetic dipole has the textbook E_φ', () => {
  expectPart(nearFieldOf(dipole('magnetic'), k, [0.5, 0, 0]), 1, outgoing(1.5, 1, -1 / 1.5));
});

test.each(['electric', 'magnetic'])('the far field of an %s dipole is the limit of its near field', (type) => {
  const source = dipole(type, [0.3, -0.2, 0.9]);
  const direction = [0.48, 0.6, -0.64];
  const kr = 2 * Math.PI * 1e6;
  const near = nearFieldOf(
    source,
    k,
    direction.map((part, i) => (part * kr) / k + (i === 2 ? 0.4 : 0)),
  );
  const far = farFieldOf(source, k, direction, 0.4);
  for (const axis of [0, 1, 2]) expectPart(far, axis, [kr * near.re[axis], kr * near.im[axis]], 5e-6);
});
