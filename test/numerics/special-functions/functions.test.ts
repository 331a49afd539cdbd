import { expect, test } from 'vitest';
import { linspace, tabulate } from '../../../numerics/basics/arrays.js';
import { findLattice, latticeNodes } from '../../../numerics/interpolation/lattice.js';
import { localSurface } from '../../../numerics/interpolation/local-surface.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { levelStartSpline } from '../../../numerics/interpolation/spline.js';
import { jinc } from '../../../numerics/special-functions/jinc.js';
import { zernike } from '../../../numerics/special-functions/zernike.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { besselJ } from '../../support.js';

const random = randomStream(2, 'points', 0);
const [xs, ys] = [3, 1].map((size) => tabulate(400, () => size * random.uniform()));

test('jinc is 2·J₁(x)/x', () => {
  expect(jinc(0)).toBeNear(1, 5e-13);
  for (const x of [0.01, 1, 3.8317, 17.77, 99.9, 100, 731]) expect(jinc(x)).toBeNear((2 * besselJ(1, x)) / x, 5e-10);
});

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

test('a spline follows a cosine between its knots', () => {
  const knots = [...linspace(0, Math.PI / 2, 19)];
  const spline = levelStartSpline(knots, knots.map(Math.cos));
  for (const x of [0, 0.01, 0.7, 1.55]) expect(spline(x)).toBeNear(Math.cos(x), 5e-7);
});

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

test('seeded streams are pinned, so that stored datasets can be made again', () => {
  const stream = randomStream(1, 'noise', 0);
  expect([stream.uniform(), stream.normal(), randomStream(1, 'noise', 1).normal()]).toMatchInlineSnapshot(`
    [
      0.3264309735968709,
      0.36416503955290036,
      -1.722947511457221,
    ]
  `);
});
