import { strFromU8, strToU8 } from 'fflate';
import { InputError } from '../../model/input-error.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { quoted } from '../text/lines.js';

export interface ArrayToWrite {
  data: Float64Array | Int32Array | ComplexArray;
  /** The last index varies fastest. A single number has the shape []. */
  shape: number[];
}

/** An array of any numeric type, as doubles with the last index varying fastest. */
export interface NumpyArray {
  shape: number[];
  re: Float64Array;
  im?: Float64Array;
}

const MAGIC = '\x93NUMPY';
/** The bytes before a header of version 1: the magic string, the version and the header's length. */
const PREAMBLE = 10;
/** The values start at a multiple of this. The header is padded up to it, and ends in a line break. */
const ALIGNMENT = 64;

type Getter = (view: DataView, at: number, littleEndian: boolean) => number;

const GETTERS: Record<string, Getter | undefined> = {
  b1: (view, at) => view.getUint8(at),
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
};

export function valueCount(shape: number[]): number {
  return shape.reduce((size, length) => size * length, 1);
}

export function shapeText(shape: number[]): string {
  return `(${shape.join(', ')}${shape.length === 1 ? ',' : ''})`;
}

export function writeNpy({ data, shape }: ArrayToWrite): Uint8Array {
  const parts = 're' in data ? [data.re, data.im] : [data];
  const count = parts[0].length;
  if (count !== valueCount(shape)) throw new RangeError(`${count} values do not fill the shape ${shapeText(shape)}`);
  const isInteger = data instanceof Int32Array;
  const type = isInteger ? 'i4' : parts.length === 2 ? 'c16' : 'f8';
  const header = `{'descr': '<${type}', 'fortran_order': False, 'shape': ${shapeText(shape)}, }`;
  const start = ALIGNMENT * Math.ceil((PREAMBLE + header.length + 1) / ALIGNMENT);
  const bytes = new Uint8Array(start + parts.length * parts[0].byteLength);
  const view = new DataView(bytes.buffer);
  bytes.set(strToU8(`${MAGIC}\x01\0\0\0${header}`.padEnd(start - 1) + '\n', true));
  view.setUint16(8, start - PREAMBLE, true);
  parts.forEach((values, part) => {
    for (let i = 0; i < count; i++) {
      if (isInteger) view.setInt32(start + 4 * i, values[i], true);
      // NaN has many bit patterns, and the same arrays must give the same bytes.
      else view.setFloat64(start + 8 * (parts.length * i + part), Number.isNaN(values[i]) ? NaN : values[i], true);
    }
  });
  return bytes;
}

export function readNpy(bytes: Uint8Array, mostValues: number): NumpyArray {
  const { descr, shape, isFortran, start } = readHeader(bytes);
  const [, order, kind, width] = /^([<>|=]?)([bfiuc])(\d+)$/.exec(descr) ?? [];
  const size = Number(width) / (kind === 'c' ? 2 : 1);
  const get = GETTERS[`${kind === 'c' ? 'f' : kind}${size}`];
  if (!get)
    throw new InputError(`its type ${quoted(descr)} is not read: expected float32, float64, complex or integer`);
  const count = valueCount(shape);
  if (count * Number(width) !== bytes.length - start) {
    throw new InputError(`its ${bytes.length - start} bytes do not match the shape ${shapeText(shape)} of ${descr}`);
  }
  if (count > mostValues) throw new InputError(`it has ${count} values, but at most ${mostValues} are read`);
  const view = new DataView(bytes.buffer, bytes.byteOffset + start, bytes.length - start);
  const part = (offset: number): Float64Array =>
    new Float64Array(count).map((_, i) =>
      get(view, (isFortran ? fortranIndex(i, shape) : i) * Number(width) + offset, order !== '>'),
    );
  return { shape, re: part(0), im: kind === 'c' ? part(size) : undefined };
}

function fortranIndex(index: number, shape: number[]): number {
  let stored = 0;
  for (let axis = shape.length - 1, rest = index; axis >= 0; rest = Math.floor(rest / shape[axis--])) {
    stored = stored * shape[axis] + (rest % shape[axis]);
  }
  return stored;
}

function readHeader(bytes: Uint8Array): { descr: string; shape: number[]; isFortran: boolean; start: number } {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 12 || !isNpy(bytes)) throw new InputError('it is not a NumPy array');
  // Later versions take two more bytes for the length.
  const start = bytes[6] === 1 ? PREAMBLE + view.getUint16(8, true) : PREAMBLE + 2 + view.getUint32(8, true);
  const header = strFromU8(bytes.subarray(PREAMBLE, Math.min(start, 4096)), true);
  const descr = /'descr':\s*(?:'([^']*)'|\[)/.exec(header);
  const fortran = /'fortran_order':\s*(True|False)/.exec(header);
  const shape = /'shape':\s*\(([\d\s,L]{0,100})\)/.exec(header);
  if (!descr || !fortran || !shape || start > bytes.length) throw new InputError('its header is damaged');
  const lengths = shape[1].match(/\d+/g)?.map(Number) ?? [];
  return { descr: descr[1] ?? 'record', shape: lengths, isFortran: fortran[1] === 'True', start };
}

export function isNpy(bytes: Uint8Array): boolean {
  return strFromU8(bytes.subarray(0, MAGIC.length), true) === MAGIC;
}
