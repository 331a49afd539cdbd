const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
/** Fortran writes D for double precision, and drops the letter before a three-digit exponent. */
const FORTRAN = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))(?:[dDqQ]([+-]?\d+)|(?<=\.\d*)([+-]\d{3}))$/;
/** Thousands separators that cannot be taken for a decimal mark. */
const GROUPED = /^[+-]?[1-9]\d{0,2}(?:(?:,\d{3})+\.\d+|(?:\.\d{3})+,\d+|(?:[\u00a0\u202f']\d{3})+(?:[.,]\d+)?)$/;
const MISSING = /^(?:|[+-]?nan(?:\(\w*\))?|#?n\/?a|null|none|--?|#(?:num|value|div\/0)!)$/i;
const INFINITE = /^[+-]?inf(?:inity)?$/i;
/** Longer cells are not tried against the slower patterns. */
const LONGEST_NUMBER = 64;
/** A format counts as fixed when this many numbers share it, each with this many characters from its decimal mark on. */
const FIXED_FORMAT = { numbers: 3, characters: 4 };
/** Without one it takes more numbers to judge by, and the last may be this much shorter than any by chance. */
const FREE_FORMAT = { numbers: 20, slack: 2 };

/** The value of a trimmed cell, with either decimal mark: NaN if it is marked missing, undefined if it is other text. */
export function parseNumber(cell: string): number | undefined {
  if (PLAIN.test(cell)) return Number(cell);
  if (cell.length > LONGEST_NUMBER) return undefined;
  const signed = cell.replace(/[\u2212\u2013]/g, '-');
  const ungrouped = GROUPED.test(signed) ? signed.replace(/[.,](?=.*[.,])|[\u00a0\u202f']/g, '') : signed;
  const text = ungrouped.replace(/,(?=\d)/, '.');
  if (PLAIN.test(text)) return Number(text);
  const fortran = FORTRAN.exec(text);
  if (fortran) return Number(`${fortran[1]}e${fortran[2] ?? fortran[3]}`);
  if (INFINITE.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return MISSING.test(text) ? NaN : undefined;
}

export function isNumber(cell: string | undefined): boolean {
  return cell !== undefined && !Number.isNaN(parseNumber(cell) ?? NaN);
}

/** A number, or a word for a missing one. */
export function isValue(cell: string | undefined): boolean {
  return cell !== undefined && /\w/.test(cell) && parseNumber(cell) !== undefined;
}

/**
 * Whether the last number of a file that ends without a line break has lost its end, judged by the numbers above it:
 * it is shorter than the one format that they share, or much shorter than any of them.
 */
export function looksCutShort(last: string, above: string[]): boolean {
  const fractionLength = (cell: string): number => cell.replace(/^[^.,]*/, '').length;
  const lengths = above.map(fractionLength);
  const shortest = Math.min(...lengths);
  const isFixed =
    shortest === Math.max(...lengths) && shortest >= FIXED_FORMAT.characters && above.length >= FIXED_FORMAT.numbers;
  if (isFixed) return fractionLength(last) < shortest;
  return above.length >= FREE_FORMAT.numbers && fractionLength(last) < shortest - FREE_FORMAT.slack;
}
