import { extent, indicesWhere, pick } from '../numerics/basics/arrays.js';
import type { ComplexArray } from '../numerics/basics/complex.js';

/** A run of samples with φ fixed (polar; θ may be negative) or θ fixed (conical). */
export interface Cut {
  type: 'polar' | 'conical';
  fixed: number;
  start: number;
  step: number;
  count: number;
}

/** How the samples were laid out, for the file formats that record it. In a uv raster, u varies fastest. */
export type Layout = { type: 'uv'; columns: number; rows: number } | { type: 'cuts'; cuts: Cut[] };

/** Where a field is known: directions in the forward hemisphere, in the order of the scan. */
export interface Samples {
  u: Float64Array;
  v: Float64Array;
  /** Each sample's distance from the pivot. Absent in the far field. */
  range?: Float64Array;
  layout?: Layout;
  /** When each was taken, in any unit. Absent, they were taken evenly in the order listed. */
  time?: Float64Array;
  /** Each sample's inverse variance, on any scale and above 0. Absent, all are alike. */
  weight?: Float64Array;
  /** Not 0 for a visit to the axis that serves calibration, and is no part of the map. */
  boresight?: Float64Array;
}

/** Power on any linear scale, which noise may make negative. NaN marks a sample that was lost. */
export interface PowerMap {
  /** How far the subreflector, or else the feed, was moved along +z. */
  defocus: number;
  samples: Samples;
  power: Float64Array;
}

/** F = k·r·e^{jkr}·E in Ludwig's third basis. NaN marks a sample that was lost. */
export interface FieldMap {
  samples: Samples;
  co: ComplexArray;
  cross?: ComplexArray;
  /** The whole of a measurement without phase. `co` is then only the amplitude of the map nearest to focus. */
  powerMaps?: PowerMap[];
}

export type Polarization = 'x' | 'y';

export const MOST_SAMPLES = 2049 * 2049;

export function pickSamples({ u, v, range, time, weight, boresight }: Samples, indices: ArrayLike<number>): Samples {
  return {
    u: pick(u, indices),
    v: pick(v, indices),
    range: range && pick(range, indices),
    ...(time && { time: pick(time, indices) }),
    ...(weight && { weight: pick(weight, indices) }),
    ...(boresight && { boresight: pick(boresight, indices) }),
  };
}

export function pickField({ samples, co, cross }: FieldMap, indices: ArrayLike<number>): FieldMap {
  const pickValues = ({ re, im }: ComplexArray): ComplexArray => ({ re: pick(re, indices), im: pick(im, indices) });
  return { samples: pickSamples(samples, indices), co: pickValues(co), cross: cross && pickValues(cross) };
}

export function pickPowers({ defocus, samples, power }: PowerMap, indices: ArrayLike<number>): PowerMap {
  return indices.length === power.length
    ? { defocus, samples, power }
    : { defocus, samples: pickSamples(samples, indices), power: pick(power, indices) };
}

export function withoutLostSamples(field: FieldMap): FieldMap {
  const { powerMaps } = field;
  if (powerMaps) {
    const whole = powerMaps.map((map) =>
      pickPowers(
        map,
        indicesWhere(map.power.length, (i) => Number.isFinite(map.power[i])),
      ),
    );
    return { ...withoutLostSamples({ samples: field.samples, co: field.co }), powerMaps: whole };
  }
  const { re, im } = field.co;
  const kept = indicesWhere(re.length, (i) => Number.isFinite(re[i]) && Number.isFinite(im[i]));
  return kept.length === re.length ? field : pickField(field, kept);
}

/** The map alone, without the visits to the axis. */
export function withoutVisits(field: FieldMap): FieldMap {
  const { boresight } = field.samples;
  if (!boresight) return field;
  const map = pickField(
    field,
    indicesWhere(boresight.length, (i) => !boresight[i]),
  );
  delete map.samples.boresight;
  return map;
}

/** sin θ of the sample farthest from the axis. */
export function widestSine({ u, v }: Samples): number {
  let widest = 0;
  for (let i = 0; i < u.length; i++) widest = Math.max(widest, u[i] * u[i] + v[i] * v[i]);
  return Math.sqrt(widest);
}

/** The span of the samples in u or in v, whichever is wider. λ over it is the finest that they can resolve. */
export function windowWidth({ u, v }: Samples): number {
  return Math.max(...[u, v].map(extent).map(([least, greatest]) => greatest - least));
}

/** The span of the samples in u or in v, whichever is narrower. */
export function narrowestWidth({ u, v }: Samples): number {
  return Math.min(...[u, v].map(extent).map(([least, greatest]) => greatest - least));
}

export function directionOnCut({ type, fixed, start, step }: Cut, steps: number): [u: number, v: number] {
  const [theta, phi] = type === 'polar' ? [start + steps * step, fixed] : [fixed, start + steps * step];
  return [Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi)];
}

export function samplesOfCuts(cuts: Cut[]): Samples {
  const total = cuts.reduce((count, cut) => count + cut.count, 0);
  const u = new Float64Array(total);
  const v = new Float64Array(total);
  let at = 0;
  for (const cut of cuts) {
    for (let i = 0; i < cut.count; i++, at++) [u[at], v[at]] = directionOnCut(cut, i);
  }
  return { u, v, layout: { type: 'cuts', cuts } };
}

/** The unit vector of Ludwig's third definition that lies along `axis` on boresight. */
export function ludwig3(u: number, v: number, axis: Polarization): [number, number, number] {
  const fold = 1 / (1 + Math.sqrt(1 - u * u - v * v));
  return axis === 'x' ? [1 - u * u * fold, -u * v * fold, -u] : [-u * v * fold, 1 - v * v * fold, -v];
}

/**
 * The direction (u, v) of a source at `elevation`, seen from an azimuth–elevation mount that points beside it. The
 * offsets count toward +x and +y. `crossElevation` is the azimuth offset times cos(elevation).
 */
export function directionOfOffsets(
  crossElevation: number,
  elevationOffset: number,
  elevation: number,
): [number, number] {
  const azimuth = crossElevation / Math.cos(elevation);
  const pointed = elevation - elevationOffset;
  return [
    Math.cos(elevation) * Math.sin(azimuth),
    Math.sin(elevation) * Math.cos(pointed) - Math.cos(elevation) * Math.sin(pointed) * Math.cos(azimuth),
  ];
}

/** The inverse of `directionOfOffsets`. NaN for a direction that no turn in azimuth reaches. */
export function offsetsOfDirection(u: number, v: number, elevation: number): [number, number] {
  const azimuth = Math.asin(u / Math.cos(elevation));
  // In the mount's vertical plane the source stands at this elevation, and at the angle asin(v/√(1 − u²)) above the axis.
  const inPlane = Math.atan2(Math.sin(elevation), Math.cos(elevation) * Math.cos(azimuth));
  return [azimuth * Math.cos(elevation), elevation - inPlane + Math.asin(v / Math.sqrt(1 - u * u))];
}
