import { dot, tabulate } from '../basics/arrays.js';
import { factorCholesky, solveCholesky, TINY_RIDGE } from './cholesky.js';

/** Fits a + b·x + c·y to values by weighted least squares, takes it out of them in place, and returns [a, b, c]. */
export function planeRemover(
  x: Float64Array,
  y: Float64Array,
  weights: Float64Array,
): (values: Float64Array) => Float64Array {
  const shapes = [x.map(() => 1), x, y];
  const weighted = shapes.map((shape) => shape.map((value, i) => value * weights[i]));
  const normal = tabulate(9, (at) => dot(shapes[at % 3], weighted[Math.floor(at / 3)]));
  // Points on one line leave a slope open, and the ridge sets it to 0.
  for (const at of [0, 4, 8]) normal[at] = normal[at] * (1 + TINY_RIDGE) || 1;
  const factor = factorCholesky(normal);
  return (values) => {
    const plane = solveCholesky(
      factor,
      weighted.map((shape) => dot(shape, values)),
    );
    for (let i = 0; i < values.length; i++) values[i] -= plane[0] + plane[1] * x[i] + plane[2] * y[i];
    return plane;
  };
}
