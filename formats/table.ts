import { InputError, within } from '../model/input-error.js';
import { findHeader } from './text/header.js';
import { ANGLES, findColumn, LENGTHS, type Quantity, type Units } from './text/headings.js';
import { quoted, readLines } from './text/lines.js';
import { readRows } from './text/rows.js';

export interface WantedColumns<R extends string, O extends string> {
  /** Names such as `dz_mm`. The file may state another unit of the same kind, and the values are then converted. */
  required: readonly R[];
  optional?: readonly O[];
  /** The headings from --columns, in place of the file's own. */
  names?: string[];
  /** Whether an empty or NaN cell comes back as NaN. Otherwise it is an error. */
  allowMissing?: boolean;
}

export interface Columns<R extends string, O extends string> {
  columns: Record<R, Float64Array> & Partial<Record<O, Float64Array>>;
  /** Each row's line in the file, from 1. */
  lines: Int32Array;
}

const KINDS_OF_UNIT: Units[] = [LENGTHS, ANGLES, { m2: 1, cm2: 1e-4, mm2: 1e-6 }, { db: 1 }];

/** Named columns of numbers from a text table, however it was saved. */
export function readColumns<R extends string, O extends string = never>(
  bytes: Uint8Array,
  { required, optional = [], names, allowMissing }: WantedColumns<R, O>,
): Columns<R, O> {
  const { lines: text } = readLines(bytes);
  const wanted = [...required, ...optional].map(quantityNamed);
  const header = findHeader(text, wanted, names);
  const found = within(header.place, () =>
    wanted.flatMap((quantity, order) => {
      const { key, unit, sizes } = quantity;
      const column = findColumn(header.headings, quantity, unit);
      if (!column && order >= required.length) return [];
      if (!column) {
        const present = quoted(header.headings.join(', '));
        throw new InputError(`found no column ${key} among ${present}: expected ${required.join(', ')}`);
      }
      if (sizes && !column.unit) {
        throw new InputError(`column ${quoted(column.heading)} states no unit: name it ${key} if it is in ${unit}`);
      }
      return [{ key, ...column, scale: sizes ? sizes[column.unit] / sizes[unit] : 1 }];
    }),
  );
  const { values, lines } = readRows(
    text,
    header,
    found.map(({ index }) => index),
  );
  const entries = found.map(({ key, heading, scale }, order) => {
    const column = values[order].map((value) => (Number.isFinite(value) ? value * scale : NaN));
    const missing = allowMissing ? -1 : column.findIndex(Number.isNaN);
    if (missing >= 0) throw new InputError(`line ${lines[missing]}: column ${quoted(heading)} has no finite value`);
    return [key, column];
  });
  return { columns: Object.fromEntries(entries) as Columns<R, O>['columns'], lines };
}

function quantityNamed(key: string): Quantity & { key: string; unit: string; sizes?: Units } {
  const words = key.toLowerCase().split('_');
  const unit = words[words.length - 1];
  const sizes = words.length > 1 ? KINDS_OF_UNIT.find((kind) => unit in kind) : undefined;
  if (sizes) return { key, unit, sizes, names: [words.slice(0, -1).join('')], units: Object.keys(sizes) };
  // A direction cosine has no unit, so "u (deg)" is something else.
  return { key, unit, names: [words.join('')], units: key === 'u' || key === 'v' ? [] : undefined };
}
