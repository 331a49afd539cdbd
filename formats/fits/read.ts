// The header and data units of a FITS file, after version 4.0 of the standard.
import { InputError } from '../../model/input-error.js';
import { tabulate } from '../../numerics/basics/arrays.js';

/** In bytes: a FITS file is made of whole blocks, and its header of cards. */
export const BLOCK = 2880;
export const CARD = 80;
const MOST_UNITS = 1000;
const MOST_AXES = 16;

export interface FitsUnit {
  /** A keyword's value, or undefined where it is absent or of the other type. */
  text(keyword: string): string | undefined;
  number(keyword: string): number | undefined;
  /** The length of each axis, the fastest first. */
  axes: number[];
  data: DataView;
}

export function isFits(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 9)) === 'SIMPLE  =';
}

function valueIn(card: string): string | number {
  const quoted = /^\s*'((?:[^']|'')*)'/.exec(card)?.[1];
  return quoted?.replaceAll("''", "'").trim() ?? Number(card.split('/')[0].replace(/d/i, 'e').trim() || NaN);
}

function unitAt(bytes: Uint8Array, start: number): { unit: FitsUnit; end: number } {
  const values = new Map<string, string | number>();
  let at = start;
  for (let keyword = ''; keyword !== 'END'; at += CARD) {
    if (at + CARD > bytes.length) throw new InputError('the FITS file ends within a header: it was cut short');
    const card = String.fromCharCode(...bytes.subarray(at, at + CARD));
    keyword = card.slice(0, 8).trim();
    if (card[8] === '=' && !values.has(keyword)) values.set(keyword, valueIn(card.slice(9)));
  }
  const text = (keyword: string): string | undefined => {
    const value = values.get(keyword);
    return typeof value === 'string' ? value : undefined;
  };
  const number = (keyword: string): number | undefined => {
    const value = values.get(keyword);
    return typeof value === 'number' && Number.isFinite(value) ? value : undefined;
  };
  const count = (keyword: string, absent?: number, most: number = Infinity): number => {
    const value = number(keyword) ?? absent ?? NaN;
    if (Number.isInteger(value) && value >= 0 && value <= most) return value;
    throw new InputError(`the FITS header is damaged: ${keyword} is missing, or is no count`);
  };
  const axes = Array.from({ length: count('NAXIS', undefined, MOST_AXES) }, (_, i) => count(`NAXIS${i + 1}`));
  if (!GETTERS[number('BITPIX') ?? 0]) throw new InputError('the FITS header is damaged: BITPIX is not a known type');
  const cells = axes.length > 0 ? axes.reduce((product, length) => product * length) : 0;
  const size = (Math.abs(number('BITPIX')!) / 8) * count('GCOUNT', 1) * (count('PCOUNT', 0) + cells);
  const first = BLOCK * Math.ceil(at / BLOCK);
  if (size > 0 && first + size > bytes.length)
    throw new InputError(`the FITS file lacks ${first + size - bytes.length} bytes of its data: it was cut short`);
  if (size < cells) throw new InputError('the FITS header is damaged: GCOUNT is 0');
  const data = new DataView(bytes.buffer, bytes.byteOffset + Math.min(first, bytes.length), size);
  return { unit: { text, number, axes, data }, end: first + BLOCK * Math.ceil(size / BLOCK) };
}

export function readFits(bytes: Uint8Array): FitsUnit[] {
  const units: FitsUnit[] = [];
  const isExtension = (at: number): boolean => String.fromCharCode(...bytes.subarray(at, at + 8)) === 'XTENSION';
  for (let at = 0; (at === 0 || isExtension(at)) && units.length < MOST_UNITS;) {
    const { unit, end } = unitAt(bytes, at);
    units.push(unit);
    at = end;
  }
  return units;
}

/** By BITPIX, which is the number of bits, and negative for floating point. */
export const GETTERS: Record<number, ((data: DataView, at: number) => number) | undefined> = {
  8: (data, at) => data.getUint8(at),
  16: (data, at) => data.getInt16(at),
  32: (data, at) => data.getInt32(at),
  64: (data, at) => Number(data.getBigInt64(at)),
  [-32]: (data, at) => data.getFloat32(at),
  [-64]: (data, at) => data.getFloat64(at),
};

/** Stored numbers as physical values, under the three keywords that give the scale, the zero and the blank. */
export function physical(unit: FitsUnit, keywords: string[], stored: Float64Array): Float64Array {
  const [scale = 1, zero = 0, blank] = keywords.map((keyword) => unit.number(keyword));
  return stored.map((value) => (value === blank ? NaN : zero + scale * value));
}

export function pixelsOf(unit: FitsUnit): Float64Array {
  const bits = unit.number('BITPIX')!;
  const [get, width] = [GETTERS[bits]!, Math.abs(bits) / 8];
  const count = unit.axes.reduce((product, length) => product * length);
  return physical(
    unit,
    ['BSCALE', 'BZERO', 'BLANK'],
    tabulate(count, (i) => get(unit.data, width * i)),
  );
}
