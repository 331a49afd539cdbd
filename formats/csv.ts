type CsvCell = number | string | undefined;

const DIGITS = 12;
const ROWS_IN_A_BLOCK = 1024;
/** A double holds every power of ten up to 10²² exactly. */
const EXACT_POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Comment lines, a header row and one row for each index. NaN and undefined are written as empty cells. */
export function writeCsv(columns: Record<string, ArrayLike<CsvCell>>, comments: string[] = []): string {
  const values = Object.values(columns);
  const rows = Math.max(0, ...values.map((column) => column.length));
  const blocks = [...comments.flatMap(commentLines), Object.keys(columns).map(textCell).join(',')];
  // Joining in blocks lets the pieces of each row die young, which spares the garbage collector.
  for (let row = 0; row < rows;) {
    const block: string[] = [];
    for (; row < rows && block.length < ROWS_IN_A_BLOCK; row++) {
      let line = cellText(values[0][row]);
      for (let column = 1; column < values.length; column++) line += ',' + cellText(values[column][row]);
      block.push(line);
    }
    blocks.push(block.join('\n'));
  }
  return blocks.join('\n') + '\n';
}

/** Named columns from rows that all have the first one's keys. */
export function columnsOfRows<Value extends CsvCell>(rows: Record<string, Value>[]): Record<string, Value[]> {
  return Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
}

function cellText(cell: CsvCell): string {
  if (typeof cell === 'string') return textCell(cell);
  return cell === undefined || Number.isNaN(cell) ? '' : String(rounded(cell));
}

function rounded(value: number): number {
  if (Number.isInteger(value)) return value;
  // Scaling by an exact power is several times faster than toPrecision.
  const scale = EXACT_POWERS_OF_TEN[DIGITS - 1 - Math.floor(Math.log10(Math.abs(value)))];
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(DIGITS));
}

function textCell(text: string): string {
  const inert = withoutFormula(text);
  return /[",;#\t\r\n]|^\s|\s$/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** A spreadsheet runs a cell that starts with one of = + − @, unless an apostrophe comes first. */
function withoutFormula(text: string): string {
  return /^[\s"]*[=+@-]/.test(text) && Number.isNaN(Number(text)) ? `'${text}` : text;
}

/** A spreadsheet knows no comments, and splits them into cells like any other line. */
function commentLines(comment: string): string[] {
  return comment
    .split(/\r\n|[\n\v\f\r\u0085\u2028\u2029]/)
    .map((line) => `# ${line.replace(/(?<=[,;\t])[^,;\t]+/g, withoutFormula)}`.trimEnd());
}

/** The first comment line of every table, which carries its format's version. */
export function tableHeading(name: string): string {
  return `holodish ${name}, format version 1`;
}
