import { fitPolynomial } from '../interpolation/polynomial.js';
import { kernels, scratch, scratchCopy, withScratch } from '../wasm/kernels.js';
import type { GriddingKernel, Scratch } from '../wasm/signatures.js';

/** The weights that tie a point to the cells around it, along one axis. */
export interface Window {
  /** In cells. */
  width: number;
  /** One polynomial per cell, as the kernels take them: `terms` rows of `MOST_WINDOW_CELLS` coefficients. */
  taps: Float64Array;
  terms: number;
}

export const MOST_WINDOW_CELLS = 16;

export function windowOf(shape: (distance: number) => number, width: number, terms: number): Window {
  const taps = new Float64Array(terms * MOST_WINDOW_CELLS);
  for (let cell = 0; cell < width; cell++) {
    const piece = fitPolynomial((x) => shape((x + 1) / 2 + cell - width / 2), terms);
    piece.forEach((coefficient, term) => (taps[term * MOST_WINDOW_CELLS + cell] = coefficient));
  }
  return { width, taps, terms };
}

/** The grid is periodic, positions are in cells, and `values` is shaped [points][channels]. */
type Gridding = (
  window: Window,
  grid: Scratch,
  shape: [columns: number, rows: number, channels: number],
  x: Scratch,
  y: Scratch,
  values: Scratch,
) => void;

function gridding(kernel: GriddingKernel): Gridding {
  return ({ taps, terms, width }, grid, shape, x, y, values) =>
    withScratch(() => {
      const line = scratch(2 * width * shape[2]).byteOffset;
      const table = scratchCopy(taps).byteOffset;
      kernel(
        grid.byteOffset,
        ...shape,
        table,
        terms,
        width,
        x.byteOffset,
        y.byteOffset,
        values.byteOffset,
        x.length,
        line,
      );
    });
}

/** Adds the values at the points onto the grid. */
export const spread = gridding(kernels.spread);

/** Adds the grid, as seen from each point, onto the values. */
export const gather = gridding(kernels.gather);
