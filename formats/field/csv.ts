import { InputError, within } from '../../model/input-error.js';
import { withoutLostSamples, type FieldMap } from '../../model/samples.js';
import { GHZ } from '../../model/units.js';
import { writeCsv } from '../csv.js';
import { findHeader, type Header } from '../text/header.js';
import { quoted, readLines } from '../text/lines.js';
import { readRows } from '../text/rows.js';
import { chooseColumns, FIELD_QUANTITIES, type FieldColumns } from './columns.js';
import type { AboutField, FieldFile, ReadOptions } from './format.js';
import { frequencyIn } from './frequency.js';
import { fieldFromColumns } from './from-columns.js';
import { markReader } from './mark-reader.js';
import { MARK_QUANTITIES } from './marks.js';
import { rasterShape } from './raster.js';
import { checkFieldVersion, FIELD_VERSION } from './version.js';

/** The version stands in the first line, unless titles were put above it. */
const LINES_FOR_VERSION = 20;

export function read(bytes: Uint8Array, options: ReadOptions): FieldFile {
  const { lines: text, encoding } = readLines(bytes);
  // A later version may have other columns, so its number is checked before they are.
  for (const line of text.slice(0, LINES_FOR_VERSION))
    checkFieldVersion(Number(/holodish field\W+format version (\d+)/i.exec(line)?.[1]));
  const { header, columns } = findColumns(text, options);
  const indices = Object.values(columns).map(({ index }) => index);
  const { screen, finish } = markReader(header.headings, text.length - header.start);
  const { values, lines, hasDecimalCommas } = readRows(text, header, indices, screen);
  const marks = finish(hasDecimalCommas);
  const frequency = text.slice(0, header.start).map(frequencyIn).find(Boolean);
  const file = fieldFromColumns(
    { columns, values, marks, frequency, places: { noun: 'line', numbers: lines } },
    options,
  );

  const used = [...indices, ...Object.values(marks).map(({ index }) => index)];
  const ignored = header.headings.filter((heading, i) => heading && !used.includes(i));
  const style = `divided by ${header.delimiter}${hasDecimalCommas ? ', with decimal commas' : ''}`;
  file.understood.unshift(
    `Format: text table in ${encoding}, ${style}; ${lines.length} rows, named by ${header.place}`,
  );
  if (ignored.length > 0) file.understood.push(`Columns not used: ${ignored.map(quoted).join(', ')}`);
  file.warnings.push(...signsOfTruncation(values, lines[lines.length - 1], lines.at(-1) !== text.length));
  return file;
}

/** The marks help to find the header only where the field's own columns cannot, as when the first row is flagged. */
function findColumns(text: string[], options: ReadOptions): { header: Header; columns: FieldColumns } {
  let firstError: unknown;
  for (const quantities of [FIELD_QUANTITIES, [...FIELD_QUANTITIES, ...MARK_QUANTITIES]]) {
    try {
      const header = findHeader(text, quantities, options.columns);
      return { header, columns: within(header.place, () => chooseColumns(header.headings, options)) };
    } catch (error) {
      firstError ??= error;
    }
  }
  throw firstError;
}

/** Either sign alone can be innocent, and gives a warning. Both together are refused. */
function signsOfTruncation([first, second]: Float64Array[], line: number, hasLineBreak: boolean): string[] {
  const raster = rasterShape(first, second) ?? rasterShape(second, first);
  const signs = [];
  if (raster?.missing) signs.push(`the raster's last row lacks ${raster.missing} of ${raster.columns} samples`);
  if (!hasLineBreak) signs.push('no line break follows the last number');
  if (signs.length === 2)
    throw new InputError(`line ${line}: the file seems to have been cut short: ${signs.join(', and ')}`);
  return signs.map((sign) => `line ${line}: ${sign}; check that the file was not cut short`);
}

export function write(field: FieldMap, { frequency, polarization }: AboutField): string {
  const { samples, co, cross } = withoutLostSamples(field);
  const { u, v, range, time, boresight } = samples;
  return writeCsv(
    {
      u,
      v,
      re: co.re,
      im: co.im,
      ...(range && { range_m: range }),
      ...(cross && { cross_re: cross.re, cross_im: cross.im }),
      ...(time && { time_s: time }),
      ...(boresight && { boresight }),
    },
    [
      `holodish field format version ${FIELD_VERSION}`,
      `frequency_ghz: ${(frequency / GHZ).toFixed(9)}`,
      `polarization: ${polarization}`,
    ],
  );
}
