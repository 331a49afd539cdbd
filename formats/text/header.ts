import { InputError } from '../../model/input-error.js';
import { DELIMITERS, isBlank, isComment, rowAt, splitCells, type Delimiter } from './cells.js';
import { namesAny, type Quantity } from './headings.js';
import { quoted } from './lines.js';
import { isNumber, isValue, parseNumber } from './number.js';

/** Where a table starts, and how its rows divide. */
export interface Header {
  headings: string[];
  /** Where the headings came from, for messages: a line, or --columns. */
  place: string;
  /** The header's own line, which files that were joined repeat. */
  text?: string;
  delimiter: Delimiter;
  /** The index of the first line of data. */
  start: number;
}

const ALL_DELIMITERS = Object.keys(DELIMITERS) as Delimiter[];
/** How far into a file a header is looked for. */
const SEARCH = { rows: 2000, characters: 2e6 };
const LONGEST_HEADER = 20_000;
const LONGEST_UNIT = 15;
/** What makes one reading of a header better than another. Each outweighs all that follow it. */
const MERIT = { noComment: 1e6, eachNumberBeneath: 1e3, asManyCells: 500, eachKnownHeading: 1 };

/**
 * Titles can hold any words and numbers, so the header is known by its content: a line, perhaps a comment, that names
 * wanted quantities and has numbers beneath them. `names` stands in for it.
 */
export function findHeader(lines: string[], quantities: Quantity[], names?: string[]): Header {
  const filled: number[] = [];
  const rows: number[] = [];
  for (let i = 0, seen = 0; i < lines.length && rows.length < SEARCH.rows && seen < SEARCH.characters; i++) {
    seen += lines[i].length;
    if (isBlank(lines[i])) continue;
    filled.push(i);
    if (!isComment(lines[i])) rows.push(i);
  }
  if (names) return headerFromNames(lines, rows, quantities, names);

  let best: (Header & { score: number }) | undefined;
  let next = 0;
  for (const at of filled) {
    if (best && at >= best.start) break;
    if (rows[next] === at) next++;
    const below = rows.slice(next, next + 2);
    if (lines[at].length > LONGEST_HEADER) continue;
    for (const header of readings(lines, at, below, quantities)) {
      if (!best || header.score > best.score) best = header;
    }
  }
  return best ?? unrecognisedHeader(lines, rows);
}

/** Each way to divide line `at` and the data beneath it that puts numbers under known headings, with its merit. */
function readings(lines: string[], at: number, below: number[], wanted: Quantity[]): (Header & { score: number })[] {
  const text = lines[at];
  const bare = text.replace(/^\s*(?:[#%!]+|\/\/)\s*(?:(?:columns?|fields?)\s*[:=])?/i, '');
  const splits = [...ALL_DELIMITERS.map((delimiter) => splitHeadings(bare, delimiter)), bare.trim().split(/\s{2,}/)];
  return splits.flatMap((names) => {
    const known = names.flatMap((name, i) => (namesAny(name, wanted) ? [i] : []));
    if (known.length < Math.min(2, wanted.length) || below.length === 0) return [];
    return ALL_DELIMITERS.flatMap((delimiter) => {
      const [first, second] = below.map((i) => splitCells(rowAt(lines, i)[0], delimiter, names.length));
      const hasUnits =
        second &&
        first.length === names.length &&
        areUnits(
          known.map((i) => first[i]),
          wanted,
        );
      const cells = hasUnits ? second : first;
      const numbers = known.filter((i) => isValue(cells[i])).length;
      const fits = cells.length === names.length;
      if (numbers === 0 || (isComment(text) && !fits)) return [];
      const unit = (i: number): string => (hasUnits ? first[i].replace(/[()[\]-]/g, '') : '');
      const headings = names.map((name, i) => (unit(i) ? `${name} (${unit(i)})` : name));
      const score =
        (isComment(text) ? 0 : MERIT.noComment) +
        MERIT.eachNumberBeneath * numbers +
        (fits ? MERIT.asManyCells : 0) +
        MERIT.eachKnownHeading * known.length;
      return [{ headings, place: `line ${at + 1}`, text, delimiter, start: below[hasUnits ? 1 : 0], score }];
    });
  });
}

/** Whether cells beneath a header hold its units. Each is a short word, or 1 or a dash for no unit. */
function areUnits(cells: string[], wanted: Quantity[]): boolean {
  const isUnit = (cell: string): boolean =>
    cell.length <= LONGEST_UNIT && !/^\W*\d/.test(cell) && !namesAny(cell, wanted);
  return (
    cells.every((cell) => /^\W?1\W?$/.test(cell) || isUnit(cell)) &&
    cells.some((cell) => parseNumber(cell) === undefined)
  );
}

function splitHeadings(line: string, delimiter: Delimiter): string[] {
  // Among spaces, a unit in brackets belongs to the word before it.
  if (delimiter !== 'spaces') return splitCells(line, delimiter);
  // CST pads its headings to one width, both within their brackets and before them.
  const tight = line.replace(/\([^()]{0,40}\)|\[[^[\]]{0,40}\]/g, (bracket) => bracket.replace(/\s+/g, ''));
  return splitCells(tight.replace(/(?<=\S)(?: (?=\()| {1,8}(?=\[))/g, ''), delimiter);
}

/** The delimiter that finds the most numbers in a row, and the cells that it gives. */
export function likeliestSplit(
  row: string,
  expected?: number,
): { delimiter: Delimiter; cells: string[]; numbers: number } {
  return ALL_DELIMITERS.map((delimiter) => {
    const cells = splitCells(row, delimiter, expected);
    return { delimiter, cells, numbers: cells.filter(isNumber).length };
  }).reduce((best, split) => (split.numbers > best.numbers ? split : best));
}

function headerFromNames(lines: string[], rows: number[], quantities: Quantity[], headings: string[]): Header {
  const known = headings.flatMap((name, i) => (namesAny(name, quantities) ? [i] : []));
  for (const start of rows) {
    const { delimiter, cells, numbers } = likeliestSplit(rowAt(lines, start)[0], headings.length);
    const values = known.filter((i) => i < cells.length && parseNumber(cells[i]) !== undefined).length;
    const isData = numbers === cells.length || (numbers > 0 && 2 * values > known.length);
    if (isData) return { headings, place: '--columns', delimiter, start };
  }
  throw new InputError('found no rows of numbers');
}

/** No line names what is wanted. The line above the first numbers lets the caller say what is there instead. */
function unrecognisedHeader(lines: string[], rows: number[]): Header {
  for (const [order, start] of rows.entries()) {
    const { delimiter, cells, numbers } = likeliestSplit(lines[start]);
    if (numbers < 2 || 2 * numbers < cells.length) continue;
    const headings = order > 0 ? splitHeadings(lines[rows[order - 1]], delimiter) : [];
    if (headings.length > 1) return { headings, place: `line ${rows[order - 1] + 1}`, delimiter, start };
    throw new InputError(
      `line ${start + 1}: found numbers, but no header above them: add a row that names the columns, or use --columns; for a bare matrix, give --matrix-step`,
    );
  }
  if (rows.length > 1 && rows.every((i) => isNumber(lines[i].trim())))
    throw new InputError('found one number on each line: if the file is a bare matrix, give --matrix-step');
  const last = rows.at(-1);
  const after = last === undefined ? '' : `; line ${last + 1} is ${quoted(lines[last])}`;
  throw new InputError(`found no rows of numbers${after}`);
}
