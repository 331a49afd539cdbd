import Papa from 'papaparse';

/** A quote that stays open for more lines than this is taken for a stray one. */
const MOST_LINES_IN_A_ROW = 20;

export const DELIMITERS = { tabs: '\t', semicolons: ';', bars: '|', commas: ',', spaces: ' ' };
export type Delimiter = keyof typeof DELIMITERS;

/** A spreadsheet's #N/A starts no comment, and a spreadsheet puts quotes round a comment that holds a delimiter. */
const COMMENT = /^\s*(?:#(?!N\/A|NUM!|VALUE!|DIV\/0!)|[%!]|\/\/|"#(?:[^"]|"")*"[,;\t]*$)/;

export function isComment(line: string): boolean {
  return COMMENT.test(line);
}

/** Empty, or nothing but delimiters, or a rule or a fence drawn across the table. */
export function isBlank(line: string): boolean {
  return /^(?:[\s,;|"=+:_-]*|```\w*)$/.test(line);
}

/** The trimmed cells of a row. `expected` lets cells that are aligned with spaces hold single spaces. */
export function splitCells(row: string, delimiter: Delimiter, expected?: number): string[] {
  if (delimiter !== 'spaces') return splitAt(row, DELIMITERS[delimiter]);
  const text = row.trim();
  const words = text.includes('"') ? splitAt(text.replace(/\s+/g, ' '), ' ') : text.split(/\s+/);
  if (expected === undefined || words.length <= expected) return words;
  const aligned = text.split(/\s{2,}|\t/);
  return aligned.length === expected ? aligned : words;
}

function splitAt(row: string, delimiter: string): string[] {
  const cells = row.split(delimiter);
  for (let i = 0; i < cells.length; i++) cells[i] = cells[i].trim();
  if (!row.includes('"')) return cells;
  if (cells.every((cell) => /^(?:"[^"]*"|[^"]*)$/.test(cell))) {
    return cells.map((cell) => cell.replaceAll('"', '').trim());
  }
  return Papa.parse<string[]>(cells.join(delimiter), { delimiter, newline: '\r' }).data[0].map((cell) => cell.trim());
}

/** The row that starts at a line, and the index of its last line: a quoted cell may hold line breaks. */
export function rowAt(lines: string[], first: number): [row: string, last: number] {
  const line = lines[first];
  const hasOddQuotes = (text: string): boolean => text.split('"').length % 2 === 0;
  if (!line.includes('"') || !hasOddQuotes(line) || !/(?:^|[,;|\t])"(?:[^"]|"")*$/.test(line)) return [line, first];
  for (let last = first + 1; last < Math.min(lines.length, first + MOST_LINES_IN_A_ROW); last++) {
    if (!hasOddQuotes(lines[last])) continue;
    const closes = /^(?:[^"]|"")*"(?:[,;|\t]|\s*$)/.test(lines[last]);
    return closes ? [lines.slice(first, last + 1).join(' '), last] : [line, first];
  }
  return [line, first];
}
