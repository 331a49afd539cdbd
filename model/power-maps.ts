// A measurement without phase: maps of power, each at a focus of its own.
import { TURN } from '../numerics/basics/angles.js';
import { joinArrays, indicesWhere } from '../numerics/basics/arrays.js';
import type { ComplexArray } from '../numerics/basics/complex.js';
import { gaussLegendre } from '../numerics/special-functions/gauss-legendre.js';
import { InputError } from './input-error.js';
import { atPolar } from './layouts/layout.js';
import { withMotion } from './optics/alignment.js';
import type { FieldMap, PowerMap, Samples } from './samples.js';
import type { MethodSpec } from './scenario.generated.js';
import { type Setup, wavelengthOf, beamwidthOf } from './setup.js';
import { twoDigits, MM, ARCSECOND } from './units.js';

/** The instrument with its subreflector, or else its feed, moved along +z. */
export function defocused<Whole extends Setup>(setup: Whole, defocus: number): Whole {
  return defocus ? withMotion(setup, [0, 0, defocus], [0, 0]) : setup;
}

export function nearestFocus<Map extends Pick<PowerMap, 'defocus'>>(maps: Map[]): Map {
  return maps.reduce((best, map) => (Math.abs(map.defocus) < Math.abs(best.defocus) ? map : best));
}

export function amplitudeOf({ samples, power }: Pick<PowerMap, 'samples' | 'power'>): FieldMap {
  const re = power.map((value) => Math.sqrt(Math.max(0, value)));
  return { samples, co: { re, im: new Float64Array(re.length) } };
}

export function fieldOfPowers(powerMaps: PowerMap[]): FieldMap {
  return { ...amplitudeOf(nearestFocus(powerMaps)), powerMaps };
}

/** The maps one after another, as the columns of one table. */
export function powerColumns(
  maps: PowerMap[],
): Pick<Samples, 'u' | 'v' | 'range'> & Record<'power' | 'defocus', Float64Array> {
  const joined = (of: (map: PowerMap) => Float64Array): Float64Array => joinArrays(maps.map(of));
  return {
    u: joined(({ samples }) => samples.u),
    v: joined(({ samples }) => samples.v),
    range: maps[0].samples.range && joined(({ samples }) => samples.range!),
    power: joined(({ power }) => power),
    defocus: joined(({ power, defocus }) => power.map(() => defocus)),
  };
}

/** The rows of a table that share each defocus, in the order in which those first occur. */
export function rowsByDefocus(defocus: ArrayLike<number>): { defocus: number; rows: Int32Array }[] {
  return [...new Set(Array.from(defocus))].map((own) => ({
    defocus: own,
    rows: indicesWhere(defocus.length, (i) => defocus[i] === own),
  }));
}

/** The largest defocus, as a part of the focal length. More is a slip of units. */
export const FARTHEST = 0.1;
/** The widest source, in units of λ/D. A wider one hides the sidelobes, in which the surface shows. */
const WIDEST_SOURCE = 3;

export function checkDefocus(setup: Setup, defocus: number[]): void {
  const far = defocus.find((own) => Math.abs(own) > FARTHEST * setup.antenna.focalLength);
  if (far !== undefined)
    throw new InputError(
      `a defocus of ${twoDigits(far / MM)} mm is over a tenth of the focal length: expected about one wavelength, ${twoDigits(wavelengthOf(setup) / MM)} mm`,
    );
}

/** Point sources that add up, in power, to the real one. */
export interface SourcePoints {
  u: number[];
  v: number[];
  weights: number[];
}

const SOURCE_TOLERANCE = 1e-5;

/** A quadrature over an even disc of some diameter, in radians. */
export function sourcePoints(setup: Setup, diameter: number = 0): SourcePoints {
  if (diameter === 0) return { u: [0], v: [0], weights: [1] };
  const beamwidth = beamwidthOf(setup);
  if (diameter > WIDEST_SOURCE * beamwidth)
    throw new InputError(
      `a source of ${twoDigits(diameter / ARCSECOND)}″ hides the beam's sidelobes: expected at most ${WIDEST_SOURCE} λ/D, which is ${twoDigits((WIDEST_SOURCE * beamwidth) / ARCSECOND)}″`,
    );
  // Power turns by up to this phase over the disc's radius, so its harmonic n round a circle is under (phase/2)ⁿ/n!.
  const phase = (Math.PI * diameter) / beamwidth;
  let spokes = 1;
  for (let size = phase / 2; size > SOURCE_TOLERANCE || spokes < 4;) size *= phase / 2 / ++spokes;
  const rule = gaussLegendre(Math.ceil(spokes / 4));
  const points = Array.from(rule.nodes).flatMap((node, ring) =>
    Array.from({ length: spokes }, (_, spoke) => ({
      at: atPolar((diameter / 2) * Math.sqrt((node + 1) / 2), (TURN * (spoke + ring / 2)) / spokes),
      weight: rule.weights[ring] / 2 / spokes,
    })),
  );
  return {
    u: points.map(({ at }) => at[0]),
    v: points.map(({ at }) => at[1]),
    weights: points.map(({ weight }) => weight),
  };
}

/** The samples as seen from each point of a source in turn. */
export function seenFrom(source: SourcePoints, samples: Samples): Samples {
  if (source.weights.length === 1) return samples;
  const { u, v, range } = samples;
  return {
    u: joinArrays(source.u.map((shift) => u.map((own) => own + shift))),
    v: joinArrays(source.v.map((shift) => v.map((own) => own + shift))),
    range: range && joinArrays(source.u.map(() => range)),
  };
}

/** The power from the whole source, out of the field at the directions of `seenFrom`. */
export function powerFrom({ weights }: SourcePoints, { re, im }: ComplexArray): Float64Array {
  const power = new Float64Array(re.length / weights.length);
  for (let point = 0, at = 0; point < weights.length; point++)
    for (let i = 0; i < power.length; i++, at++) power[i] += weights[point] * (re[at] * re[at] + im[at] * im[at]);
  return power;
}

/** The methods that take nothing but maps of power, and all that take them. */
export const ONLY_POWER: MethodSpec['method'][] = ['oof', 'misell'];
export const POWER_METHODS: MethodSpec['method'][] = [...ONLY_POWER, 'panel-fit'];
