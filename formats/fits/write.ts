import { BLOCK, CARD } from './read.js';

/** A map on square pixels. */
export interface FitsImage {
  columns: number;
  rows: number;
  /** The centre of the first pixel, and the distance between centres, in metres. */
  x0: number;
  y0: number;
  step: number;
  /** With x varying fastest and y rising. NaN lies off the dish. */
  values: Float64Array;
}

export interface FitsQuantity {
  unit: string;
  meaning: string;
}

const SURFACE: FitsQuantity = { unit: 'mm', meaning: 'displacement along z, positive toward the sky' };
export const FORMAT_VERSION = 1;

/** A FITS file of one image, with linear axes in metres. `frequency` is in hertz, and the image is by default a surface in mm. */
export function writeFits(
  image: FitsImage,
  about: { object: string; frequency: number; quantity?: FitsQuantity },
): Uint8Array {
  const { unit, meaning } = about.quantity ?? SURFACE;
  const { columns, rows, x0, y0, step, values } = image;
  if (values.length !== columns * rows)
    throw new RangeError(`${values.length} values do not fill ${columns} × ${rows}`);
  const axis = (number: number, name: string, first: number): string[] => [
    card(`CTYPE${number}`, text(name), 'aperture coordinate, seen from the sky'),
    card(`CUNIT${number}`, text('m')),
    card(`CRPIX${number}`, real(1), 'the centre of the first pixel'),
    card(`CRVAL${number}`, real(first)),
    card(`CDELT${number}`, real(step)),
  ];
  const cards = [
    card('SIMPLE', 'T'),
    card('BITPIX', '-64'),
    card('NAXIS', '2'),
    card('NAXIS1', String(columns)),
    card('NAXIS2', String(rows)),
    card('BUNIT', text(unit), meaning),
    ...axis(1, 'X', x0),
    ...axis(2, 'Y', y0),
    card('OBJECT', text(about.object)),
    card('FREQ', real(about.frequency), '[Hz] frequency of the measurement'),
    card('ORIGIN', text('holodish')),
    card('FORMATV', String(FORMAT_VERSION), 'version of the holodish surface format'),
  ];
  return fitsUnit(cards, values);
}

/** A header and its doubles, each filled up to whole blocks. */
export function fitsUnit(cards: string[], values: Float64Array): Uint8Array {
  const header = [...cards, 'END'].map((line) => line.padEnd(CARD)).join('');
  const start = inWholeBlocks(header.length);
  const bytes = new Uint8Array(start + inWholeBlocks(8 * values.length));
  bytes.set(new TextEncoder().encode(header.padEnd(start)));
  const view = new DataView(bytes.buffer, start);
  values.forEach((value, i) => view.setFloat64(8 * i, value));
  return bytes;
}

function inWholeBlocks(length: number): number {
  return BLOCK * Math.ceil(length / BLOCK);
}

export function card(keyword: string, value: string, comment?: string): string {
  return `${keyword.padEnd(8)}= ${value.padStart(20)}${comment ? ` / ${comment}` : ''}`;
}

export function real(value: number): string {
  return value.toExponential(13).toUpperCase();
}

/** A card holds 68 printable ASCII characters, of which a quote takes two. */
export function text(value: string): string {
  const ascii = value
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .replace(/[^ -~]/gu, '?');
  const escaped = ascii.replaceAll("'", "''").slice(0, 68);
  const whole = escaped.split("'").length % 2 === 0 ? escaped.slice(0, -1) : escaped;
  return `'${whole.padEnd(8)}'`.padEnd(20);
}
