// Every file of numbers in columns becomes a Table, whatever its format, so that all readers share one set of checks.
import { InputError } from '../../model/input-error.js';
import type { ReadOptions } from '../field/format.js';
import type { StatedFrequency } from '../field/frequency.js';
import { chooseMarks, type Marks } from '../field/marks.js';
import type { Places } from '../field/places.js';
import { quoted } from '../text/lines.js';

export interface TableOptions extends ReadOptions {
  /** Throws if these headings cannot serve. It helps to tell a header from a title. */
  check?: (headings: string[]) => void;
}

export interface TableValues {
  values: Float64Array[];
  cells: string[][];
  marks: Marks;
  places: Places;
  /** The format and the size, in words. */
  format: string;
  /** Set where a text ends right after its last number. */
  lacksLineBreak?: boolean;
}

export interface Table {
  headings: string[];
  /** Where the headings came from, for messages. */
  place: string;
  frequency?: StatedFrequency;
  /** Set where the table is one of a file's several sets, so that `--set` has been used up. */
  isSetChosen?: boolean;
  /** What the format itself fixes, such as the unit of its angles. */
  implied?: ReadOptions;
  warnings?: string[];
  /** The numbers of some columns, with the marks of a field or the `texts` of other columns if asked. */
  read(indices: number[], also: { withMarks?: boolean; texts?: number[] }): TableValues;
}

export interface NamedColumn {
  heading: string;
  /** Absent for a column of text. */
  values?: () => Float64Array;
  isComplexPart?: boolean;
}

/** The heading of a column that the user asks to skip. */
export const SKIPPED = '-';

/** A lone complex column is the field, whatever its name. */
function headingsOf(columns: NamedColumn[], names?: string[]): string[] {
  if (names && names.length !== columns.length) {
    const own = quoted(columns.map(({ heading }) => heading).join(', '));
    throw new InputError(`--columns names ${names.length} columns, but the file has ${columns.length}: ${own}`);
  }
  const parts = columns.filter(({ isComplexPart }) => isComplexPart);
  const isLone = parts.length === 2 && !/theta|phi|cross/i.test(parts[0].heading);
  return (
    names ??
    columns.map((column) => (isLone && column.isComplexPart ? ['re', 'im'][parts.indexOf(column)] : column.heading))
  );
}

export function tableOfColumns(
  columns: NamedColumn[],
  options: TableOptions,
  { format, ...about }: { format: string } & Pick<Table, 'frequency' | 'isSetChosen' | 'implied' | 'warnings'>,
): Table {
  const headings = headingsOf(columns, options.columns);
  const valuesOf = (index: number): Float64Array => {
    const values = columns[index].values?.();
    if (values) return values;
    throw new InputError(`column ${quoted(headings[index])} holds no numbers`);
  };
  return {
    ...about,
    headings,
    place: options.columns ? '--columns' : format,
    read(indices, { withMarks, texts = [] }) {
      const values = indices.map(valuesOf);
      const marked = withMarks ? chooseMarks(headings).filter(([, { index }]) => columns[index].values) : [];
      const marks = marked.map(([mark, column]) => [mark, { ...column, values: valuesOf(column.index) }] as const);
      const rows = values[0].length;
      if (rows === 0) throw new InputError('found no rows of numbers');
      if ([...values, ...marks.map(([, mark]) => mark.values)].some(({ length }) => length !== rows))
        throw new InputError('its columns are not of one length');
      return {
        values,
        cells: texts.map((index) => Array.from(valuesOf(index), String)),
        marks: Object.fromEntries(marks),
        places: { noun: 'element' },
        format: `${format}; ${rows} rows`,
      };
    },
  };
}

/** The headings of the columns that were neither read nor skipped on purpose. */
export function unusedHeadings({ headings }: Table, used: number[]): string[] {
  return headings.filter((heading, i) => heading && heading !== SKIPPED && !used.includes(i));
}

export function unusedWarnings(unused: string[], noun: string = 'column'): string[] {
  if (unused.length === 0) return [];
  const names = unused.map(quoted).join(', ');
  return [unused.length > 1 ? `the ${noun}s ${names} are not used` : `the ${noun} ${names} is not used`];
}
