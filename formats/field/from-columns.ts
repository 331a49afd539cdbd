import { InputError } from '../../model/input-error.js';
import type { FieldMap } from '../../model/samples.js';
import { indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { FREQUENCIES, LENGTHS } from '../text/headings.js';
import { quoted } from '../text/lines.js';
import { described, type FieldColumns, type Filled } from './columns.js';
import { checkBeamPlace, directionsOf } from './directions.js';
import type { FieldFile, Notes, ReadOptions } from './format.js';
import { chooseSet, exactFrequency, likeliestFrequencyUnit, type StatedFrequency } from './frequency.js';
import { applyMarks } from './marked-rows.js';
import type { Marks } from './marks.js';
import { type Places, placesText } from './places.js';
import type { Role } from './quantities.js';
import { valuesOf } from './values.js';

export interface ColumnSource {
  columns: FieldColumns;
  /** The numbers of each of `columns`, in the same order. */
  values: Float64Array[];
  marks: Marks;
  places: Places;
  /** The frequency that the file states apart from its columns. */
  frequency?: StatedFrequency;
  /** Set where the linear amplitudes are squares. */
  arePowers?: boolean;
}

/** The field that a table's columns, or an archive's arrays, describe. */
export function fieldFromColumns(source: ColumnSource, options: ReadOptions): FieldFile {
  const { rows: allRows, perSample, ...marked } = applyMarks(source.marks, source.values[0].length, source.places);
  const hertz = source.columns.frequency && frequenciesOf(source, allRows, options);
  const listed = [...new Set(hertz)].filter((value) => value > 0 && value < Infinity).sort((a, b) => a - b);
  const chosen = chooseSet(listed.length ? listed.map(exactFrequency) : [source.frequency], options);
  const kept = listed.length > 1 ? indicesWhere(allRows.length, (i) => hertz![i] === listed[chosen.index]) : undefined;
  const own = (values: ArrayLike<number>): Float64Array => (kept ? pick(values, kept) : Float64Array.from(values));
  const rows = own(allRows);
  const filled: Filled = Object.fromEntries(
    Object.entries(source.columns).map(([role, column], i) => {
      const { factor = 1, zero = 0 } = options.scales?.[column.heading] ?? {};
      return [role, { ...column, values: rows.map((row) => factor * (source.values[i][row] - zero)) }];
    }),
  );
  checkLimits(filled, (sample) => placesText(source.places, [rows[sample]]));
  const notes: Notes = { understood: [], warnings: marked.warnings };
  const { range, defocus } = filled;
  const { u, v, angles, elevation } = directionsOf(filled, options, notes);
  const { co, cross, axis, power } = valuesOf(filled, { u, v, angles, arePowers: source.arePowers }, options, notes);
  const marks = Object.fromEntries(Object.entries(perSample).map(([mark, values]) => [mark, own(values)]));
  const field: FieldMap = {
    samples: { u, v, range: range?.values.map((r) => r * LENGTHS[range.unit]), ...marks },
    co,
    cross,
  };
  checkBeamPlace(filled, field, options);
  if (range) notes.understood.push(`Range: ${described(range)}`);
  for (const [heading, { factor, zero }] of Object.entries(options.scales ?? {}))
    notes.understood.push(`Scale: ${quoted(heading)}${zero ? `, less ${zero},` : ''} is multiplied by ${factor}`);
  notes.understood.push(...marked.understood, ...chosen.understood);
  return {
    field,
    frequency: chosen.frequency,
    power,
    defocus: defocus?.values.map((d) => d * LENGTHS[defocus.unit]),
    axis,
    angles,
    elevation,
    ...notes,
  };
}

/** The frequency column, in hertz. */
function frequenciesOf({ columns, values }: ColumnSource, rows: Int32Array, { frequency }: ReadOptions): Float64Array {
  const stated = pick(values[Object.keys(columns).indexOf('frequency')], rows);
  const unit =
    FREQUENCIES[columns.frequency!.unit] ?? likeliestFrequencyUnit(stated.find((value) => value > 0) ?? 1, frequency);
  return stated.map((value) => value * unit);
}

function checkLimits(filled: Filled, placeOf: (sample: number) => string): void {
  const { u, v, range } = filled;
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
  for (const [role, amplitude] of Object.entries(filled)) {
    if (!role.endsWith('.amplitude') || amplitude.unit !== 'linear') continue;
    const fix = 'if it is in dB, name it amplitude_db or give --amplitude-unit db';
    refuse(amplitude, (value) => value < 0, `but a linear amplitude cannot be negative: ${fix}`);
  }
  refuse(range, (value) => value <= 0, 'but a range must be positive');
}
