import { InputError } from '../../model/input-error.js';
import { isBlank, isComment, rowAt, splitCells } from './cells.js';
import type { Header } from './header.js';
import { quoted } from './lines.js';
import { isNumber, isValue, looksCutShort, parseNumber } from './number.js';

/** The last row is compared with the rows among this many at the end. */
const ROWS_COMPARED = 200;

export interface Rows {
  /** One array for each column asked for. NaN marks a missing value. */
  values: Float64Array[];
  /** Each row's line, from 1. */
  lines: Int32Array;
  hasDecimalCommas: boolean;
}

/** Sees the cells of each row, which is counted from 0. A row that it calls void may hold anything. */
export type RowScreen = (cells: string[], row: number) => 'void' | 'data';

/** The numbers in the columns at `indices`. Other columns may hold anything. */
export function readRows(text: string[], header: Header, indices: number[], screen?: RowScreen): Rows {
  const { headings, start } = header;
  const values = indices.map(() => new Float64Array(text.length - start));
  const lines = new Int32Array(text.length - start);
  const firstRow = cellsOf(rowAt(text, start)[0], header);
  // A row may leave out notes at its end, but no number: the rest could have slipped into the wrong columns.
  let fewest = Math.max(...indices, firstRow.slice(0, headings.length).findLastIndex(isNumber)) + 1;
  // Names that are divided by spaces, or typed by hand, line up with the data only if they are as many.
  if (firstRow.length < headings.length && (header.delimiter === 'spaces' || !header.text)) fewest = headings.length;
  const marks: DecimalMarks = { onlyThousands: true };
  const end = endOfData(text, header);
  let count = 0;
  for (let at = start; at < end; at++) {
    if (isBlank(text[at]) || isComment(text[at]) || text[at] === header.text) continue;
    const line = at + 1;
    const [row, last] = rowAt(text, at);
    at = last;
    const cells = cellsOf(row, header);
    const isVoid = screen?.(cells, count) === 'void';
    // Among spaces an empty cell leaves no trace, so only a full row shows which cell voids it.
    const isShort = cells.length < fewest && !(isVoid && header.delimiter !== 'spaces');
    if (isShort || cells.length > headings.length) refuseCount(row, cells, header, line, line === end);
    for (let column = 0; column < indices.length; column++) {
      const cell = cells[indices[column]] ?? '';
      const value = parseNumber(cell) ?? (isVoid ? NaN : undefined);
      if (value === undefined) {
        const cut = line === text.length ? '; the file may have been cut short' : '';
        const heading = quoted(headings[indices[column]]);
        throw new InputError(`line ${line}: ${quoted(cell)} in column ${heading} is not a number${cut}`);
      }
      if (!isVoid) noteDecimalMark(marks, cell, line);
      values[column][count] = value;
    }
    lines[count++] = line;
  }
  if (count === 0) throw new InputError('found no rows of numbers');
  checkDecimalMarks(marks, header);
  if (lines[count - 1] === text.length) checkLastRow(text, header, lines.subarray(0, count), indices);
  return {
    values: values.map((column) => column.slice(0, count)),
    lines: lines.slice(0, count),
    hasDecimalCommas: marks.comma !== undefined,
  };
}

/** The cells of a row, without a comment or empty cells after the last column. */
function cellsOf(row: string, { headings, delimiter }: Header): string[] {
  const count = headings.length;
  const comment = row.includes('#') ? row.search(/\s#(?![A-Z])/) : -1;
  const uncommented = comment < 0 ? [] : splitCells(row.slice(0, comment), delimiter, count);
  const cells = uncommented.length === count ? uncommented : splitCells(row, delimiter, count);
  while (cells.length > count && cells[cells.length - 1] === '') cells.pop();
  const endsInWords = delimiter === 'spaces' && cells.length > count && parseNumber(cells[count - 1]) === undefined;
  return endsInWords ? [...cells.slice(0, count - 1), cells.slice(count - 1).join(' ')] : cells;
}

/** The index after the last line of data. Closing words such as "End of scan" are no data. */
function endOfData(text: string[], header: Header): number {
  const isData = (line: string): boolean =>
    !isBlank(line) && !isComment(line) && (!/^\W*\p{L}{3}/u.test(line) || cellsOf(line, header).some(isValue));
  return text.findLastIndex(isData) + 1;
}

function refuseCount(row: string, cells: string[], header: Header, line: number, isLast: boolean): never {
  const { headings, place, delimiter } = header;
  let cause = 'start the line with # if it is no data';
  if (cells.length < headings.length && isLast) cause = 'the file seems to have been cut short';
  if (cells.length > headings.length && delimiter === 'commas' && !row.includes('.')) {
    cause = 'with decimal commas, the columns must be divided by semicolons or tabs';
  }
  throw new InputError(
    `line ${line}: ${place} names ${headings.length} columns, but ${quoted(row)} has ${cells.length}; ${cause}`,
  );
}

interface DecimalMarks {
  point?: { cell: string; line: number };
  comma?: { cell: string; line: number };
  /** Whether every comma so far could as well separate thousands. */
  onlyThousands: boolean;
}

function noteDecimalMark(marks: DecimalMarks, cell: string, line: number): void {
  if (!cell.includes(',') || cell.indexOf('.') > cell.indexOf(',')) {
    if (cell.includes('.')) marks.point ??= { cell, line };
  } else {
    marks.comma ??= { cell, line };
    marks.onlyThousands &&= /^[+-]?[1-9]\d{0,2},\d{3}$/.test(cell);
  }
}

function checkDecimalMarks({ point, comma, onlyThousands }: DecimalMarks, { delimiter }: Header): void {
  if (comma && point) {
    throw new InputError(
      `line ${comma.line}: ${quoted(comma.cell)} has a comma, but ${quoted(point.cell)} on line ${point.line} has a ` +
        'point: use one decimal mark, and no thousands separator',
    );
  }
  if (comma && onlyThousands && delimiter !== 'semicolons') {
    throw new InputError(
      `line ${comma.line}: the comma in ${quoted(comma.cell)} could mark decimals or thousands: use a decimal point`,
    );
  }
}

/** The last row has no line break after it, so its last cell may be incomplete. */
function checkLastRow(text: string[], header: Header, lines: Int32Array, indices: number[]): void {
  const rows = Array.from(lines.subarray(-ROWS_COMPARED), (line) => cellsOf(text[line - 1], header));
  const last = rows.pop()!;
  const column = last.length - 1;
  const above = rows.map((cells) => cells[column]).filter(isNumber);
  const isMarkedMissing = /^n/i.test(last[column]);
  if (indices.includes(column) && !isMarkedMissing && looksCutShort(last[column], above)) {
    throw new InputError(
      `line ${text.length}: the file seems to have been cut short, since it ends in ${quoted(last[column])}, with ` +
        'fewer digits than the rows above; if it is whole, end it with a line break',
    );
  }
}
