import { InputError } from '../../model/input-error.js';
import { directionOfOffsets, type FieldMap, type Samples } from '../../model/samples.js';
import { DEGREE } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { median } from '../../numerics/statistics/moments.js';
import { ANGLES } from '../text/headings.js';
import { quoted } from '../text/lines.js';
import { described, type Filled, type FilledColumn } from './columns.js';
import { BEHIND, directionOfAngles, type FieldFile, idleFlags, type Notes, type ReadOptions } from './format.js';
import { beamOffAxis, refuseAbsoluteAngles, refuseWrongSource } from './off-axis.js';

type Directions = Pick<Samples, 'u' | 'v'> & Pick<FieldFile, 'angles' | 'elevation'>;

const inRadians = ({ values, unit }: FilledColumn): Float64Array => values.map((value) => value * ANGLES[unit]);
const degrees = (angle: number): number => Number((angle / DEGREE).toPrecision(9));

function directionsAt(count: number, directionOf: (sample: number) => [number, number]): Directions {
  const [u, v] = [new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) [u[i], v[i]] = directionOf(i);
  return { u, v };
}

function fromMount({ mountAz, mountEl, sourceAz, sourceEl }: Filled, options: ReadOptions, notes: Notes): Directions {
  const [azimuths, elevations] = [mountAz!, mountEl!].map(inRadians);
  const [sourceAzimuths, heights] = [sourceAz, sourceEl].map((column, i) =>
    column ? inRadians(column) : azimuths.map(() => options.source![i]),
  );
  const steep = heights.find((height) => Math.abs(height) >= Math.PI / 2);
  if (steep) throw new InputError(`the source's elevation is ${degrees(steep)}°: expected under 90°`);
  const source = sourceAz
    ? `that moves as ${described(sourceAz, sourceEl!)}`
    : `at ${options.source!.map(degrees).join('°, ')}°`;
  notes.understood.push(
    `Directions: ${described(mountAz!, mountEl!)}, as a mount's own angles, about a source ${source}`,
  );
  notes.warnings.push(...idleFlags(options, ['elevation'], "the source's place is known"));
  const directions = directionsAt(azimuths.length, (i) =>
    forwardOffsets(
      wrapAngle(sourceAzimuths[i] - azimuths[i]) * Math.cos(heights[i]),
      heights[i] - elevations[i],
      heights[i],
    ),
  );
  return { ...directions, elevation: median(heights.filter(Number.isFinite)) || 0 };
}

export function directionsOf(filled: Filled, options: ReadOptions, notes: Notes): Directions {
  const { u, v, az, el, theta, phi, mountAz } = filled;
  if (mountAz) return fromMount(filled, options, notes);
  if (u && v) {
    notes.understood.push(`Directions: ${described(u, v)}, as direction cosines`);
    notes.warnings.push(...idleFlags(options, ['angleUnit', 'elevation', 'source'], 'u and v are direction cosines'));
    return { u: u.values, v: v.values };
  }
  const columns = [(az ?? theta)!, (el ?? phi)!];
  const [first, second] = columns.map(inRadians);
  if (theta) {
    notes.understood.push(`Directions: ${described(...columns)}, as θ from the axis and φ from x toward y`);
    notes.warnings.push(...idleFlags(options, ['elevation', 'source'], 'the directions are θ and φ'));
    return {
      ...directionsAt(first.length, (i) => directionOfAngles(first[i], second[i])),
      angles: { theta: first, phi: second },
    };
  }
  const { elevation = 0 } = options;
  const assumed = options.elevation === undefined ? ' (--elevation-deg is not given)' : '';
  notes.understood.push(
    `Directions: ${described(...columns)}, as offsets on the sky from a source at ${degrees(elevation)}° elevation${assumed}`,
  );
  notes.warnings.push(...idleFlags(options, ['source'], 'the directions are offsets already'));
  // An offset of −2° may be written 358°, and must be wrapped before it is divided by cos(elevation).
  return directionsAt(first.length, (i) => forwardOffsets(wrapAngle(first[i]), second[i], elevation));
}

function forwardOffsets(crossElevation: number, offset: number, elevation: number): [number, number] {
  const pointed = elevation - offset;
  const azimuth = crossElevation / Math.cos(elevation);
  const along = Math.sin(elevation) * Math.sin(pointed) + Math.cos(elevation) * Math.cos(pointed) * Math.cos(azimuth);
  return along <= 0 ? BEHIND : directionOfOffsets(crossElevation, offset, elevation);
}

export function checkBeamPlace(
  { u, v, az, el, theta, phi, mountAz }: Filled,
  { samples, co }: FieldMap,
  options: ReadOptions,
): void {
  if (!(options.beamOnAxis ?? az ?? mountAz)) return;
  // Absolute angles may lie behind the dish, where (u, v) no longer tells where they are.
  const angles = az && el && [az, el].map(inRadians);
  const beam = beamOffAxis(angles ?? [samples.u, samples.v], co);
  if (!beam) return;
  if (mountAz) refuseWrongSource(beam.map(Math.asin));
  const names = [(u ?? az ?? theta)!, (v ?? el ?? phi)!].map(({ heading }) => quoted(heading)).join(' and ');
  refuseAbsoluteAngles(angles ? names : `u and v, by ${names}`, angles ? beam : beam.map(Math.asin), Boolean(angles));
}
