import { type CylinderSetup, type Sector, spannedSector } from '../../model/cylinder.js';
import { DEGREE } from '../../model/units.js';
import { extent, indicesWhere } from '../../numerics/basics/arrays.js';

/** Lets a row on a sector's very edge count, whichever way it was rounded. */
const EDGE_SLACK = 1e-9;
/** How many standard deviations a field must reach for noise not to have made it. */
const RELIABLE_SIGMAS = 10;

/** Where all rays from the source sphere cross the scan. Failing that, the middle half of the scan's span. */
export function defaultSector(setup: CylinderSetup): Sector {
  const [first, last] = spannedSector(setup, setup.sourceRadius);
  if (last - first > 2 * DEGREE) return [first, last];
  const [top, bottom] = spannedSector(setup);
  const half = Math.max(DEGREE, (bottom - top) / 4);
  return [(top + bottom) / 2 - half, (top + bottom) / 2 + half];
}

export function rowsWithin(thetas: Float64Array, [first, last]: Sector): Int32Array {
  return indicesWhere(thetas.length, (row) => thetas[row] > first - EDGE_SLACK && thetas[row] < last + EDGE_SLACK);
}

/** The far field's peak, among the directions where it stands so far above the bound that noise cannot have made it. */
export function reliablePeak(peaks: Float64Array, sigmas: Float64Array): number | undefined {
  const reliable = peaks.filter((peak, row) => peak > RELIABLE_SIGMAS * sigmas[row]);
  return reliable.length > 0 ? extent(reliable)[1] : undefined;
}

/** The unbroken run of θ, around the best of them, in which the bound is within `limit`. */
export function trustedSector(thetas: Float64Array, sigmas: Float64Array, limit: number): Sector | undefined {
  let first = sigmas.indexOf(extent(sigmas)[0]);
  if (!(sigmas[first] <= limit)) return undefined;
  let last = first;
  while (sigmas[first - 1] <= limit) first--;
  while (sigmas[last + 1] <= limit) last++;
  return [thetas[first], thetas[last]];
}

/** The highest order whose bound is within `limit` in every direction given, or 0. Bounds only rise with the order. */
export function highestOrderWithin(bounds: Float64Array[], limit: number): number {
  return Math.min(...bounds.map((byOrder) => byOrder.findLastIndex((bound) => bound <= limit)));
}
