import { InputError } from '../../model/input-error.js';
import { quoted } from '../text/lines.js';
import { looksCutShort, parseNumber } from '../text/number.js';

/** A place in a GRASP file: `at` lines have been read, so it is also the number of the line read last. */
export interface Cursor {
  lines: string[];
  at: number;
}

function wordsOf(line: string): string[] {
  return line.match(/[^\s,]+/g) ?? [];
}

/** The numbers on a line, or undefined if it holds anything else. */
export function numbersOn(line: string): number[] | undefined {
  const numbers = wordsOf(line).map(parseNumber);
  return numbers.includes(undefined) ? undefined : (numbers as number[]);
}

/** Moves to the next line that is not blank, and says whether there is one. */
export function hasMore(cursor: Cursor): boolean {
  while (cursor.at < cursor.lines.length && cursor.lines[cursor.at].trim() === '') cursor.at++;
  return cursor.at < cursor.lines.length;
}

export function refuse({ at }: Cursor, cause: string): never {
  throw new InputError(`line ${at}: ${cause}`);
}

export function refuseEnd({ lines }: Cursor, missing: string): never {
  const at = lines.findLastIndex((line) => line.trim() !== '') + 1;
  refuse({ lines, at }, `the file ends before ${missing}: it was cut short`);
}

function nextNumbers(cursor: Cursor, count: number, what: () => string): number[] {
  if (!hasMore(cursor)) refuseEnd(cursor, what());
  const line = cursor.lines[cursor.at++];
  const numbers = numbersOn(line);
  if (numbers?.length === count) return numbers;
  const cut = cursor.at === cursor.lines.length ? ': the file was cut short' : '';
  refuse(
    cursor,
    `expected ${count === 1 ? 'a number' : `${count} numbers`} for ${what()}, but found ${quoted(line)}${cut}`,
  );
}

/** A line of parameters, as GRASP names them. As in Fortran, those that start with I to N are whole, as is V_NUM. */
export function nextRecord(cursor: Cursor, names: string): number[] {
  const fields = names.split(' ');
  const numbers = nextNumbers(cursor, fields.length, () => names);
  fields.forEach((name, i) => {
    const isWhole = /^(?:[I-N]|V_NUM)/.test(name);
    if (!(isWhole ? Number.isInteger : Number.isFinite)(numbers[i])) {
      refuse(cursor, `${name} is ${numbers[i]}, but must be a ${isWhole ? 'whole' : 'finite'} number`);
    }
  });
  return numbers;
}

/** Reads `count` lines of field values and hands each on. Nothing is set aside for a count that the file cannot meet. */
export function eachPoint(
  cursor: Cursor,
  { count, components, of }: { count: number; components: number; of: string },
  take: (index: number, values: number[]) => void,
): void {
  for (let i = 0; i < count; i++) {
    take(
      i,
      nextNumbers(cursor, 2 * components, () => `point ${i + 1} of ${count} in ${of}`),
    );
  }
  if (count === 0 || cursor.at < cursor.lines.length) return;
  const words = cursor.lines.slice(-Math.min(count, 20)).flatMap(wordsOf);
  const last = words.pop()!;
  if (looksCutShort(last, words)) refuse(cursor, `the file was cut short, in the middle of the number ${quoted(last)}`);
}

/** Reals in Fortran's E18.10, where the mantissa starts with "0.". */
export function realFields(...values: number[]): string {
  return values.map((value) => fortranReal(value).padStart(18)).join('');
}

function fortranReal(value: number): string {
  if (!Number.isFinite(value)) return 'NaN';
  const text = Math.abs(value).toExponential(9);
  const power = Number(text.slice(12)) + 1;
  // Fortran would drop the E of a three-digit exponent, which many readers cannot follow. So small a field is zero.
  if (value === 0 || power < -99) return '0.0000000000E+00';
  const exponent = `${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
  return `${value < 0 ? '-' : ''}0.${text[0]}${text.slice(2, 11)}E${exponent}`;
}

export function integerFields(width: number, ...values: number[]): string {
  return values.map((value) => ` ${value}`.padStart(width)).join('');
}
