// The currents that the feed induces on a subreflector, on as many nodes as the places that they must light need.
import type { Subreflector } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { feedPosition } from '../../model/optics/feed-place.js';
import { rimWidth, subreflectorSurface } from '../../model/optics/subreflector.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { TURN } from '../../numerics/basics/angles.js';
import { interpolateTable, largestMagnitude, linspace, type Vector } from '../../numerics/basics/arrays.js';
import { crossOf, inner, lengthOf, minus, plus, times, unit } from '../../numerics/basics/vectors.js';
import {
  degreeForOscillation,
  gaussLegendre,
  orderForOscillation,
} from '../../numerics/special-functions/gauss-legendre.js';
import { sum } from '../../numerics/statistics/moments.js';
import { type Currents, ELEMENT } from '../elements.js';
import type { Accuracy } from '../quadrature.js';
import { type Fringe, fringeOf, grazingLimit, type RimPiece } from './fringe.js';
import { fieldOfPattern, placedFeed, type Source } from './placed-feed.js';

/** Derivatives of the surface are central differences, with this step as a part of the lit radius. */
const STEP = 1e-5;
/** The swing of the phase is sampled at this many radii and azimuths, and is given this margin for what lies between. */
const SURVEY = { radii: 12, azimuths: 8, margin: 1.02 };
/** Further pieces of a rim, for the way in which the fringe currents change with the direction that they are seen from. */
const FRINGE_DETAIL = 32;
const MOST_NODES = 5e6;

export interface SurfaceFrame {
  point: Vector;
  /** The change of the point along x and along y of the aperture. */
  alongX: Vector;
  alongY: Vector;
  /** n̂·dS on the feed's side, per unit of the aperture's area. */
  normal: Vector;
}

export function subreflectorFrames(setup: Setup, sub: Subreflector): (x: number, y: number) => SurfaceFrame {
  const surface = subreflectorSurface(setup.antenna, sub);
  const [step, feed] = [STEP * sub.litRadius, feedPosition(setup)];
  return (x, y) => {
    const point = surface(x, y);
    const alongX = times(minus(surface(x + step, y), surface(x - step, y)), 0.5 / step);
    const alongY = times(minus(surface(x, y + step), surface(x, y - step)), 0.5 / step);
    const normal = crossOf(alongX, alongY);
    return { point, alongX, alongY, normal: inner(normal, minus(feed, point)) < 0 ? times(normal, -1) : normal };
  };
}

/** How fast the integrand turns along the radius and round the ring, per metre of the aperture, at one radius. */
function ratesAt(
  setup: Setup,
  sub: Subreflector,
  feed: Source,
  targets: Vector[],
  rho: number,
): [radial: number, tangential: number] {
  const frameAt = subreflectorFrames(setup, sub);
  const bends = Math.max(0, ...sub.bends.map(({ n }) => (2 * n) / sub.litRadius));
  const rates: [number, number] = [0, 0];
  for (let i = 0; i < SURVEY.azimuths; i++) {
    const [cos, sin] = [Math.cos((TURN * i) / SURVEY.azimuths), Math.sin((TURN * i) / SURVEY.azimuths)];
    const { point, alongX, alongY } = frameAt(rho * cos, rho * sin);
    const incident = minus(point, feed.origin);
    const turns = targets.map((target) => minus(unit(incident), unit(minus(target, point))));
    [plus(times(alongX, cos), times(alongY, sin)), minus(times(alongY, cos), times(alongX, sin))].forEach(
      (along, axis) => {
        const phase = setup.wavenumber * largestMagnitude(turns.map((turn) => inner(turn, along)));
        rates[axis] = Math.max(
          rates[axis],
          SURVEY.margin * phase + (feed.detail * lengthOf(along)) / lengthOf(incident) + bends,
        );
      },
    );
  }
  return rates;
}

export interface SubreflectorCurrents {
  currents: Currents;
  /** With edge diffraction. */
  fringe?: Fringe;
}

function rimPieces(setup: Setup, sub: Subreflector, feed: Source, count: number): RimPiece[] {
  const frameAt = subreflectorFrames(setup, sub);
  return Array.from({ length: count }, (_, i) => {
    const [cos, sin] = [Math.cos((TURN * i) / count), Math.sin((TURN * i) / count)];
    const { point, alongX, alongY, normal } = frameAt(sub.litRadius * cos, sub.litRadius * sin);
    const [outward, round] = [
      plus(times(alongX, cos), times(alongY, sin)),
      minus(times(alongY, cos), times(alongX, sin)),
    ];
    const across = unit(crossOf(normal, round));
    const [electric, magnetic] = [feed.electric, feed.magnetic].map((pattern) => {
      const field = new Float64Array(6);
      fieldOfPattern(pattern, feed.origin, setup.wavenumber, point, field);
      return field;
    });
    const length = (lengthOf(round) * TURN * sub.litRadius) / count;
    return {
      point,
      normal: unit(normal),
      inward: times(across, -Math.sign(inner(across, outward))),
      length,
      electric,
      magnetic,
    };
  });
}

/** Gauss's rule along the radius, and even steps round each ring. `margin` multiplies the rates. */
export function subreflectorCurrents(
  setup: Setup,
  sub: Subreflector,
  targets: Vector[],
  { margin, tolerance }: Accuracy,
): SubreflectorCurrents {
  const { wavenumber, pivotZ } = setup;
  const [feed, wavelength, radius] = [placedFeed(setup), wavelengthOf(setup), sub.litRadius];
  const radii = linspace(0, radius, SURVEY.radii);
  const rates = Array.from(radii, (rho) => ratesAt(setup, sub, feed, targets, rho));
  // Gauss's nodes crowd toward the ends, so a fast swing there asks for fewer of them.
  const swing = Math.max(...rates.map(([radial], i) => radial * Math.sqrt(radii[i] * (radius - radii[i]))));
  const { nodes, weights } = gaussLegendre(orderForOscillation(margin * swing, tolerance) + 2);
  const tangential = rates.map(([, rate]) => rate);
  const countAt = (rho: number): number =>
    degreeForOscillation(margin * rho * interpolateTable(radii, tangential, rho), tolerance) + 4;
  const rings = Array.from(nodes, (node) => (radius * (node + 1)) / 2).map((rho) => ({ rho, count: countAt(rho) }));
  const total = sum(rings.map(({ count }) => count));
  if (total > MOST_NODES)
    throw new InputError(
      `this subreflector needs ${total} nodes, and the limit is ${MOST_NODES}: lower the frequency, or give it optics: rays`,
    );
  const [elements, h, frameAt] = [
    new Float64Array(ELEMENT * total),
    new Float64Array(6),
    subreflectorFrames(setup, sub),
  ];
  let at = 0;
  rings.forEach(({ rho, count }, ring) => {
    // −j·k²/4π from the radiation integral, and 2 from physical optics.
    const size = (wavenumber * wavenumber * rho * weights[ring] * radius) / (2 * count);
    for (let i = 0; i < count; i++, at += ELEMENT) {
      const { point, normal } = frameAt(rho * Math.cos((TURN * i) / count), rho * Math.sin((TURN * i) / count));
      fieldOfPattern(feed.magnetic, feed.origin, wavenumber, point, h);
      for (let axis = 0; axis < 3; axis++) {
        const [next, last] = [(axis + 1) % 3, (axis + 2) % 3];
        elements[at + axis] = (point[axis] - (axis === 2 ? pivotZ : 0)) / wavelength;
        elements[at + 3 + 2 * axis] = size * (normal[next] * h[2 * last + 1] - normal[last] * h[2 * next + 1]);
        elements[at + 4 + 2 * axis] = -size * (normal[next] * h[2 * last] - normal[last] * h[2 * next]);
      }
    }
  });
  const limit = grazingLimit(wavenumber, rimWidth(setup.antenna, sub, radius));
  // The lobe along the surface is √limit wide, and the sum over the rim converges at that rate.
  const pieces = countAt(radius) + FRINGE_DETAIL + Math.ceil((-margin * Math.log(tolerance)) / (2 * Math.sqrt(limit)));
  const fringe = setup.antenna.edgeDiffraction
    ? fringeOf(rimPieces(setup, sub, feed, pieces), wavelength, pivotZ, limit)
    : undefined;
  return { currents: { elements, wavelength }, fringe };
}
