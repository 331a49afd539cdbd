import { within } from '../../model/input-error.js';
import { frequencyIn } from '../field/frequency.js';
import { markReader } from '../field/mark-reader.js';
import { MARK_QUANTITIES } from '../field/marks.js';
import { findHeader, type Header } from '../text/header.js';
import type { Quantity } from '../text/headings.js';
import type { TextLines } from '../text/lines.js';
import { readRows, type RowScreen } from '../text/rows.js';
import type { Table, TableOptions } from './table.js';

/** The marks help to find the header only where the wanted columns cannot, as when the first row is flagged. */
function headerOf(lines: string[], wanted: Quantity[], { columns, check }: TableOptions): Header {
  let firstError: unknown;
  for (const quantities of [wanted, [...wanted, ...MARK_QUANTITIES]]) {
    try {
      const header = findHeader(lines, quantities, columns);
      within(header.place, () => check?.(header.headings));
      return header;
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

export function textTable({ lines: text, encoding }: TextLines, wanted: Quantity[], options: TableOptions): Table {
  const header = headerOf(text, wanted, options);
  return {
    headings: header.headings,
    place: header.place,
    frequency: text.slice(0, header.start).map(frequencyIn).find(Boolean),
    read(indices, { withMarks, texts = [] }) {
      const reader = withMarks ? markReader(header.headings, text.length - header.start) : undefined;
      const cells = texts.map((): string[] => []);
      const keepTexts: RowScreen = (row) => {
        texts.forEach((index, i) => cells[i].push(row[index] ?? ''));
        return 'data';
      };
      const { values, lines, hasDecimalCommas } = readRows(text, header, indices, reader?.screen ?? keepTexts);
      const style = `divided by ${header.delimiter}${hasDecimalCommas ? ', with decimal commas' : ''}`;
      return {
        values,
        cells,
        marks: reader?.finish(hasDecimalCommas) ?? {},
        places: { noun: 'line', numbers: lines },
        format: `text table in ${encoding}, ${style}; ${lines.length} rows, named by ${header.place}`,
        lacksLineBreak: lines.at(-1) === text.length,
      };
    },
  };
}
