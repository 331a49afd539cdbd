import { InputError, within } from '../../model/input-error.js';
import { openTable } from '../tables/open.js';
import { unusedHeadings, unusedWarnings } from '../tables/table.js';
import { quoted } from '../text/lines.js';
import { chooseColumns } from './columns.js';
import type { FieldFile, ReadOptions } from './format.js';
import { fieldFromColumns } from './from-columns.js';
import { FIELD_QUANTITIES } from './quantities.js';
import { rasterShape } from './raster.js';

/** Columns that a program works out from the field's own, so that nothing is lost with them. */
const DERIVED = /^(?:abs\((?:e|dir|gain|grlz|p|h)\W*\)|ax\.? ?ratio|(?:realized ?)?(?:gain|directivity|rcs)\()/i;
/** In CST's export these head the total, and where that is linear, the components are powers too. */
const LINEAR_POWER = /^abs\((?:dir|gain|grlz|p)\W*\)\s*\[(?!db)/i;

export function read(bytes: Uint8Array, given: ReadOptions): FieldFile {
  const table = openTable(bytes, FIELD_QUANTITIES, { ...given, check: (headings) => chooseColumns(headings, given) });
  const options = {
    ...given,
    angleUnit: given.angleUnit ?? table.implied?.angleUnit,
    ...(table.isSetChosen && { set: undefined }),
  };
  const columns = within(table.place, () => chooseColumns(table.headings, options));
  const indices = Object.values(columns).map(({ index }) => index);
  const { values, marks, places, format, lacksLineBreak } = table.read(indices, { withMarks: true });
  const arePowers = table.headings.some((heading) => LINEAR_POWER.test(heading));
  const file = fieldFromColumns({ columns, values, marks, frequency: table.frequency, places, arePowers }, options);
  const unused = unusedHeadings(table, [...indices, ...Object.values(marks).map(({ index }) => index)]);
  file.understood.unshift(`Format: ${format}`);
  if (unused.length > 0) file.understood.push(`Columns not used: ${unused.map(quoted).join(', ')}`);
  file.warnings.push(...(table.warnings ?? []), ...unusedWarnings(unused.filter((heading) => !DERIVED.test(heading))));
  if (places.numbers) file.warnings.push(...signsOfTruncation(values, places.numbers.at(-1)!, !lacksLineBreak));
  return file;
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
