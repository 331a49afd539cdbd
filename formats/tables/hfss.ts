// HFSS's .ffd: the range and count of θ, the same of φ, and for each frequency E_θ and E_φ, with φ varying fastest.
import { linspace, tabulate } from '../../numerics/basics/arrays.js';
import { chooseSet, printedFrequency, type StatedFrequency } from '../field/frequency.js';
import { type Cursor, eachPoint, hasMore, nextRecord, refuse } from '../grasp/records.js';
import { quoted, type TextLines } from '../text/lines.js';
import { type Table, tableOfColumns, type TableOptions } from './table.js';

/** The word after a keyword, if the next line starts with that. */
function after(cursor: Cursor, keyword: string): string | undefined {
  const [word, value = ''] = hasMore(cursor) ? cursor.lines[cursor.at].trim().split(/\s+/) : [''];
  if (word.toLowerCase() !== keyword) return undefined;
  cursor.at++;
  return value;
}

export function hfssTable({ lines }: TextLines, options: TableOptions): Table {
  const cursor = { lines, at: 0 };
  const ranges = ['THETA', 'PHI'].map((angle) => {
    const range = nextRecord(cursor, `${angle}_START ${angle}_STOP N_${angle}`);
    return range[2] >= 1 ? range : refuse(cursor, `N_${angle} is ${range[2]}, but must be at least 1`);
  });
  const count = ranges[0][2] * ranges[1][2];
  const announced = Number(after(cursor, 'frequencies') ?? 1);
  const sets: { frequency?: StatedFrequency; rows: number[][] }[] = [];
  do {
    const frequency = printedFrequency(after(cursor, 'frequency') ?? '', (hertz) => hertz);
    const rows: number[][] = [];
    eachPoint(cursor, { count, components: 2, of: `set ${sets.length + 1}` }, (_, values) => rows.push(values));
    sets.push({ frequency, rows });
  } while (sets.length < announced);
  if (hasMore(cursor))
    refuse(cursor, `found ${quoted(lines[cursor.at++])} after the last point that the header announces`);
  const { frequency, rows } =
    sets[
      sets.length > 1
        ? chooseSet(
            sets.map((set) => set.frequency),
            options,
          ).index
        : 0
    ];
  const [thetas, phis] = ranges.map(([start, stop, points]) => (points > 1 ? linspace(start, stop, points) : [start]));
  const columns = [
    { heading: 'theta_deg', values: () => tabulate(count, (i) => thetas[Math.floor(i / phis.length)]) },
    { heading: 'phi_deg', values: () => tabulate(count, (i) => phis[i % phis.length]) },
    ...['etheta_re', 'etheta_im', 'ephi_re', 'ephi_im'].map((heading, part) => ({
      heading,
      values: () => tabulate(count, (i) => rows[i][part]),
    })),
  ];
  return tableOfColumns(columns, options, {
    format: `HFSS far field of ${thetas.length} × ${phis.length} in θ and φ`,
    frequency,
    isSetChosen: sets.length > 1,
  });
}
