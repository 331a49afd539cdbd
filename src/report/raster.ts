import { interpolateRainbow, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { PNG } from 'pngjs';
import { type Interval, widened } from './axes.js';
import type { Bitmap } from './bitmap.js';

/** Values on a grid, with x varying fastest and y rising. NaN is transparent. */
export interface Image {
  columns: number;
  rows: number;
  values: ArrayLike<number>;
}

export interface ColourScale {
  /** Values beyond it take the colour of its nearer end, or wrap round in the cyclic scheme. */
  domain: Interval;
  /** `diverging` runs from blue through white to red. */
  scheme: 'diverging' | 'sequential' | 'cyclic';
}

/** Odd, so that the middle of a diverging scale has a colour of its own. */
const LEVELS = 255;

const SCHEMES = {
  diverging: (fraction: number): string => interpolateRdBu(1 - fraction),
  sequential: interpolateViridis,
  cyclic: interpolateRainbow,
};

const tables = new Map<string, Uint32Array>();

/** Each level's four bytes as one word. d3 writes some schemes as #rrggbb and others as rgb(r, g, b). */
function colourTable(scheme: ColourScale['scheme']): Uint32Array {
  let table = tables.get(scheme);
  if (!table) {
    const bytes = new Uint8Array(4 * LEVELS).fill(255);
    for (let level = 0; level < LEVELS; level++) {
      const text = SCHEMES[scheme](level / (LEVELS - 1));
      bytes.set(text.startsWith('#') ? Buffer.from(text.slice(1), 'hex') : text.match(/\d+/g)!.map(Number), 4 * level);
    }
    tables.set(scheme, (table = new Uint32Array(bytes.buffer)));
  }
  return table;
}

/** The image at one pixel per value, with y pointing up. */
export function coloured({ columns, rows, values }: Image, { domain, scheme }: ColourScale): Bitmap {
  const table = colourTable(scheme);
  const [low, high] = widened(domain);
  const pixels = new Uint32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      let fraction = (values[row * columns + column] - low) / (high - low);
      fraction = scheme === 'cyclic' ? fraction - Math.floor(fraction) : Math.min(1, Math.max(0, fraction));
      if (!Number.isNaN(fraction))
        pixels[(rows - 1 - row) * columns + column] = table[Math.round(fraction * (LEVELS - 1))];
    }
  }
  return { width: columns, height: rows, pixels };
}

export function pngOf({ width, height, pixels }: Bitmap): Buffer {
  // Few colours repeat exactly, so plain deflation packs them better than a row filter does, and sooner.
  const png = { width, height, data: Buffer.from(pixels.buffer) } as PNG;
  return PNG.sync.write(png, { filterType: 0, deflateLevel: 4, deflateStrategy: 0 });
}

export function imagePng(image: Image, scale: ColourScale): Buffer {
  return pngOf(coloured(image, scale));
}
