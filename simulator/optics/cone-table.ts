// A subreflector's field, less the spherical wave of the prime focus, is smooth over the cone that the main reflector fills.
// So it is computed once on rings about that cone's axis, and read off at any node. The parts are stored along the ring's
// radius, round it and along the axis, which leaves a symmetric antenna only the harmonics ±1.
import type { Antenna } from '../../model/antenna.js';
import { coneOf, primeFocus, rayLength } from '../../model/optics/paraboloid.js';
import type { Setup } from '../../model/setup.js';
import { TURN } from '../../numerics/basics/angles.js';
import type { Vector } from '../../numerics/basics/arrays.js';
import { inner, lengthOf, minus, plus, times } from '../../numerics/basics/vectors.js';
import { PARTS } from '../../numerics/fourier/ring-series.js';
import type { RingReader } from '../../numerics/interpolation/ring-sheet.js';
import type { Pattern } from '../feeds/feed.js';
import type { FieldKind, NearField } from './near-field.js';
import { multiplyParts } from './placed-feed.js';

/** The cone of directions from the prime focus. */
export interface Cone {
  antenna: Antenna;
  wavenumber: number;
  /** Its axis, and the two directions across it from which the azimuth counts. */
  axes: [across: Vector, side: Vector, along: Vector];
  half: number;
}

/** The cone is this much wider than the rim, for the nodes that a displacement moves outward. */
const OVERHANG = 1.01;

export function coneAbout({ antenna, wavenumber }: Setup): Cone {
  const { axis, half } = coneOf(antenna, antenna.diameter / 2);
  const axes: Cone['axes'] = [
    [Math.cos(axis), 0, Math.sin(axis)],
    [0, 1, 0],
    [Math.sin(axis), 0, -Math.cos(axis)],
  ];
  return { antenna, wavenumber, axes, half: OVERHANG * half };
}

/** The point of the main reflector at an angle from the cone's axis, or `beyond` that along its ray. */
export function pointOnCone(
  { antenna, axes: [across, side, along] }: Cone,
  theta: number,
  phi: number,
  beyond: number = 0,
): Vector {
  const ray = plus(
    times(plus(times(across, Math.cos(phi)), times(side, Math.sin(phi))), Math.sin(theta)),
    times(along, Math.cos(theta)),
  );
  return plus(primeFocus(antenna), times(ray, rayLength(antenna, ray[2]) + beyond));
}

export const evenAzimuths = (count: number): number[] => Array.from({ length: count }, (_, i) => (TURN * i) / count);

/** k·r·e^{jkr} times a field at some points, with r measured from the prime focus. */
export function patternAt(cone: Cone, field: NearField, kind: FieldKind, points: Vector[]): Float64Array {
  const values = field(kind, points);
  points.forEach((point, i) => {
    const kr = cone.wavenumber * lengthOf(minus(point, primeFocus(cone.antenna)));
    multiplyParts(values.subarray(PARTS * i, PARTS * (i + 1)), kr * Math.cos(kr), kr * Math.sin(kr));
  });
  return values;
}

/** H round the rings at some angles, `count` points to each, in the rings' own parts. */
export function ringValues(
  cone: Cone,
  field: NearField,
  thetas: number[],
  count: number,
  beyond: number = 0,
): Float64Array[] {
  const azimuths = evenAzimuths(count);
  const values = patternAt(
    cone,
    field,
    'magnetic',
    thetas.flatMap((theta) => azimuths.map((phi) => pointOnCone(cone, theta, phi, beyond))),
  );
  for (let i = 0, at = 0; at < values.length; i++, at += PARTS) {
    const [cos, sin] = [Math.cos(azimuths[i % count]), Math.sin(azimuths[i % count])];
    for (let part = at; part < at + 2; part++) {
      const [across, side, along] = cone.axes.map((axis) =>
        inner(axis, [values[part], values[part + 2], values[part + 4]]),
      );
      [values[part], values[part + 2], values[part + 4]] = [
        across * cos + side * sin,
        side * cos - across * sin,
        along,
      ];
    }
  }
  return thetas.map((_, ring) => values.subarray(PARTS * count * ring, PARTS * count * (ring + 1)));
}

export interface ConeTable {
  harmonics: number[];
  /** The field, against the angle from the axis as a part of the cone's. */
  onSurface: RingReader;
  /** Its change per metre along the ray, which a displaced surface needs. */
  slope?: RingReader;
}

export function patternOfTable(
  { antenna, wavenumber, axes: [across], half }: Cone,
  { onSurface, slope }: ConeTable,
): Pattern {
  const own = new Float64Array(PARTS);
  const [cosAxis, , sinAxis] = across;
  return (x, y, z, nearness, into) => {
    const sideways = x * cosAxis + z * sinAxis;
    const sine = Math.sqrt(sideways * sideways + y * y);
    const place = Math.atan2(sine, x * sinAxis - z * cosAxis) / half;
    const cos = sine ? sideways / sine : 1;
    const sin = sine ? y / sine : 0;
    for (let part = 0; part < PARTS; part++) own[part] = 0;
    // Only a surface that is displaced by much of its size leaves the cone, and a polynomial would run wild out there.
    onSurface(Math.min(1, place), cos, sin, 1, own);
    slope?.(Math.min(1, place), cos, sin, 1 / (wavenumber * nearness) - rayLength(antenna, z), own);
    for (let part = 0; part < 2; part++) {
      const first = own[part] * cos - own[2 + part] * sin;
      into[part] = first * cosAxis + own[4 + part] * sinAxis;
      into[2 + part] = own[part] * sin + own[2 + part] * cos;
      into[4 + part] = first * sinAxis - own[4 + part] * cosAxis;
    }
  };
}
