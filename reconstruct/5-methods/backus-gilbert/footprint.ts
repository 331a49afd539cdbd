import { apparentSource } from '../../../model/optics/feed-place.js';
import { surfaceHeight } from '../../../model/optics/paraboloid.js';
import type { Setup } from '../../../model/setup.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { complexArray, type ComplexArray } from '../../../numerics/basics/complex.js';

/** Where on the dish an average comes from. */
export interface Footprint {
  /** The diameter of a disc as large as the part of the kernel above half its peak. */
  width: number;
  /** The part of the average that comes from within the target. */
  share: number;
}

/** What is averaged is the current with the phase of its path from the feed taken out. This is that phasor, times each cell's area. */
export function carrierOf(setup: Setup, { x, y, area }: MapPoints): ComplexArray {
  const carrier = complexArray(x.length);
  const feedZ = apparentSource(setup)[2];
  for (let i = 0; i < x.length; i++) {
    const rho = Math.hypot(x[i], y[i]);
    const phase = -setup.wavenumber * Math.hypot(rho, surfaceHeight(setup.antenna, rho, 0) - feedZ);
    carrier.re[i] = area[i] * Math.cos(phase);
    carrier.im[i] = area[i] * Math.sin(phase);
  }
  return carrier;
}

/** `portions` are the cells' parts in the average, which add up to 1. */
export function footprintOf(
  portions: Float64Array,
  area: Float64Array,
  isInside: (cell: number) => boolean,
): Footprint {
  const peak = portions.reduce((most, portion, i) => Math.max(most, portion / area[i]), 0);
  const bright = area.reduce((total, cell, i) => total + (portions[i] > (cell * peak) / 2 ? cell : 0), 0);
  const share = portions.reduce((total, portion, i) => total + (isInside(i) ? portion : 0), 0);
  return { width: 2 * Math.sqrt(bright / Math.PI), share };
}
