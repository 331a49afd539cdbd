// From a scenario's description to a subreflector that can exist.
import { linspace } from '../../numerics/basics/arrays.js';
import type { Antenna, Subreflector } from '../antenna.js';
import { InputError } from '../input-error.js';
import type { SubreflectorSpec } from '../scenario.generated.js';
import { DEGREE } from '../units.js';
import { rayLength, rayTo } from './paraboloid.js';
import { conicDistance, invertsImage, rimWidth } from './subreflector.js';

type Conic = Parameters<typeof conicDistance>[0];

const BISECTIONS = 60;
/** Its rim may be the image of a circle up to this many times as wide as the dish. */
const MOST_OVERSIZE = 2;

/** Why the conic cannot light the aperture out to a radius, if it cannot. Rays are most extreme in the plane y = 0. */
function obstacleWithin(antenna: Antenna, conic: Conic, radius: number): string | undefined {
  const rays = Array.from(linspace(-radius, radius, 65), (x) => rayTo(antenna, x, 0));
  const distances = rays.map((ray) => conicDistance(conic, ray));
  const sign = Math.abs(conic.eccentricity) < 1 ? -1 : Math.sign(distances[32]);
  if (!distances.every((distance) => distance * sign > 0 && Number.isFinite(distance)))
    return 'some rays from the prime focus to the dish never meet this conic';
  return distances.some((distance, i) => distance >= rayLength(antenna, rays[i][2]))
    ? 'this conic lies in or behind the main reflector'
    : undefined;
}

function litRadiusOf(antenna: Antenna, conic: Conic, diameter: number): number {
  let [low, high] = [0, (MOST_OVERSIZE * antenna.diameter) / 2];
  for (let step = 0; step < BISECTIONS; step++) {
    const middle = (low + high) / 2;
    if (!obstacleWithin(antenna, conic, middle) && rimWidth(antenna, conic, middle) < diameter) low = middle;
    else high = middle;
  }
  if (Math.abs(rimWidth(antenna, conic, low) / diameter - 1) < 1e-6) return low;
  const fitting = rimWidth(antenna, conic, antenna.diameter / 2).toPrecision(3);
  throw new InputError(
    `diameterM: ${diameter} m is far too wide for this conic, which fills the dish at ${fitting} m. Check eccentricity and interfocalM`,
  );
}

export function subreflectorOf(antenna: Antenna, spec: SubreflectorSpec): Subreflector {
  const { eccentricity, interfocalM, axisTiltDeg = 0, diameterM, tiltDeg = [0, 0], offsetM = [0, 0, 0] } = spec;
  if (eccentricity === undefined || interfocalM === undefined)
    throw new InputError(
      `missing ${interfocalM === undefined ? 'interfocalM' : 'eccentricity'}, which a subreflector without a preset needs`,
    );
  if (eccentricity === 1 || (eccentricity >= -1 && eccentricity <= 0))
    throw new InputError(
      `eccentricity: expected above 1 for a Cassegrain, between 0 and 1 for a Gregorian, or below −1 for a concave hyperboloid; found ${eccentricity}`,
    );
  const conic = { eccentricity, interfocal: interfocalM, axisTilt: axisTiltDeg * DEGREE };
  const obstacle = obstacleWithin(antenna, conic, antenna.diameter / 2);
  if (obstacle)
    throw new InputError(
      `${obstacle}. Check eccentricity, interfocalM and axisTiltDeg against the dish's focal length`,
    );
  // A hyperboloid has two sheets, and rays may meet the one that the eccentricity's sign does not mean.
  if (Math.abs(eccentricity) > 1 && invertsImage(antenna, conic))
    throw new InputError(
      'the rays meet this hyperboloid only behind the prime focus. Check the sign of eccentricity, and axisTiltDeg',
    );
  return {
    ...conic,
    litRadius: diameterM ? litRadiusOf(antenna, conic, diameterM) : antenna.diameter / 2,
    tilt: tiltDeg.map((angle) => angle * DEGREE),
    shift: offsetM,
    bends: [],
    directRadiation: spec.directRadiation ?? false,
    byRays: spec.optics === 'rays',
  };
}
