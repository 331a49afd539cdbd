import type { RowScreen } from '../text/rows.js';
import { chooseMarks, parseMark, voidsSample, type Marks } from './marks.js';

/** 1,250 is read as 1.25, until the table turns out to have decimal points. */
const THOUSANDS_OR_DECIMALS = /^[+-]?[1-9]\d{0,2},\d{3}$/;

export interface MarkReader {
  screen: RowScreen;
  finish: (hasDecimalCommas: boolean) => Marks;
}

/** Collects the marks of a table of at most `rows` rows, while those are read. */
export function markReader(headings: string[], rows: number): MarkReader {
  const columns = chooseMarks(headings).map(
    ([mark, column]) => [mark, { ...column, values: new Float64Array(rows), isText: new Uint8Array(rows) }] as const,
  );
  const doubtful: [values: Float64Array, row: number, asThousands: number][] = [];
  return {
    screen(cells, row) {
      let isVoid = false;
      for (const [mark, { index, values, isText }] of columns) {
        const cell = cells[index] ?? '';
        const value = parseMark(mark, cell);
        values[row] = value ?? NaN;
        isText[row] = Number(value === undefined);
        if (THOUSANDS_OR_DECIMALS.test(cell)) doubtful.push([values, row, Number(cell.replace(',', ''))]);
        isVoid ||= voidsSample(mark, value);
      }
      return isVoid ? 'void' : 'data';
    },
    finish(hasDecimalCommas) {
      if (!hasDecimalCommas) for (const [values, row, asThousands] of doubtful) values[row] = asThousands;
      return Object.fromEntries(columns);
    },
  };
}
