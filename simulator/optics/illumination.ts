import type { Subreflector } from '../../model/antenna.js';
import { coneOf, heightRange, primeFocus, surfaceHeight, surfacePoint } from '../../model/optics/paraboloid.js';
import { conicPoint, rimWidth } from '../../model/optics/subreflector.js';
import type { Setup } from '../../model/setup.js';
import { largestMagnitude, type Vector } from '../../numerics/basics/arrays.js';
import { lengthOf, minus } from '../../numerics/basics/vectors.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import type { Pattern } from '../feeds/feed.js';
import { nodesForDetail } from '../quadrature.js';
import { type Dish, reliefDetail, shapeAt } from '../relief.js';
import { patternOfTable } from './cone-table.js';
import { placedFeed } from './placed-feed.js';
import { type Progress, tabulated } from './subreflector-light.js';

/** In radians per metre. */
interface Rates {
  radial: number;
  tangential: number;
}

/** The field that falls on the main reflector, however it got there. */
export interface Illumination {
  /** The point that its patterns are about. */
  origin: Vector;
  magnetic: Pattern;
  /** E, which only the rim of this radius needs. */
  electricOn(radius: number): Pattern;
  /** How fast it varies between two radii of the aperture, apart from a spherical wave from the prime focus. */
  ratesWithin(inner: number, outer: number): Rates;
  /** Beyond this radius the aperture is dark. Only rays end so sharply. */
  litRadius: number;
  /** Its own error, as a part of its peak. */
  error: number;
}

export interface LightOptions {
  tolerance: number;
  /** Whether the field is wanted in the far field alone. */
  isFar?: boolean;
  progress?: Progress;
}

/** An axial shift δ adds the path δ·cos α, whose slope along ρ never exceeds 0.65·δ/f. */
const STEEPEST_DEFOCUS = 0.7;

function fromFeed(setup: Setup): Illumination {
  const { origin, magnetic, electric, detail } = placedFeed(setup);
  const { focalLength: focus, apertureOffset } = setup.antenna;
  const [offsetX, offsetY, offsetZ] = setup.feed.offsetM ?? [0, 0, 0];
  const lateral = Math.hypot(offsetX, offsetY, apertureOffset ? offsetZ : 0) / focus;
  const tangential = setup.wavenumber * lateral + detail / focus;
  const defocusAt = (rho: number): number => (Math.abs(offsetZ) / focus) * Math.min(STEEPEST_DEFOCUS, rho / focus);
  const ratesWithin = (_: number, outer: number): Rates => ({
    tangential,
    radial: tangential + setup.wavenumber * defocusAt(outer),
  });
  return { origin, magnetic, electricOn: () => electric, ratesWithin, litRadius: Infinity, error: 0 };
}

/**
 * Waves from the subreflector's rim cross the rays at about its radius over their length, so a displacement dz turns them by
 * k·dz times the square of that. They are weak, and this part of it reaches the beam.
 */
const SLOPE_SHARE = 0.03;
/** The nodes only sample the relief, to find its height. */
const SAMPLING_TOLERANCE = 0.1;

function needsSlope(dish: Dish, sub: Subreflector, { tolerance, isFar }: LightOptions): boolean {
  const { antenna, reliefs, wavenumber } = dish;
  if (reliefs.length === 0) return false;
  const nodes = nodesForDetail(antenna, reliefDetail(dish), SAMPLING_TOLERANCE);
  const { dz } = shapeAt(reliefs, nodes);
  // A far sample hears the whole dish, and a near one may hear little but its worst panel.
  const height = isFar ? weightedMoments(dz, nodes.area).rms : largestMagnitude(dz);
  const lean =
    rimWidth(antenna, sub, sub.litRadius) /
    2 /
    lengthOf(minus(surfacePoint(antenna, 0, 0), conicPoint(antenna, sub, 0, 0)));
  return SLOPE_SHARE * wavenumber * height * lean ** 2 > tolerance;
}

function fromSubreflector(dish: Dish, sub: Subreflector, options: LightOptions): Illumination {
  const { tolerance, progress } = options;
  const { antenna } = dish;
  const made = tabulated(dish, sub, tolerance, progress);
  const { cone, rates } = made;
  const table = made.tableOf(needsSlope(dish, sub, options), progress);
  const nearest = antenna.focalLength + heightRange(antenna)[0];
  const highest = largestMagnitude(table.harmonics);
  function ratesWithin(inner: number, outer: number): Rates {
    // The cone's rings are the aperture's only on a centred dish.
    if (antenna.apertureOffset)
      return { radial: Math.max(...rates) / nearest, tangential: Math.max(...rates) / nearest };
    const from = Math.floor((coneOf(antenna, inner).half / cone.half) * (rates.length - 1));
    return {
      radial: Math.max(...rates.subarray(from)) / (nearest + surfaceHeight(antenna, inner, 0)),
      tangential: highest / outer,
    };
  }
  return {
    origin: primeFocus(antenna),
    magnetic: patternOfTable(cone, table),
    litRadius: sub.byRays ? sub.litRadius : Infinity,
    electricOn: (radius) => made.electricOn(radius),
    ratesWithin,
    error: sub.byRays ? 0 : made.error,
  };
}

/** Enough for weights and derivatives, which need no slope. */
const ROUGH = 1e-2;

export function illuminationOf(dish: Dish, options: LightOptions = { tolerance: ROUGH }): Illumination {
  const sub = dish.antenna.subreflector;
  return sub ? fromSubreflector(dish, sub, options) : fromFeed(dish);
}
