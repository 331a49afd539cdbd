import { expect, test } from 'vitest';
import { centredAxis } from '../../numerics/interpolation/lattice.js';
import { regionEdge } from '../../report/region-edge.js';

test('the edge of a disc off the centre lies on its circle, and goes all the way round', () => {
  const radiusAt = (x, y) => Math.hypot(x - 0.7, y + 0.3);
  const lines = regionEdge((x, y) => radiusAt(x, y) < 1, { x: centredAxis(0.1, 41), y: centredAxis(0.1, 30) });
  const misses = lines.flatMap(({ x, y }) => [0, 1].map((end) => Math.abs(radiusAt(x[end], y[end]) - 1)));
  expect(Math.max(...misses)).toBeLessThan(0.002);
  const length = lines.reduce((total, { x, y }) => total + Math.hypot(x[1] - x[0], y[1] - y[0]), 0);
  expect(length).toBeNear(2 * Math.PI, 0.01);
});
