import { expect, test } from 'vitest';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { findLattice, latticeNodes } from '../../../numerics/interpolation/lattice.js';
import { randomStream } from '../../../numerics/statistics/random.js';

const random = randomStream(2, 'points', 0);
const [xs, ys] = [3, 1].map((size) => tabulate(400, () => size * random.uniform()));

test('a lattice is found through holes and rounding, and not in scattered points', () => {
  const nodes = latticeNodes({ x: { first: -1, step: 0.25, count: 9 }, y: { first: 2, step: 0.1, count: 6 } });
  const [x, y] = [nodes.x, nodes.y].map((axis) =>
    axis.filter((_, i) => i % 9 !== 4 && i !== 11).map((value) => value + 1e-7 * random.normal()),
  );
  expect(findLattice(x, y, 1e-3)).toEqual({
    x: { first: expect.toBeNear(-1, 5e-6), step: expect.toBeNear(0.25, 5e-6), count: 9 },
    y: { first: expect.toBeNear(2, 5e-6), step: expect.toBeNear(0.1, 5e-6), count: 6 },
  });
  expect(findLattice(xs, ys, 1e-3)).toBeUndefined();
});
