import { InputError, within } from '../../model/input-error.js';
import { checkFieldVersion } from '../field/version.js';
import { withUnit } from '../fits/columns.js';
import { isImage } from '../fits/image.js';
import { isFits, readFits } from '../fits/read.js';
import type { Quantity } from '../text/headings.js';
import { readLines } from '../text/lines.js';
import { fekoTable, isFeko } from './feko.js';
import { fitsTable } from './fits.js';
import { hfssTable } from './hfss.js';
import { matrixTable, readMatrix } from './matrix.js';
import type { Table, TableOptions } from './table.js';
import { textTable } from './text.js';

/** The version stands in the first line, unless titles were put above it. */
const LINES_FOR_VERSION = 20;

function tableIn(bytes: Uint8Array, wanted: Quantity[], options: TableOptions): Table {
  if (isFits(bytes)) return fitsTable(bytes, options);
  if (options.matrix) return matrixTable(bytes, options);
  const text = readLines(bytes);
  const { lines } = text;
  if (/\.ffd$/i.test(options.fileName ?? '')) return hfssTable(text, options);
  if (isFeko(lines)) return fekoTable(text, wanted, options);
  if (/^\/\/ CST Farfield Source/.test(lines[0]))
    throw new InputError(
      "this is CST's far-field source format, which is not read: export the far field as ASCII plot data",
    );
  // A later version may have other columns, so its number is checked before they are.
  for (const line of lines.slice(0, LINES_FOR_VERSION))
    checkFieldVersion(Number(/holodish field\W+format version (\d+)/i.exec(line)?.[1]));
  return textTable(text, wanted, options);
}

/** The table with the phases of a second file as one more column. */
function withPhases(table: Table, { name, bytes }: NonNullable<TableOptions['phaseFile']>): Table {
  const phases = within(name, () => readMatrix(bytes)).re;
  const unit = isFits(bytes) ? readFits(bytes).find(isImage)?.text('BUNIT') : undefined;
  const own = table.headings.length;
  return {
    ...table,
    headings: [...table.headings.map((heading) => heading.replace(/^value\b/, 'amplitude')), withUnit('phase', unit)],
    read(indices, also) {
      const first = table.read(
        indices.filter((index) => index !== own),
        also,
      );
      if (phases.length !== first.values[0].length)
        throw new InputError(`it has ${first.values[0].length} values, but ${name} has ${phases.length} phases`);
      const values = indices.includes(own) ? first.values.toSpliced(indices.indexOf(own), 0, phases) : first.values;
      return { ...first, values, format: `${first.format}; phases from ${name}` };
    },
  };
}

/** The table in a file of any format that has columns. `wanted` helps to find the header of a text. */
export function openTable(bytes: Uint8Array, wanted: Quantity[], options: TableOptions): Table {
  const { phaseFile } = options;
  return phaseFile
    ? withPhases(tableIn(bytes, wanted, { ...options, check: undefined }), phaseFile)
    : tableIn(bytes, wanted, options);
}
