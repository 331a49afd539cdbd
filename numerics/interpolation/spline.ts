import { intervalAround } from '../basics/arrays.js';

/** The cubic spline through points with rising `xs`, level at its start and straight at its end. */
export function levelStartSpline(xs: number[], ys: number[]): (x: number) => number {
  const last = xs.length - 1;
  const slope = (i: number): number => (i < 0 ? 0 : (ys[i + 1] - ys[i]) / (xs[i + 1] - xs[i]));
  // The tridiagonal system for the second derivatives, by Thomas's elimination.
  const upper = new Float64Array(last);
  const bends = new Float64Array(last + 1);
  for (let i = 0; i < last; i++) {
    const before = i ? xs[i] - xs[i - 1] : 0;
    const after = xs[i + 1] - xs[i];
    const pivot = 2 * (before + after) - (i ? before * upper[i - 1] : 0);
    upper[i] = after / pivot;
    bends[i] = (6 * (slope(i) - slope(i - 1)) - (i ? before * bends[i - 1] : 0)) / pivot;
  }
  for (let i = last - 1; i >= 0; i--) bends[i] -= upper[i] * bends[i + 1];
  return (x) => {
    const low = intervalAround(xs, x);
    const width = xs[low + 1] - xs[low];
    const b = (x - xs[low]) / width;
    const a = 1 - b;
    return (
      a * ys[low] +
      b * ys[low + 1] +
      (((a * a - 1) * a * bends[low] + (b * b - 1) * b * bends[low + 1]) * width * width) / 6
    );
  };
}
