import { InputError } from '../../model/input-error.js';
import { directionOfOffsets, pickField, type FieldMap, type Samples } from '../../model/samples.js';
import { DEGREE, fromDb } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { indicesWhere, pick, tabulate } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { ANGLES, FREQUENCIES, LENGTHS, type Column } from '../text/headings.js';
import { quoted } from '../text/lines.js';
import type { FieldColumns, FilledColumn, Role } from './columns.js';
import { BEHIND, directionOfAngles, idleFlags, type FieldFile, type Notes, type ReadOptions } from './format.js';
import { chooseSet, exactFrequency, type StatedFrequency } from './frequency.js';
import { applyMarks } from './marked-rows.js';
import type { Marks } from './marks.js';
import { beamOffAxis, refuseAbsoluteAngles } from './off-axis.js';
import { placesText, type Places } from './places.js';
import { amplitudeUnitDoubts, phaseUnitDoubts } from './unit-doubts.js';

export interface ColumnSource {
  columns: FieldColumns;
  /** The numbers of each of `columns`, in the same order. */
  values: Float64Array[];
  marks: Marks;
  places: Places;
  /** The frequency that the file states apart from its columns. */
  frequency?: StatedFrequency;
}

type Filled = Partial<Record<Role, FilledColumn>>;

/** The field that a table's columns, or an archive's arrays, describe. */
export function fieldFromColumns(source: ColumnSource, options: ReadOptions): FieldFile {
  const { rows, perSample, ...marked } = applyMarks(source.marks, source.values[0].length, source.places);
  const filled: Filled = Object.fromEntries(
    Object.entries(source.columns).map(([role, column], i) => [
      role,
      { ...column, values: pick(source.values[i], rows) },
    ]),
  );
  checkLimits(filled, (sample) => placesText(source.places, [rows[sample]]));
  const notes: Notes = { understood: [], warnings: marked.warnings };
  const { crossRe, crossIm, range } = filled;
  const field: FieldMap = {
    samples: {
      ...directionsOf(filled, options, notes),
      range: range?.values.map((r) => r * LENGTHS[range.unit]),
      ...perSample,
    },
    co: valuesOf(filled, options, notes),
    cross: crossRe && crossIm && { re: crossRe.values, im: crossIm.values },
  };
  checkBeamPlace(filled, field, options);
  if (field.cross) notes.understood.push(`Cross-polar: ${described(crossRe!, crossIm!)}`);
  if (range) notes.understood.push(`Range: ${described(range)}`);
  notes.understood.push(...marked.understood);

  const hertz = filled.frequency?.values.map((value) => value * FREQUENCIES[filled.frequency!.unit]);
  const listed = [...new Set(hertz)].filter((value) => value > 0).sort((a, b) => a - b);
  const { index, frequency, understood } = chooseSet(
    listed.length ? listed.map(exactFrequency) : [source.frequency],
    options,
  );
  notes.understood.push(...understood);
  if (listed.length < 2) return { field, frequency, ...notes };
  return {
    field: pickField(
      field,
      indicesWhere(hertz!.length, (i) => hertz![i] === listed[index]),
    ),
    frequency,
    ...notes,
  };
}

function checkLimits({ u, v, amplitude, range }: Filled, placeOf: (sample: number) => string): void {
  const refuse = (column: Filled[Role], isBad: (value: number) => boolean, reason: string): void => {
    const at = column?.values.findIndex(isBad) ?? -1;
    if (at >= 0) throw new InputError(`${placeOf(at)}: ${quoted(column!.heading)} is ${column!.values[at]}, ${reason}`);
  };
  for (const cosine of [u, v]) {
    refuse(
      cosine,
      (value) => Math.abs(value) > 1 && Number.isFinite(value),
      'which no direction cosine can be; angles are named az and el',
    );
  }
  if (amplitude?.unit === 'linear') {
    const fix = 'if it is in dB, name it amplitude_db or give --amplitude-unit db';
    refuse(amplitude, (value) => value < 0, `but a linear amplitude cannot be negative: ${fix}`);
  }
  refuse(range, (value) => value <= 0, 'but a range must be positive');
}

function checkBeamPlace({ u, v, az, el, theta, phi }: Filled, { samples, co }: FieldMap, options: ReadOptions): void {
  if (!(options.beamOnAxis ?? az)) return;
  // Absolute angles may lie behind the dish, where (u, v) no longer tells where they are.
  const angles = az && el && [az, el].map(({ values, unit }) => values.map((value) => value * ANGLES[unit]));
  const beam = beamOffAxis(angles ?? [samples.u, samples.v], co);
  const names = [(u ?? az ?? theta)!, (v ?? el ?? phi)!].map(({ heading }) => quoted(heading)).join(' and ');
  if (beam) refuseAbsoluteAngles(angles ? names : `u and v, by ${names}`, angles ? beam : beam.map(Math.asin));
}

function described(...columns: Column[]): string {
  return columns
    .map(({ heading, unit }) => quoted(heading) + (unit ? ` (${unit.replace('db', 'dB')})` : ''))
    .join(' and ');
}

function directionsOf({ u, v, az, el, theta, phi }: Filled, options: ReadOptions, notes: Notes): Samples {
  const [first, second] = [(u ?? az ?? theta)!, (v ?? el ?? phi)!];
  if (u && v) {
    notes.understood.push(`Directions: ${described(u, v)}, as direction cosines`);
    notes.warnings.push(...idleFlags(options, ['angleUnit', 'elevation'], 'u and v are direction cosines'));
    return { u: u.values, v: v.values };
  }
  const { elevation = 0 } = options;
  const assumed = options.elevation === undefined ? ' (--elevation-deg is not given)' : '';
  const meaning = az
    ? `offsets on the sky from a source at ${Number((elevation / DEGREE).toPrecision(9))}° elevation${assumed}`
    : 'θ from the axis and φ from x toward y';
  notes.understood.push(`Directions: ${described(first, second)}, as ${meaning}`);
  if (theta) notes.warnings.push(...idleFlags(options, ['elevation'], 'the directions are θ and φ'));
  const samples = { u: new Float64Array(first.values.length), v: new Float64Array(first.values.length) };
  const [firstUnit, secondUnit] = [ANGLES[first.unit], ANGLES[second.unit]];
  for (let i = 0; i < samples.u.length; i++) {
    const [a, b] = [first.values[i] * firstUnit, second.values[i] * secondUnit];
    // An offset of −2° may be written 358°, and must be wrapped before it is divided by cos(elevation).
    [samples.u[i], samples.v[i]] = az ? forwardOffsets(wrapAngle(a), b, elevation) : directionOfAngles(a, b);
  }
  return samples;
}

function forwardOffsets(crossElevation: number, offset: number, elevation: number): [number, number] {
  const pointed = elevation - offset;
  const azimuth = crossElevation / Math.cos(elevation);
  const along = Math.sin(elevation) * Math.sin(pointed) + Math.cos(elevation) * Math.cos(pointed) * Math.cos(azimuth);
  return along <= 0 ? BEHIND : directionOfOffsets(crossElevation, offset, elevation);
}

function valuesOf(filled: Filled, options: ReadOptions, notes: Notes): ComplexArray {
  const { re, im } = filled;
  if (re && im) {
    notes.understood.push(`Values: ${described(re, im)}, as real and imaginary parts`);
    notes.warnings.push(
      ...idleFlags(options, ['amplitudeUnit', 'phaseUnit'], 'the values are real and imaginary parts'),
    );
    return { re: re.values, im: im.values };
  }
  const [amplitude, phase] = [(filled.amplitude ?? filled.level)!, filled.phase!];
  notes.understood.push(`Values: ${described(amplitude, phase)}, as amplitude and phase`);
  notes.warnings.push(...phaseUnitDoubts(phase), ...amplitudeUnitDoubts(amplitude, options));
  const size = amplitude.unit === 'db' ? amplitude.values.map(fromDb) : amplitude.values;
  const unit = ANGLES[phase.unit];
  return {
    re: tabulate(size.length, (i) => size[i] * Math.cos(phase.values[i] * unit)),
    im: tabulate(size.length, (i) => size[i] * Math.sin(phase.values[i] * unit)),
  };
}
