import { extent, tabulate } from '../basics/arrays.js';

/** A table of this many steps gives each point its nearest node, without an arc cosine for each. */
const BINS = 256;
/** Its multiples spread evenly over [0, 1), and fall in step with no row length. */
const GOLDEN_RATIO = (Math.sqrt(5) - 1) / 2;

/**
 * The indices of a few points that stand for all: the nearest to each node of a `side` × `side` Chebyshev grid, which
 * reaches the edges and corners where approximations fail first, and `extra` more spread through the list.
 */
export function coveringSubset(x: Float64Array, y: Float64Array, side: number, extra: number): number[] {
  if (x.length <= side * side + extra) return [...x.keys()];
  const nodes = tabulate(side, (i) => (1 - Math.cos((Math.PI * i) / (side - 1))) / 2);
  const nodeOfBin = Int32Array.from({ length: BINS + 1 }, (_, bin) =>
    Math.round((Math.acos(1 - (2 * bin) / BINS) * (side - 1)) / Math.PI),
  );
  const [[left, right], [bottom, top]] = [extent(x), extent(y)];
  const [scaleX, scaleY] = [1 / (right - left || 1), 1 / (top - bottom || 1)];
  const nearest = new Int32Array(side * side).fill(-1);
  const distances = new Float64Array(side * side).fill(Infinity);
  for (let i = 0; i < x.length; i++) {
    const across = (x[i] - left) * scaleX;
    const up = (y[i] - bottom) * scaleY;
    const column = nodeOfBin[(across * BINS + 0.5) | 0];
    const row = nodeOfBin[(up * BINS + 0.5) | 0];
    const distance = (across - nodes[column]) ** 2 + (up - nodes[row]) ** 2;
    if (distance >= distances[row * side + column]) continue;
    distances[row * side + column] = distance;
    nearest[row * side + column] = i;
  }
  const spread = Array.from({ length: extra }, (_, i) => Math.floor((((i + 1) * GOLDEN_RATIO) % 1) * x.length));
  return [...new Set([...nearest.filter((i) => i >= 0), ...spread])];
}

/** The indices of the least and the greatest value. */
export function extremeIndices(values: Float64Array): number[] {
  return extent(values).map((value) => values.indexOf(value));
}
