// Rows of numbers that change smoothly along [0, 1]: known at Chebyshev's points, and wanted anywhere many times over.
import { linspace, tabulate } from '../basics/arrays.js';
import { subtractMultiple } from '../linear-algebra/orthonormal.js';
import { sum } from '../statistics/moments.js';

/** Rows at even steps over [0, 1], both ends included. */
export interface EvenRows {
  width: number;
  count: number;
  values: Float64Array;
}

/** Chebyshev's points, both ends included. */
export function chebyshevPoints(count: number): Float64Array {
  return tabulate(count, (i) => (1 - Math.cos((Math.PI * i) / (count - 1))) / 2);
}

/** The polynomial through the rows at Chebyshev's points, by the barycentric formula, at `count` even steps. */
export function evenRowsOf(rows: Float64Array[], count: number): EvenRows {
  const [points, width] = [chebyshevPoints(rows.length), rows[0].length];
  const values = new Float64Array(count * width);
  const signs = points.map((_, i) => (i % 2 ? -1 : 1) * (i === 0 || i === rows.length - 1 ? 0.5 : 1));
  linspace(0, 1, count).forEach((place, step) => {
    const weights = points.map((point, i) => signs[i] / (place - point || Number.EPSILON ** 2));
    const [row, total] = [values.subarray(step * width, (step + 1) * width), sum(weights)];
    for (let i = 0; i < rows.length; i++) subtractMultiple(row, rows[i], -weights[i] / total);
  });
  return { width, count, values };
}

export const STENCIL = 8;
/** The reciprocals of the products in Lagrange's formula on `STENCIL` even points. */
const LAGRANGE = Float64Array.of(-1, 7, -21, 35, -35, 21, -7, 1).map((weight) => weight / 5040);
const weights = new Float64Array(STENCIL);

/** The step, in radians of the fastest wave, at which `addRowAt` is good to `tolerance`. */
export const stepForTolerance = (tolerance: number): number => (500 * tolerance) ** (1 / STENCIL);

/** Writes `factor` times the weights of `STENCIL` even points, for a place so many steps past the first. */
export function stencilWeights(past: number, factor: number, into: Float64Array): void {
  for (let i = 0, before = factor; i < STENCIL; before *= past - i++) into[i] = before * LAGRANGE[i];
  for (let i = STENCIL - 1, after = 1; i >= 0; after *= past - i--) into[i] *= after;
}

/** The first of the rows nearest to a position, which is counted in steps. */
export function firstRowNear(position: number, count: number): number {
  return Math.max(0, Math.min(count - STENCIL, Math.floor(position) - STENCIL / 2 + 1));
}

/** Adds `factor` times the row at a place, from the polynomial through its nearest neighbours. */
export function addRowAt({ width, count, values }: EvenRows, place: number, factor: number, into: Float64Array): void {
  const position = place * (count - 1);
  const first = firstRowNear(position, count);
  stencilWeights(position - first, factor, weights);
  for (let part = 0; part < width; part++) {
    let total = 0;
    for (let i = 0, at = first * width + part; i < STENCIL; i++, at += width) total += weights[i] * values[at];
    into[part] += total;
  }
}
