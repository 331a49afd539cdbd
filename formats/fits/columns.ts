import { InputError } from '../../model/input-error.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import type { NamedColumn } from '../tables/table.js';
import { parseNumber } from '../text/number.js';
import { type FitsUnit, GETTERS, physical } from './read.js';

/** Each type of a binary table's cell: its bytes, and its BITPIX where it holds numbers. */
const TYPES: Record<string, [bytes: number, bits?: number] | undefined> = {
  L: [1, 8],
  X: [1 / 8],
  A: [1],
  B: [1, 8],
  I: [2, 16],
  J: [4, 32],
  K: [8, 64],
  E: [4, -32],
  D: [8, -64],
  C: [8, -32],
  M: [16, -64],
  P: [8],
  Q: [16],
};
const TRUE = 'T'.charCodeAt(0);
const MOST_FIELDS = 999;

export function withUnit(name: string, unit: string | undefined): string {
  return unit ? `${name} [${unit}]` : name;
}

const damaged = (keyword: string): InputError =>
  new InputError(`the FITS table is damaged: ${keyword} does not fit its rows`);

function binaryColumns(table: FitsUnit, fields: number[]): NamedColumn[] {
  const [width, rows] = table.axes;
  let next = 0;
  return fields.flatMap((n): NamedColumn[] => {
    const [, count = '', type = ''] = /^(\d*)(\w)/.exec(table.text(`TFORM${n}`) ?? '') ?? [];
    const [repeat, [bytes, bits] = [NaN], start] = [Number(count || 1), TYPES[type], next];
    next += Math.ceil(repeat * bytes);
    if (!(next <= width)) throw damaged(`TFORM${n}`);
    const [name, unit] = [table.text(`TTYPE${n}`) ?? `column ${n}`, table.text(`TUNIT${n}`)];
    if (!bits) return [{ heading: name }];
    const part = (heading: string, offset: number): NamedColumn => ({
      heading: withUnit(heading, unit),
      values() {
        const stored = tabulate(rows * repeat, (i) =>
          GETTERS[bits]!(table.data, Math.floor(i / repeat) * width + start + (i % repeat) * bytes + offset),
        );
        return type === 'L'
          ? stored.map((letter) => Number(letter === TRUE))
          : physical(table, [`TSCAL${n}`, `TZERO${n}`, `TNULL${n}`], stored);
      },
      isComplexPart: 'CM'.includes(type),
    });
    return 'CM'.includes(type) ? [part(`${name}.re`, 0), part(`${name}.im`, bytes / 2)] : [part(name, 0)];
  });
}

function textColumns(table: FitsUnit, fields: number[]): NamedColumn[] {
  const [width, rows] = table.axes;
  const bytes = new Uint8Array(table.data.buffer, table.data.byteOffset, table.data.byteLength);
  const decoder = new TextDecoder();
  return fields.map((n) => {
    const [, type, length] = /^(\w)(\d+)/.exec(table.text(`TFORM${n}`) ?? '') ?? [];
    const start = (table.number(`TBCOL${n}`) ?? NaN) - 1;
    if (!(start >= 0 && Number(length) > 0 && start + Number(length) <= width)) throw damaged(`TBCOL${n}`);
    const cell = (row: number): string =>
      decoder.decode(bytes.subarray(row * width + start, row * width + start + Number(length)));
    const heading = withUnit(table.text(`TTYPE${n}`) ?? `column ${n}`, table.text(`TUNIT${n}`));
    const values = (): Float64Array =>
      physical(
        table,
        [`TSCAL${n}`, `TZERO${n}`],
        tabulate(rows, (row) => parseNumber(cell(row).trim()) ?? NaN),
      );
    return type === 'A' ? { heading } : { heading, values };
  });
}

export function isFitsTable(unit: FitsUnit): boolean {
  return /^(?:BIN)?TABLE$/.test(unit.text('XTENSION') ?? '') && unit.axes.length === 2;
}

/** The columns of a binary or an ASCII table. Where cells hold arrays, those follow one another. */
export function fitsColumns(table: FitsUnit): NamedColumn[] {
  const fields = Array.from({ length: Math.min(MOST_FIELDS, table.number('TFIELDS') ?? 0) }, (_, i) => i + 1);
  return (table.text('XTENSION') === 'TABLE' ? textColumns : binaryColumns)(table, fields);
}
