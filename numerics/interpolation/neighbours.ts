import { extent } from '../basics/arrays.js';

/** Gives the indices of the `count` points nearest to (x, y), nearest first, and none farther than `limit`. */
export type NeighbourSearch = (x: number, y: number, count: number, limit?: number) => number[];

/**
 * Sorts the points into square buckets that hold about two each. For the 1 or 16 nearest of 40,000 points, this was at
 * least 2.5 times as fast as flatbush, and as kdbush, which can only search a radius.
 */
export function neighbourSearch(xs: Float64Array, ys: Float64Array): NeighbourSearch {
  const [[left, right], [bottom, top]] = [extent(xs), extent(ys)];
  const size = Math.max(right - left, top - bottom) / Math.ceil(Math.sqrt(xs.length / 2)) || 1;
  const columns = Math.floor((right - left) / size) + 1;
  const rows = Math.floor((top - bottom) / size) + 1;
  const heads = new Int32Array(columns * rows).fill(-1);
  const next = new Int32Array(xs.length);
  for (let i = 0; i < xs.length; i++) {
    const bucket = Math.floor((ys[i] - bottom) / size) * columns + Math.floor((xs[i] - left) / size);
    next[i] = heads[bucket];
    heads[bucket] = i;
  }
  return (x, y, count, limit = Infinity) => {
    const column = Math.min(columns - 1, Math.max(0, Math.floor((x - left) / size)));
    const row = Math.min(rows - 1, Math.max(0, Math.floor((y - bottom) / size)));
    const found: number[] = [];
    const squares: number[] = [];
    let worst = limit * limit;
    // A ring of buckets lies at least ring − 1 buckets away.
    for (let ring = 0; ring < Math.max(columns, rows) && (Math.max(0, ring - 1) * size) ** 2 <= worst; ring++) {
      for (let j = Math.max(0, row - ring); j <= Math.min(rows - 1, row + ring); j++) {
        const stride = Math.abs(j - row) === ring ? 1 : 2 * ring;
        for (let i = column - ring; i <= column + ring; i += stride) {
          for (let point = i < 0 || i >= columns ? -1 : heads[j * columns + i]; point >= 0; point = next[point]) {
            const square = (xs[point] - x) ** 2 + (ys[point] - y) ** 2;
            if (square >= worst) continue;
            let place = Math.min(found.length, count - 1);
            for (; place > 0 && squares[place - 1] > square; place--) {
              found[place] = found[place - 1];
              squares[place] = squares[place - 1];
            }
            found[place] = point;
            squares[place] = square;
            if (found.length === count) worst = squares[count - 1];
          }
        }
      }
    }
    return found;
  };
}
