import { InputError } from '../../../model/input-error.js';
import type { Setup } from '../../../model/setup.js';
import { isShadowed } from '../../../model/shadows.js';
import { type MapPoints, pickPoints } from '../../../model/surface-map.js';
import { indicesWhere, largestMagnitude, pick } from '../../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../../numerics/basics/complex.js';
import type { Links } from '../../../numerics/interpolation/unwrap.js';
import { illuminationAt } from '../../../simulator/currents.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import { fringeTest } from './fringe.js';
import type { Imager } from './imager.js';
import { type Rays, windowAdvice } from './rays.js';

/** Below this part of the brightest point's amplitude (−30 dB), the phase says little of the surface. */
const BARELY_LIT = 0.03;
/** Three by three points are the least that can be called a map. */
const FEWEST_POINTS = 9;

/** The points that a map keeps. */
export interface Mask {
  /** Their places among the imager's points. */
  kept: Int32Array;
  points: MapPoints;
  /** The amplitude of the reference's image at each. */
  amplitude: Float64Array;
  links: Links;
  metrics: Record<string, number>;
}

/** A point must be lit by the feed, send its ray into the window, and show in the reference's image, clear of its edges. */
export function maskOf(
  setup: Setup,
  { points, chains, resolution, isFine }: Imager,
  reference: ComplexArray,
  rays?: Rays,
  hidden?: ApertureMask,
): Mask {
  const { x, y, area, panel } = points;
  const amplitudes = reference.re.map((re, i) => Math.sqrt(re * re + reference.im[i] ** 2));
  const lighting = illuminationAt({ ...setup, reliefs: [] }, points);
  const [least, faintest] = [amplitudes, lighting].map((values) => BARELY_LIT * largestMagnitude(values));
  const missing = new Set([-1, ...(setup.antenna.missingPanels ?? [])]);
  const open = indicesWhere(
    x.length,
    (i) => !missing.has(panel[i]) && (area[i] === 0 || !isShadowed(setup.antenna, x[i], y[i])),
  );
  const seen = rays ? open.filter((i) => rays.caught[i]) : open;
  if (rays && seen.length < Math.min(FEWEST_POINTS, open.length))
    throw new InputError(`the window misses the beam: ${windowAdvice(rays)}`);
  const bright = seen.filter((i) => amplitudes[i] > least && lighting[i] > faintest);
  const gains = Float64Array.from(bright, (i) => amplitudes[i] / lighting[i]);
  const isFringe = isFine ? fringeTest(pickPoints(points, bright), gains, resolution) : () => false;
  const clear = bright.filter((_, place) => !isFringe(place));
  if (clear.length < FEWEST_POINTS && seen.length >= 100)
    throw new InputError("the feed lights almost none of the dish: check the feed's taper and the focal length");
  if (clear.length < FEWEST_POINTS) throw new InputError('the window is too narrow to resolve the dish: widen it');
  const kept = hidden ? clear.filter((i) => !hidden.hides(x[i], y[i])) : clear;
  if (kept.length < FEWEST_POINTS)
    throw new InputError('the mask and the dark parts of the aperture leave almost none of the dish');
  const mask = { kept, points: pickPoints(points, kept), amplitude: pick(amplitudes, kept) };
  const metrics = {
    mapPoints: kept.length,
    shadowedPoints: x.length - open.length,
    outsideWindowPoints: open.length - seen.length,
    barelyLitPoints: seen.length - bright.length,
    fringePoints: bright.length - clear.length,
    maskedPoints: clear.length - kept.length,
  };
  return { ...mask, links: linksAlong(chains, x.length, mask), metrics };
}

/** Links each kept point to the next along its chains. Links that leap a shadow count for less, the longer they are. */
function linksAlong(
  chains: Int32Array[],
  count: number,
  { kept, points, amplitude }: Pick<Mask, 'kept' | 'points' | 'amplitude'>,
): Links {
  const places = new Int32Array(count).fill(-1);
  kept.forEach((point, place) => (places[point] = place));
  const most = chains.reduce((total, chain) => total + chain.length, 0);
  const [from, to, weight] = [new Int32Array(most), new Int32Array(most), new Float64Array(most)];
  const cell = Math.max(...points.area.subarray(0, FEWEST_POINTS));
  let links = 0;
  for (const chain of chains) {
    let previous = -1;
    for (const point of chain) {
      const place = places[point];
      if (place < 0) continue;
      if (previous >= 0 && previous !== place) {
        const square = (points.x[place] - points.x[previous]) ** 2 + (points.y[place] - points.y[previous]) ** 2;
        const trust = points.area[place] && points.area[previous] ? Math.min(1, cell / square) ** 2 : 1e-6;
        from[links] = previous;
        to[links] = place;
        weight[links++] = trust * Math.min(amplitude[previous], amplitude[place]) ** 2;
      }
      previous = place;
    }
  }
  return { from: from.subarray(0, links), to: to.subarray(0, links), weight: weight.subarray(0, links) };
}
