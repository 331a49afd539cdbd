import { PNG } from 'pngjs';
import { type ColourScale, type Image, levelsOf, paletteOf } from './raster.js';

/** A picture of four bytes to a pixel, with its origin at the top left. */
export interface Bitmap {
  width: number;
  height: number;
  pixels: Uint32Array;
}

/** A colour as one pixel's word, in the machine's byte order. */
export function rgb(red: number, green: number, blue: number): number {
  return new Uint32Array(Uint8Array.of(red, green, blue, 255).buffer)[0];
}

export const grey = (level: number): number => rgb(level, level, level);

export const INK = grey(30);

/** Enough of a typeface for scales and legends: five columns to a letter, each a byte whose lowest bit is the top of eight rows. */
const GLYPHS: Record<string, string> = {
  0: '3e4141413e',
  1: '00427f4000',
  2: '6251494946',
  3: '2241494936',
  4: '1814127f10',
  5: '2745454539',
  6: '3c4a494930',
  7: '0171090503',
  8: '3649494936',
  9: '064949291e',
  '.': '0060600000',
  '−': '0808080808',
  '<': '0814224100',
  '>': '0041221408',
  '(': '001c224100',
  ')': '0041221c00',
  '°': '0006090906',
  A: '7e1111117e',
  P: '7f09090906',
  a: '2054545478',
  b: '7f48444438',
  d: '384444487f',
  e: '3854545418',
  f: '087e090102',
  g: '18a4a4a47c',
  h: '7f08040478',
  i: '00447d4000',
  l: '00417f4000',
  m: '7c04780478',
  n: '7c08040478',
  o: '3844444438',
  p: 'fc24242418',
  r: '7c08040408',
  s: '4854545420',
  t: '043f444020',
  u: '3c4040207c',
  w: '3c4030403c',
  x: '4428102844',
  y: '1ca0a0a07c',
  z: '4464544c44',
};
const DOT = 2;
const ADVANCE = 6 * DOT;

export function fill(
  { width, pixels }: Bitmap,
  left: number,
  top: number,
  across: number,
  down: number,
  colour: number,
): void {
  for (let row = top; row < top + down; row++) pixels.fill(colour, row * width + left, row * width + left + across);
}

export const widthOf = (text: string): number => text.length * ADVANCE - DOT;

/** Writes `text` with its middle at `y`. `anchor` is the part of its length that lies left of `x`. */
export function write(bitmap: Bitmap, text: string, x: number, y: number, anchor: 0 | 0.5 | 1): void {
  const [left, top] = [Math.round(x - anchor * widthOf(text)), Math.round(y - 3.5 * DOT)];
  [...text].forEach((letter, place) => {
    Buffer.from(GLYPHS[letter] ?? '', 'hex').forEach((bits, column) => {
      for (let row = 0; row < 8; row++) {
        if (bits & (1 << row)) fill(bitmap, left + place * ADVANCE + column * DOT, top + row * DOT, DOT, DOT, INK);
      }
    });
  });
}

export interface Pen {
  colour: number;
  width: number;
  /** The length of each dash and of each gap, in pixels. Absent, the line is whole. */
  dash?: number;
}

/** Draws a polyline whose points are in pixels. NaN lifts the pen. */
export function trace(bitmap: Bitmap, x: ArrayLike<number>, y: ArrayLike<number>, pen: Pen): void {
  const { colour, width, dash = Infinity } = pen;
  let travelled = 0;
  for (let i = 1; i < x.length; i++) {
    const length = Math.hypot(x[i] - x[i - 1], y[i] - y[i - 1]);
    if (!(length > 0)) continue;
    const steps = Math.ceil(length);
    for (let step = 0; step <= steps; step++) {
      const part = step / steps;
      if (Math.floor((travelled + part * length) / dash) % 2 === 1) continue;
      const corner = (along: ArrayLike<number>): number =>
        Math.round(along[i - 1] + part * (along[i] - along[i - 1]) - width / 2);
      fill(bitmap, corner(x), corner(y), width, width, colour);
    }
    travelled += length;
  }
}

/** Draws an image in a frame, with `zoom` pixels each way to a value. NaN is white. */
export function place(
  bitmap: Bitmap,
  image: Image,
  scale: ColourScale,
  left: number,
  top: number,
  zoom: number = 1,
): void {
  const [across, down] = [zoom * image.columns, zoom * image.rows];
  fill(bitmap, left - 1, top - 1, across + 2, down + 2, INK);
  const [levels, palette] = [levelsOf(image, scale), paletteOf(scale.scheme)];
  const colours = Uint32Array.from({ length: palette.length / 3 }, (_, i) =>
    rgb(palette[3 * i], palette[3 * i + 1], palette[3 * i + 2]),
  );
  for (let row = 0; row < down; row++) {
    const [from, to] = [Math.floor(row / zoom) * image.columns, (top + row) * bitmap.width + left];
    for (let column = 0; column < across; column++)
      bitmap.pixels[to + column] = colours[levels[from + Math.floor(column / zoom)]];
  }
}

export function pngOf({ width, height, pixels }: Bitmap): Buffer {
  // Few colours repeat exactly, so plain deflation packs them better than a row filter does, and sooner.
  const png = { width, height, data: Buffer.from(pixels.buffer) } as PNG;
  return PNG.sync.write(png, { filterType: 0, deflateLevel: 4, deflateStrategy: 0 });
}
