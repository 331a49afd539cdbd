import { MM } from '../../model/units.js';
import { extent, largestMagnitude } from '../../numerics/basics/arrays.js';
import type { HeatMap } from '../heat-map.js';
import { formatExact } from '../number-format.js';

/** A flat surface is drawn on a scale of ± this many millimetres, so that rounding errors stay white. */
const LEAST_LIMIT = 1e-3;
const SHOWN_PART = 0.99;
/** A value this many times a scale's end still counts as on it. */
const SLACK = 1.02;
const MOST_SORTED = 5000;
const ROUND_FIGURES = [1, 1.2, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10];

/** The size that this part of the pixels stay within. */
export function usualLimit(image: Float64Array, part: number = SHOWN_PART): number {
  const stride = 2 * Math.floor(image.length / MOST_SORTED / 2) + 1;
  const sizes: number[] = [];
  for (let i = 0; i < image.length; i += stride) if (Number.isFinite(image[i])) sizes.push(Math.abs(image[i]));
  return Float64Array.from(sizes).sort()[Math.floor(part * sizes.length)] ?? 0;
}

/**
 * The end of one colour scale for several images, in millimetres. A few noisy points may lie beyond it, but none of
 * `inFull`: a single displaced panel is also only a few points.
 */
function colourLimit(images: Float64Array[], inFull: Float64Array[]): number {
  return roundedUp(Math.max(LEAST_LIMIT, ...images.map((image) => usualLimit(image)), ...inFull.map(largestMagnitude)));
}

/** The least round figure that a scale needs to show `limit`. */
export function roundedUp(limit: number): number {
  const decade = 10 ** Math.floor(Math.log10(limit));
  return decade * (ROUND_FIGURES.find((figure) => SLACK * figure * decade >= limit) ?? 10);
}

export function inMm(values: Float64Array): Float64Array {
  const scaled = new Float64Array(values.length);
  for (let i = 0; i < values.length; i++) scaled[i] = values[i] / MM;
  return scaled;
}

/** A scale about zero. An end that some points lie beyond is marked with < or >. */
export function scaleOf(label: string, images: Float64Array[], inFull: Float64Array[]): HeatMap['colour'] {
  const limit = colourLimit(images, inFull);
  const ticks = [-1, -0.5, 0, 0.5, 1].map((part) => part * limit);
  const names = ticks.map(formatExact);
  const ends = images.flatMap((image) => extent(image)).filter(Number.isFinite);
  if (Math.min(...ends) < -SLACK * limit) names[0] = `<${names[0]}`;
  if (Math.max(...ends) > SLACK * limit) names[4] = `>${names[4]}`;
  return { label: `${label} (mm)`, domain: [-limit, limit], ticks, names, scheme: 'diverging' };
}
