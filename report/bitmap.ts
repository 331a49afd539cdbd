import { PNG } from 'pngjs';
import { type ColourScale, type Image, levelsOf, paletteOf } from './raster.js';

/** A picture of four bytes to a pixel, with its origin at the top left. */
export interface Bitmap {
  width: number;
  height: number;
  pixels: Uint32Array;
}

/** A grey as one pixel's word, in the machine's byte order. */
export function grey(level: number): number {
  return new Uint32Array(Uint8Array.of(level, level, level, 255).buffer)[0];
}

export const INK = grey(30);

/** Enough of a typeface for scales: five columns to a letter, each a byte whose lowest bit is the top of eight rows. */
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
  d: '384444487f',
  e: '3854545418',
  m: '7c04780478',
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

/** Writes `text` with its middle at `y`. `anchor` is the part of its length that lies left of `x`. */
export function write(bitmap: Bitmap, text: string, x: number, y: number, anchor: 0 | 0.5 | 1): void {
  const [left, top] = [Math.round(x - anchor * (text.length * ADVANCE - DOT)), Math.round(y - 3.5 * DOT)];
  [...text].forEach((letter, place) => {
    Buffer.from(GLYPHS[letter] ?? '', 'hex').forEach((bits, column) => {
      for (let row = 0; row < 8; row++) {
        if (bits & (1 << row)) fill(bitmap, left + place * ADVANCE + column * DOT, top + row * DOT, DOT, DOT, INK);
      }
    });
  });
}

/** Draws an image at one pixel per value, in a frame. NaN is white. */
export function place(bitmap: Bitmap, image: Image, scale: ColourScale, left: number, top: number): void {
  const { columns, rows } = image;
  fill(bitmap, left - 1, top - 1, columns + 2, rows + 2, INK);
  const [bytes, palette] = [new Uint8Array(bitmap.pixels.buffer), paletteOf(scale.scheme)];
  levelsOf(image, scale).forEach((level, i) => {
    const at = 4 * ((top + Math.floor(i / columns)) * bitmap.width + left + (i % columns));
    for (let channel = 0; channel < 3; channel++) bytes[at + channel] = palette[3 * level + channel];
  });
}

export function pngOf({ width, height, pixels }: Bitmap): Buffer {
  // Few colours repeat exactly, so plain deflation packs them better than a row filter does, and sooner.
  const png = { width, height, data: Buffer.from(pixels.buffer) } as PNG;
  return PNG.sync.write(png, { filterType: 0, deflateLevel: 4, deflateStrategy: 0 });
}
