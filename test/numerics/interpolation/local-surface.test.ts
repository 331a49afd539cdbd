import { expect, test } from 'vitest';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { localSurface } from '../../../numerics/interpolation/local-surface.js';
import { randomStream } from '../../../numerics/statistics/random.js';

const random = randomStream(2, 'points', 0);
const [xs, ys] = [3, 1].map((size) => tabulate(400, () => size * random.uniform()));

test('a local surface reproduces a quadratic from scattered points', () => {
  const height = (x, y) => 1 + x - 2 * y + x * y - 0.5 * x * x;
  expect(
    localSurface(
      xs,
      ys,
      xs.map((x, i) => height(x, ys[i])),
    )(1.2, 0.4),
  ).toBeNear(height(1.2, 0.4), 5e-6);
});
