// A file of values alone. The first row is the lowest, and each row runs from left to right.
import { InputError } from '../../model/input-error.js';
import { MOST_SAMPLES } from '../../model/samples.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { isImage } from '../fits/image.js';
import { isFits, pixelsOf, readFits } from '../fits/read.js';
import { isNpy, readNpy } from '../numpy/npy.js';
import { isBlank, isComment } from '../text/cells.js';
import { likeliestSplit } from '../text/header.js';
import { quoted, readLines } from '../text/lines.js';
import { parseNumber } from '../text/number.js';
import { type NamedColumn, type Table, tableOfColumns, type TableOptions } from './table.js';

export interface Matrix {
  re: Float64Array;
  im?: Float64Array;
  /** Absent where the file is one long list. */
  columns?: number;
}

function textMatrix(bytes: Uint8Array): Matrix {
  const { lines } = readLines(bytes);
  const filled = [...lines.keys()].filter((i) => !isBlank(lines[i]) && !isComment(lines[i]));
  const rows = filled.map((at) =>
    likeliestSplit(lines[at].replace(/[,;\s]+$/, '')).cells.map((cell) => {
      const value = parseNumber(cell);
      if (value !== undefined) return value;
      throw new InputError(
        `line ${at + 1}: ${quoted(cell)} is not a number; in a bare matrix, start other lines with #`,
      );
    }),
  );
  const odd = rows.findIndex(({ length }) => length !== rows[0].length);
  if (odd >= 0)
    throw new InputError(
      `line ${filled[odd] + 1}: found ${rows[odd].length} values, but the first row has ${rows[0].length}`,
    );
  if (rows.length === 0) throw new InputError('found no rows of numbers');
  return {
    re: Float64Array.from(rows.flat()),
    columns: rows.length > 1 && rows[0].length > 1 ? rows[0].length : undefined,
  };
}

/** From text, a NumPy array or a FITS image. */
export function readMatrix(bytes: Uint8Array): Matrix {
  if (isNpy(bytes)) {
    const { shape, re, im } = readNpy(bytes, MOST_SAMPLES);
    return { re, im, columns: shape.length === 2 ? shape[1] : undefined };
  }
  if (!isFits(bytes)) return textMatrix(bytes);
  const image = readFits(bytes).find(isImage);
  if (!image) throw new InputError('the FITS file holds no image');
  return { re: pixelsOf(image), columns: image.axes[0] };
}

/** The directions of a matrix's elements: direction cosines, or a mount's offsets where their unit is given. */
export function matrixPlaces(
  columns: number,
  rows: number,
  { matrix, angleUnit }: TableOptions,
): { columns: NamedColumn[]; warnings: string[] } {
  const { step, axis = [columns >> 1, rows >> 1] } = matrix!;
  const isGuessed = !matrix!.axis && (columns % 2 === 0 || rows % 2 === 0);
  const place = (i: number): number[] => [i % columns, Math.floor(i / columns)];
  return {
    columns: (angleUnit ? ['az', 'el'] : ['u', 'v']).map((heading, which) => ({
      heading,
      values: () => tabulate(columns * rows, (i) => (place(i)[which] - axis[which]) * step[which]),
    })),
    warnings: isGuessed
      ? [
          `a matrix of ${columns} × ${rows} has no middle element, so the axis is taken at column ${axis[0]} and row ${axis[1]}, counted from 0. State it with --matrix-axis`,
        ]
      : [],
  };
}

export function matrixTable(bytes: Uint8Array, options: TableOptions): Table {
  const { re, im, columns: own } = readMatrix(bytes);
  const columns = options.matrix!.columns ?? own ?? Math.sqrt(re.length);
  if (own && columns !== own) throw new InputError(`--matrix-columns says ${columns}, but the rows have ${own} values`);
  if (!Number.isInteger(columns) || re.length % columns !== 0) {
    const advice = options.matrix!.columns ? `do not fill rows of ${columns}` : 'make no square: give --matrix-columns';
    throw new InputError(`${re.length} values ${advice}, and check that the file was not cut short`);
  }
  const places = matrixPlaces(columns, re.length / columns, options);
  const values = Object.entries(im ? { re, im } : { amplitude: re }).map(([heading, part]) => ({
    heading,
    values: () => part,
  }));
  return tableOfColumns([...places.columns, ...values], options, {
    format: `bare matrix of ${columns} × ${re.length / columns}, row by row from the lowest`,
    warnings: places.warnings,
  });
}
