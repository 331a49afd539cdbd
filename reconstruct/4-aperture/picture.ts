import { rimRadius } from '../../model/antenna.js';
import { panelAt } from '../../model/panels.js';
import { isShadowed } from '../../model/shadows.js';
import { extent } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { centredAxis, type Lattice, latticeNodes } from '../../numerics/interpolation/lattice.js';
import type { Observation } from '../1-observation/observation.js';
import { lookAtAperture, type Reader } from './look.js';

/** The measured aperture as a user is shown it. */
export interface Aperture {
  /** Square pixels of half a resolution, over the dish and a little beyond. */
  pixels: Lattice;
  /** 1 at the brightest pixel of the lit dish. */
  amplitude: Reader;
  /** Against a perfect dish, and wrapped. */
  phase: Reader;
}

/** The pixels reach this many resolutions beyond the rim, where the samples show so far. */
const BEYOND_RIM = 2;
const PIXELS = { fewest: 32, most: 512 };

/** Nothing where the samples do not fill a window at one range. */
export function apertureOf(observation: Observation, values: ComplexArray): Aperture | undefined {
  const look = lookAtAperture(observation, values);
  if (!look) return undefined;
  const { measured, phase, resolution } = look;
  const { antenna } = observation.setup;
  const width = 2 * (rimRadius(antenna) + BEYOND_RIM * resolution);
  const count = Math.min(PIXELS.most, Math.max(PIXELS.fewest, Math.ceil((2 * width) / resolution)));
  const axis = centredAxis(width / count, count);
  const pixels = { x: axis, y: axis };
  const isLit = (x: number, y: number): boolean => panelAt(antenna, x, y) >= 0 && !isShadowed(antenna, x, y);
  const peak = extent(valuesOn(pixels, (x, y) => (isLit(x, y) && measured(x, y)) || 0))[1];
  return { pixels, amplitude: (x, y) => measured(x, y) / peak, phase };
}

export function valuesOn(pixels: Lattice, read: Reader): Float64Array {
  const { x, y } = latticeNodes(pixels);
  return x.map((_, i) => read(x[i], y[i]));
}
