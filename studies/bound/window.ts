// The raster that a dish needs: a step that leaves room outside the rim, and a window that resolves the panels.
import { rimRadius } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { listPanels } from '../../model/panels.js';
import type { Measurement, UvGrid } from '../../model/scenario.generated.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { DEGREE, twoDigits } from '../../model/units.js';
import { median } from '../../numerics/statistics/moments.js';

/** In λ/D. The errors of a map are learned from what it puts outside the rim, and this step leaves enough of that. */
const STEP = 0.8;
/** Cells of resolution across a usual panel's shorter side. Fewer confuse neighbours, and more only spend time on noise. */
const CELLS_PER_PANEL = 1.5;
/** Cells across a dish that has no panels, and the fewest across any. */
const CELLS_ACROSS = { solid: 32, fewest: 20 };
/** The sine of 30°. Farther from the axis a dish radiates too little to measure. */
const WIDEST_SINE = 0.5;

export interface ProposedWindow {
  grid: UvGrid & { points: number; halfWidthDeg: number };
  stepDeg: number;
  resolutionM: number;
}

function usualResolution({ antenna }: Setup, diameter: number): number {
  const panels = listPanels(antenna);
  if (panels.length === 1) return diameter / CELLS_ACROSS.solid;
  const sides = panels.map(({ sides }) => Math.min(...sides));
  // The narrowest panels must still span a cell each.
  return Math.min(median(sides) / CELLS_PER_PANEL, Math.min(...sides), diameter / CELLS_ACROSS.fewest);
}

export function proposeWindow(
  setup: Setup,
  { rangeM, rangeProfile }: Measurement,
  resolutionM?: number,
): ProposedWindow {
  const [wavelength, diameter] = [wavelengthOf(setup), 2 * rimRadius(setup.antenna)];
  const range = rangeM ?? Math.min(...(rangeProfile ?? []).map(([, own]) => own));
  // At a finite range the rim's rays arrive this far from the axis, and the window must reach beyond them.
  const rim = diameter / (2 * range);
  const finest = wavelength / (2 * (WIDEST_SINE - rim));
  if (!(finest > 0))
    throw new InputError(`a range of ${range} m is too near to plan for: expected more than the dish's diameter`);
  if (resolutionM && resolutionM < finest)
    throw new InputError(
      `--resolution-m: a window of ±30° resolves ${twoDigits(finest)} m at this frequency, and no wider one is planned`,
    );
  const step = (STEP * wavelength) / diameter;
  const wanted = rim + wavelength / (2 * Math.max(finest, resolutionM ?? usualResolution(setup, diameter)));
  const steps = Math.ceil(wanted / step);
  const halfWidthDeg = Number((Math.asin(steps * step) / DEGREE).toPrecision(4));
  return {
    grid: { type: 'uv', points: 2 * steps + 1, halfWidthDeg },
    stepDeg: step / DEGREE,
    resolutionM: wavelength / (2 * (steps * step - rim)),
  };
}
