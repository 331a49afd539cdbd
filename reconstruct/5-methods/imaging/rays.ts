// Each point of the dish shows in the samples around the direction of its own reflected ray. In the far field that is
// the axis for all of them, but closer in the rays keep their distance from it, and a window can miss the outer ones.
import { rimRadius } from '../../../model/antenna.js';
import { pathGain } from '../../../model/optics/alignment.js';
import { apparentSource } from '../../../model/optics/feed-place.js';
import { surfaceHeight, surfaceSlope } from '../../../model/optics/paraboloid.js';
import { widestSine } from '../../../model/samples.js';
import { wavelengthOf } from '../../../model/setup.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { DEGREE } from '../../../model/units.js';
import { extent } from '../../../numerics/basics/arrays.js';
import { mean } from '../../../numerics/statistics/moments.js';
import type { Observation } from '../../1-observation/observation.js';

/** A ray is as wide as a Fresnel zone or a beam. Beyond this part of that width outside the window, little of it is left. */
const MARGIN = 0.25;

/** The step of a slope, as a part of the diameter. */
const NUDGE = 1e-4;

export interface Rays {
  /** 1 for each point whose ray the window holds. */
  caught: Uint8Array;
  /** The greatest |u| or |v| of any ray. */
  widest: number;
}

export function raysOf({ setup, samples }: Observation, { x, y }: MapPoints): Rays {
  const { antenna, pivotZ } = setup;
  const [feedX, feedY, feedZ] = apparentSource(setup);
  // The rays of a subreflector that stands out of place are turned by the slope of the path that it adds.
  const gain = antenna.subreflector && pathGain(setup);
  const nudge = NUDGE * antenna.diameter;
  const inverseRange = samples.range ? 1 / mean(samples.range) : 0;
  const wavelength = wavelengthOf(setup);
  const margin = MARGIN * Math.max(Math.sqrt(wavelength * inverseRange), wavelength / (2 * rimRadius(antenna)));
  const [[left, right], [bottom, top], corner] = [extent(samples.u), extent(samples.v), widestSine(samples)];
  const caught = new Uint8Array(x.length);
  let widest = 0;
  for (let i = 0; i < x.length; i++) {
    const z = surfaceHeight(antenna, x[i], y[i]);
    const [slopeX, slopeY] = surfaceSlope(antenna, x[i], y[i]);
    const turned = (alongX: number, alongY: number): number =>
      gain ? (gain(x[i], y[i]) - gain(x[i] + alongX, y[i] + alongY)) / nudge : 0;
    const length = Math.sqrt((x[i] - feedX) ** 2 + (y[i] - feedY) ** 2 + (z - feedZ) ** 2);
    const bounce =
      (2 * (z - feedZ - slopeX * (x[i] - feedX) - slopeY * (y[i] - feedY))) / (1 + slopeX ** 2 + slopeY ** 2);
    const travelled = (1 - (z - pivotZ) * inverseRange) / length;
    const u = x[i] * inverseRange + travelled * (x[i] - feedX + bounce * slopeX) + turned(nudge, 0);
    const v = y[i] * inverseRange + travelled * (y[i] - feedY + bounce * slopeY) + turned(0, nudge);
    caught[i] = Number(Math.max(left - u, u - right, bottom - v, v - top, Math.sqrt(u * u + v * v) - corner) < margin);
    widest = Math.max(widest, Math.abs(u), Math.abs(v));
  }
  return { caught, widest };
}

export function windowAdvice({ widest }: Rays): string {
  const half = (Math.asin(Math.min(1, widest)) / DEGREE).toFixed(2);
  return `use panel-fit, or a window that ${Number(half) ? `reaches ${half}° on each side of` : 'holds'} the axis`;
}

export function rayWarnings(rays: Rays): string[] {
  const missed = 1 - mean(rays.caught);
  if (missed === 0) return [];
  return [
    `The rays from ${Math.ceil(100 * missed)} % of the dish pass outside the window. The map cannot show that part, and panels near it come back too small: ${windowAdvice(rays)}.`,
  ];
}
