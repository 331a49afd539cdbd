import { factorCholesky, solveCholesky } from '../linear-algebra/cholesky.js';
import { neighbourSearch } from './neighbours.js';

const NEIGHBOURS = 14;
/** 1, x, y, x², xy and y². */
const TERMS = 6;
/** The weights reach zero just beyond the farthest neighbour, so a point enters the fit smoothly. */
const REACH_MARGIN = 1.05;
/** Keeps the weight finite on a point itself, as a part of the reach. */
const SOFTENING = 1e-3;
/** The ridge on the slopes and curvatures: among the points, and the part that grows steeply away from them. */
const DAMPING = { among: 1e-9, away: 1e-3 };

/**
 * Interpolates scattered heights by a quadratic fitted to the nearest points, weighted so that it passes through them.
 * Far from all points the slope and curvature are damped, so it levels off and does not run away.
 */
export function localSurface(
  xs: Float64Array,
  ys: Float64Array,
  heights: Float64Array,
): (x: number, y: number) => number {
  const search = neighbourSearch(xs, ys);
  return (x, y) => {
    const near = search(x, y, NEIGHBOURS);
    const distances = near.map((i) => Math.hypot(xs[i] - x, ys[i] - y));
    const reach = REACH_MARGIN * distances[near.length - 1] || 1;
    const normal = new Float64Array(TERMS * TERMS);
    const right = new Float64Array(TERMS);
    near.forEach((point, n) => {
      const [a, b, distance] = [(xs[point] - x) / reach, (ys[point] - y) / reach, distances[n] / reach];
      const weight = ((1 - distance) / (distance + SOFTENING)) ** 2;
      const terms = [1, a, b, a * a, a * b, b * b];
      for (let i = 0; i < TERMS; i++) {
        right[i] += weight * terms[i] * heights[point];
        for (let j = 0; j <= i; j++) normal[i * TERMS + j] += weight * terms[i] * terms[j];
      }
    });
    const damping = DAMPING.among + DAMPING.away * (distances[0] / reach) ** 6;
    for (let i = 1; i < TERMS; i++) normal[i * TERMS + i] += damping;
    return solveCholesky(factorCholesky(normal), right)[0];
  };
}
