import { expect, test } from 'vitest';
import { linspace } from '../../../numerics/basics/arrays.js';
import { levelStartSpline } from '../../../numerics/interpolation/spline.js';

test('a spline follows a cosine between its knots', () => {
  const knots = [...linspace(0, Math.PI / 2, 19)];
  const spline = levelStartSpline(knots, knots.map(Math.cos));
  for (const x of [0, 0.01, 0.7, 1.55]) expect(spline(x)).toBeNear(Math.cos(x), 5e-7);
});
