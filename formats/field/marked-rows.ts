import { InputError } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import { extent, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { quoted } from '../text/lines.js';
import type { Notes } from './format.js';
import { DURATIONS, voidsSample, type Mark, type MarkColumn, type Marks } from './marks.js';
import { placesText, type Places } from './places.js';

export interface MarkedRows extends Notes {
  /** The rows that no flag or weight voids. */
  rows: Int32Array;
  /** What the marks say of each of those. */
  perSample: Pick<Samples, 'time' | 'weight' | 'boresight'>;
}

/** Leaves out the rows that are flagged or weigh nothing, and reads the marks of the rest. */
export function applyMarks(given: Marks, total: number, places: Places): MarkedRows {
  const notes: Notes = { understood: [], warnings: [] };
  const marks = meaningful(given, total, notes);
  const voids = (mark: Mark, row: number): boolean => {
    const column = marks[mark];
    return column !== undefined && voidsSample(mark, column.isText?.[row] ? undefined : column.values[row]);
  };
  const isVoid = (row: number): boolean => voids('flag', row) || voids('slew', row) || voids('weight', row);
  const [voided, rows] = [indicesWhere(total, isVoid), indicesWhere(total, (row) => !isVoid(row))];
  const causes = [
    voided.some((row) => voids('flag', row)) && `${quoted(marks.flag!.heading)} is not 0`,
    voided.some((row) => voids('slew', row)) && `${quoted(marks.slew!.heading)} is not 0`,
    voided.some((row) => voids('weight', row)) && `${quoted(marks.weight!.heading)} is 0`,
  ];
  const cause = causes.filter(Boolean).join(' or ');
  if (total > 0 && rows.length === 0) {
    throw new InputError(
      `no sample is usable, since in every row ${cause}: if the column means something else, rename it`,
    );
  }
  if (voided.length > 0)
    notes.warnings.push(`left out ${voided.length} of ${total} samples where ${cause}: ${placesText(places, voided)}`);

  const { flag, weight, time, boresight } = marks;
  if (flag) notes.understood.push(`Flags: ${quoted(flag.heading)}, where 0 marks a sound sample`);
  if (weight) notes.understood.push(`Weights: ${quoted(weight.heading)}, as inverse variances`);
  if (boresight) notes.understood.push(`Visits to the axis: where ${quoted(boresight.heading)} is not 0`);
  const perSample = {
    time: (time && timesOf(time, rows, places, notes)) ?? Float64Array.from(rows, (row) => row + 1),
    ...(weight && { weight: weightsOf(weight, rows, places) }),
    ...(boresight && {
      boresight: Float64Array.from(rows, (row) => boresight.values[row] || (boresight.isText?.[row] ?? 0)),
    }),
  };
  return { rows, perSample, ...notes };
}

/** A column with no number in it says nothing, unless its words stand out among empty cells, as a flag's may. */
function meaningful(marks: Marks, total: number, notes: Notes): Marks {
  const entries = Object.entries(marks).filter(([mark, { heading, values, isText }]) => {
    if (mark === 'time' || !values.subarray(0, total).every(Number.isNaN)) return true;
    const words = indicesWhere(total, (row) => isText?.[row] === 1).length;
    if (words === 0) return false;
    if (words < total && mark !== 'weight') return true;
    notes.warnings.push(`column ${quoted(heading)} is not used, since it holds words and no numbers`);
    return false;
  });
  return Object.fromEntries(entries);
}

function weightsOf({ heading, values, isText }: MarkColumn, rows: Int32Array, places: Places): Float64Array {
  const bad = rows.find((row) => isText?.[row] === 1 || values[row] < 0 || values[row] === Infinity);
  if (bad === undefined) return pick(values, rows);
  throw new InputError(
    `${placesText(places, [bad])}: ${quoted(heading)} is ${isText?.[bad] ? 'not a number' : values[bad]}, but a weight ` +
      'is an inverse variance: expected a finite number above 0, or 0 to leave the sample out',
  );
}

/** The times in seconds, or as they stand if they state no unit. Undefined where they cannot order every sample. */
function timesOf(column: MarkColumn, rows: Int32Array, places: Places, notes: Notes): Float64Array | undefined {
  const { heading, unit, values } = column;
  const times = pick(values, rows).map((time) => time * (unit ? DURATIONS[unit] : 1));
  const untimed = rows.filter((row) => !Number.isFinite(values[row]));
  const [first, last] = extent(times);
  if (untimed.length === 0 && (last > first || rows.length === 1)) {
    notes.understood.push(`Time: ${quoted(heading)}${unit ? ` (${unit})` : ', for its order and spacing'}`);
    return times;
  }
  const fault = untimed.length > 0 ? `gives no time at ${placesText(places, untimed)}` : 'never changes';
  const text = `the order of the rows, since ${quoted(heading)} ${fault}`;
  // A bare `time` is often a note for people, while a unit promises numbers.
  if (unit) notes.warnings.push(`time is taken from ${text}`);
  else notes.understood.push(`Time: ${text}`);
  return undefined;
}
