import { InputError, within } from '../model/input-error.js';
import type { StatedFrequency } from './field/frequency.js';
import { placesText } from './field/places.js';
import { openTable } from './tables/open.js';
import { unusedHeadings } from './tables/table.js';
import { ANGLES, type Column, findColumn, LENGTHS, type Quantity, type Units } from './text/headings.js';
import { quoted } from './text/lines.js';

export interface WantedColumns<R extends string, O extends string> {
  /** Names such as `dz_mm`. The file may state another unit of the same kind, and the values are then converted. */
  required: readonly R[];
  optional?: readonly O[];
  /** Other names that a column may go by, without its unit, in lower case and with nothing between their words. */
  aliases?: Partial<Record<R | O, string[]>>;
  /** Columns of text that the table may have, each with its other names. */
  words?: Record<string, string[]>;
  /** The headings from --columns, in place of the file's own. */
  names?: string[];
  /** Whether an empty or NaN cell comes back as NaN, in every column or in those listed. Otherwise it is an error. */
  allowMissing?: boolean | readonly (R | O)[];
}

export interface Columns<R extends string, O extends string> {
  columns: Record<R, Float64Array> & Partial<Record<O, Float64Array>>;
  words: Partial<Record<string, string[]>>;
  /** Each row's line in the file, from 1. In a file without lines, its number. */
  lines: Int32Array;
  /** The headings of the other columns. */
  unused: string[];
  frequency?: StatedFrequency;
}

const KINDS_OF_UNIT: Units[] = [LENGTHS, ANGLES, { m2: 1, cm2: 1e-4, mm2: 1e-6 }, { db: 1 }];

type NamedQuantity = Quantity & { key: string; unit: string; sizes?: Units };

function columnsAmong(
  headings: string[],
  wanted: NamedQuantity[],
  required: readonly string[],
): (Column & { key: string; scale: number })[] {
  return wanted.flatMap((quantity, order) => {
    const { key, unit, sizes } = quantity;
    const column = findColumn(headings, quantity, unit);
    if (!column && order >= required.length) return [];
    if (!column)
      throw new InputError(
        `found no column ${key} among ${quoted(headings.join(', '))}: expected ${required.join(', ')}`,
      );
    if (sizes && !column.unit)
      throw new InputError(`column ${quoted(column.heading)} states no unit: name it ${key} if it is in ${unit}`);
    return [{ key, ...column, scale: sizes ? sizes[column.unit] / sizes[unit] : 1 }];
  });
}

/** Named columns of numbers from a table, however it was saved. */
export function readColumns<R extends string, O extends string = never>(
  bytes: Uint8Array,
  { required, optional = [], aliases, words = {}, names, allowMissing = false }: WantedColumns<R, O>,
): Columns<R, O> {
  const wanted = [...required, ...optional].map((key) => quantityNamed(key, aliases?.[key]));
  const table = openTable(bytes, wanted, { columns: names });
  const found = within(table.place, () => columnsAmong(table.headings, wanted, required));
  const indices = found.map(({ index }) => index);
  if (indices.length === 0)
    throw new InputError(
      `${table.place}: found none of ${optional.join(', ')} among ${quoted(table.headings.join(', '))}`,
    );
  const texts = Object.entries(words).flatMap(([key, others]) => {
    const column = within(table.place, () => findColumn(table.headings, { names: [key, ...others] }));
    return column ? [{ key, index: column.index }] : [];
  });
  const { values, places, cells } = table.read(indices, { texts: texts.map(({ index }) => index) });
  const entries = found.map(({ key, heading, scale }, order) => {
    const column = values[order].map((value) => (Number.isFinite(value) ? value * scale : NaN));
    const mayLack = typeof allowMissing === 'boolean' ? allowMissing : allowMissing.includes(key as R);
    const missing = mayLack ? -1 : column.findIndex(Number.isNaN);
    if (missing >= 0)
      throw new InputError(`${placesText(places, [missing])}: column ${quoted(heading)} has no finite value`);
    return [key, column];
  });
  return {
    columns: Object.fromEntries(entries) as Columns<R, O>['columns'],
    lines: places.numbers ?? Int32Array.from(values[0], (_, i) => i + 1),
    words: Object.fromEntries(texts.map(({ key }, i) => [key, cells[i]])),
    unused: unusedHeadings(table, [...indices, ...texts.map(({ index }) => index)]),
    frequency: table.frequency,
  };
}

export function quantityNamed(key: string, aliases: string[] = []): NamedQuantity {
  const words = key.toLowerCase().split('_');
  const unit = words[words.length - 1];
  const sizes = words.length > 1 ? KINDS_OF_UNIT.find((kind) => unit in kind) : undefined;
  if (sizes) return { key, unit, sizes, names: [words.slice(0, -1).join(''), ...aliases], units: Object.keys(sizes) };
  // A direction cosine has no unit, so "u (deg)" is something else.
  return { key, unit, names: [words.join(''), ...aliases], units: key === 'u' || key === 'v' ? [] : undefined };
}
