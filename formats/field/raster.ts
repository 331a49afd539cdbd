import type { Layout, Samples } from '../../model/samples.js';

/** Departures below this fraction of a step are taken for a file's rounding. */
const ROUNDING = 1e-3;

/** The layout of samples that fill an even raster with u varying fastest, or undefined. */
export function rasterLayout({ u, v }: Samples, tolerance = ROUNDING): Layout | undefined {
  const { columns, rows, missing } = rasterShape(u, v, tolerance) ?? {};
  return columns && rows && missing === 0 ? { type: 'uv', columns, rows } : undefined;
}

/** The size of the even raster that the samples follow, and how many samples its last row lacks. */
export function rasterShape(
  fast: Float64Array,
  slow: Float64Array,
  tolerance = ROUNDING,
): { columns: number; rows: number; missing: number } | undefined {
  const count = fast.length;
  const firstStep = Math.abs(fast[1] - fast[0]);
  const columns = slow.findIndex((value) => Math.abs(value - slow[0]) > tolerance * firstStep);
  if (columns < 2) return undefined;
  const rows = Math.ceil(count / columns);
  const fastStep = (fast[columns - 1] - fast[0]) / (columns - 1);
  const slowStep = (slow[count - 1] - slow[0]) / (rows - 1);
  for (let i = 0; i < count; i++) {
    const column = (fast[i] - fast[0]) / fastStep - (i % columns);
    const row = (slow[i] - slow[0]) / slowStep - Math.floor(i / columns);
    if (!(Math.abs(column) < tolerance && Math.abs(row) < tolerance)) return undefined;
  }
  return { columns, rows, missing: columns * rows - count };
}
