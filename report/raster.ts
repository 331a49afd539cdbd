import { interpolateRainbow, interpolateRdBu, interpolateViridis } from 'd3-scale-chromatic';
import { type Interval, widened } from './axes.js';
import { palettePng } from './palette-png.js';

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

const palettes = new Map<string, Uint8Array>();

/** Red, green and blue of white, and then of each level. d3 writes some schemes as #rrggbb and others as rgb(r, g, b). */
export function paletteOf(scheme: ColourScale['scheme']): Uint8Array {
  let palette = palettes.get(scheme);
  if (!palette) {
    palettes.set(scheme, (palette = new Uint8Array(3 * (LEVELS + 1)).fill(255)));
    for (let level = 1; level <= LEVELS; level++) {
      const text = SCHEMES[scheme]((level - 1) / (LEVELS - 1));
      palette.set(
        text.startsWith('#') ? Buffer.from(text.slice(1), 'hex') : text.match(/\d+/g)!.map(Number),
        3 * level,
      );
    }
  }
  return palette;
}

/** Each value's place in the palette, top row first; 0 for NaN. */
export function levelsOf({ columns, rows, values }: Image, { domain, scheme }: ColourScale): Uint8Array {
  const [low, high] = widened(domain);
  const wraps = scheme === 'cyclic';
  const levels = new Uint8Array(columns * rows);
  const levelRow = (from: number, to: number): void => {
    for (let column = 0; column < columns; column++) {
      const fraction = (values[from + column] - low) / (high - low);
      const within = wraps ? fraction - Math.floor(fraction) : fraction < 0 ? 0 : fraction > 1 ? 1 : fraction;
      // Levels start at 1, and the half rounds: a byte drops the fraction, and stores NaN as 0.
      levels[to + column] = 1.5 + within * (LEVELS - 1);
    }
  };
  for (let row = 0; row < rows; row++) levelRow(row * columns, (rows - 1 - row) * columns);
  return levels;
}

/** The image as a PNG file of one pixel per value, with y pointing up. */
export function imagePng(image: Image, scale: ColourScale): Buffer {
  return palettePng(levelsOf(image, scale), image.columns, paletteOf(scale.scheme));
}

/** One value's colour, as CSS writes it. NaN has none. */
export function cssColour(value: number, scale: ColourScale): string {
  const [level] = levelsOf({ columns: 1, rows: 1, values: [value] }, scale);
  return level ? `#${Buffer.from(paletteOf(scale.scheme).subarray(3 * level, 3 * level + 3)).toString('hex')}` : 'none';
}
