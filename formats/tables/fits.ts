import { InputError } from '../../model/input-error.js';
import { chooseSet, exactFrequency, type StatedFrequency } from '../field/frequency.js';
import { fitsColumns, isFitsTable } from '../fits/columns.js';
import { axisAt, axisOfType, isImage, placeColumns, planeColumns } from '../fits/image.js';
import { type FitsUnit, readFits } from '../fits/read.js';
import { FORMAT_VERSION } from '../fits/write.js';
import { matrixPlaces } from './matrix.js';
import { type Table, tableOfColumns, type TableOptions } from './table.js';

function statedIn(...units: FitsUnit[]): StatedFrequency | undefined {
  const hertz = units
    .flatMap((unit) => ['FREQ', 'OBSFREQ', 'RESTFRQ', 'RESTFREQ'].map((keyword) => unit.number(keyword)))
    .find(Boolean);
  // The standard's unit is the hertz. A number too small for that is in some other, which the header does not say.
  return hertz && hertz >= 1e6 ? exactFrequency(hertz) : undefined;
}

const MOST_CHANNELS = 10_000;

function imageTable(images: FitsUnit[], primary: FitsUnit, options: TableOptions): Table {
  const [first] = images;
  const axis = axisOfType(first, /^FREQ/);
  const channels = axis
    ? Array.from({ length: Math.min(MOST_CHANNELS, first.axes[axis - 1]) }, (_, i) =>
        exactFrequency(axisAt(first, axis, i)),
      )
    : [statedIn(first, primary)];
  const { index } = channels.length > 1 ? chooseSet(channels, options) : { index: 0 };
  const alike = images.filter(({ axes }) => axes.join() === first.axes.join());
  const [columns, rows] = first.axes;
  const places = options.matrix ? matrixPlaces(columns, rows, options) : { columns: placeColumns(first), warnings: [] };
  if (places.columns.length === 0)
    throw new InputError('the image states no steps (CDELT1 and CDELT2): give --matrix-step');
  const skipped = images.length - alike.length;
  return tableOfColumns([...places.columns, ...alike.flatMap((image) => planeColumns(image, index))], options, {
    format: `FITS image of ${columns} × ${rows}`,
    frequency: channels[index],
    isSetChosen: channels.length > 1,
    warnings: [...places.warnings, ...(skipped > 0 ? [`${skipped} further images of another size are not used`] : [])],
  });
}

/** Its tables are sets to choose from. Without one, its images of one size are the columns of one table. */
export function fitsTable(bytes: Uint8Array, options: TableOptions): Table {
  const units = readFits(bytes);
  const [primary] = units;
  if (primary.text('ORIGIN') === 'holodish' && (primary.number('FORMATV') ?? 0) > FORMAT_VERSION)
    throw new InputError(
      `the file is in surface format version ${primary.number('FORMATV')}, but this holodish reads up to ${FORMAT_VERSION}: update holodish`,
    );
  const [tables, images] = [units.filter(isFitsTable), units.filter(isImage)];
  if (images.length > 0 && (tables.length === 0 || images[0] === primary)) return imageTable(images, primary, options);
  if (tables.length === 0) throw new InputError('the FITS file holds neither an image nor a table');
  const stated = tables.map((table) => statedIn(table, primary));
  const tableAt = (index: number): Table =>
    tableOfColumns(fitsColumns(tables[index]), options, {
      format: `FITS table${tables.length > 1 ? ` ${index + 1} of ${tables.length}` : ''}`,
      frequency: stated[index],
      isSetChosen: tables.length > 1,
    });
  if (tables.length === 1) return tableAt(0);
  // What is wrong with every table is said before the choice between them is asked for.
  if (options.set === undefined) options.check?.(tableAt(0).headings);
  return tableAt(chooseSet(stated, options).index);
}
