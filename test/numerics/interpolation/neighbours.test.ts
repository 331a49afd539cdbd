import { expect, test } from 'vitest';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { randomStream } from '../../../numerics/statistics/random.js';

const random = randomStream(2, 'points', 0);
const [xs, ys] = [3, 1].map((size) => tabulate(400, () => size * random.uniform()));

test('the neighbour search agrees with sorting, from inside and outside the points', () => {
  const search = neighbourSearch(xs, ys);
  for (const [x, y] of [
    [1.5, 0.5],
    [0, 0],
    [5, -2],
  ]) {
    const distance = (i) => Math.hypot(xs[i] - x, ys[i] - y);
    expect(search(x, y, 7)).toEqual([...xs.keys()].sort((a, b) => distance(a) - distance(b)).slice(0, 7));
  }
  expect(search(5, -2, 7, 1)).toEqual([]);
});
