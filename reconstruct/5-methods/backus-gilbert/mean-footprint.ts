import { listPanels } from '../../../model/panels.js';
import type { Setup } from '../../../model/setup.js';
import { isShadowed } from '../../../model/shadows.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray, multiplyAt } from '../../../numerics/basics/complex.js';
import { createMemo } from '../../../numerics/basics/memo.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { illuminationAt } from '../../../simulator/currents.js';
import type { HarmonicExpansion } from '../svd/expansion.js';
import { carrierOf, type Footprint, footprintOf } from './footprint.js';
import type { Average } from './reduction.js';

/**
 * The footprint of the map's area mean over some cells of one panel. With P the projection on the modes, J the nominal
 * current and A the cells' area, that mean answers a phase ψ with Re Σ (a/A)·P(Jψ)/P(J). P is its own adjoint, so one
 * more projection gives every cell's part in it.
 */
function meanFootprints(setup: Setup, expansion: HarmonicExpansion): (cells: number[]) => Footprint {
  const { points } = expansion.grid;
  const { x, y, area, panel } = points;
  const blur = (timesArea: ComplexArray): ComplexArray =>
    expansion.synthesise(expansion.project(timesArea), expansion.harmonics);
  const current = carrierOf(setup, points);
  const missing = new Set([-1, ...(setup.antenna.missingPanels ?? [])]);
  illuminationAt({ ...setup, reliefs: [] }, points).forEach((amplitude, i) => {
    const isDark = missing.has(panel[i]) || isShadowed(setup.antenna, x[i], y[i]);
    multiplyAt(current, i, isDark ? 0 : amplitude, 0);
  });
  const image = blur(current);
  return (cells) => {
    const whole = sum(cells.map((cell) => area[cell]));
    const weights = complexArray(x.length);
    for (const cell of cells) {
      const scale = area[cell] / whole / (image.re[cell] ** 2 + image.im[cell] ** 2);
      weights.re[cell] = scale * image.re[cell];
      weights.im[cell] = scale * image.im[cell];
    }
    const { re, im } = blur(weights);
    const portions = tabulate(x.length, (i) => re[i] * current.re[i] + im[i] * current.im[i]);
    return footprintOf(portions, area, (i) => panel[i] === panel[cells[0]]);
  };
}

/** Gives each average's footprint: its kernel's, or its area mean's. */
export function footprintFinder(setup: Setup, expansion: HarmonicExpansion): (averages: Average[]) => Footprint[] {
  const panels = listPanels(setup.antenna);
  const meanFootprint = meanFootprints(setup, expansion);
  // Room for every panel's cells under this field's mask and the last one's.
  const remember = createMemo(2 * panels.length);
  return (averages) => {
    // Each costs a pass over the dish, so the whole panels of a ring, which differ by a turn, share the first one's.
    const ofKind = new Map<string, Footprint>();
    return averages.map(({ kernel, cells, target }) => {
      if (kernel) return kernel;
      const own = (): Footprint => remember(cells, () => meanFootprint(cells));
      if (cells.length < target.cells.length) return own();
      const { kind } = panels[target.panel];
      const footprint = ofKind.get(kind) ?? own();
      ofKind.set(kind, footprint);
      return footprint;
    });
  };
}
