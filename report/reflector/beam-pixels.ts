import { usualSpacing } from '../../harness/inspect/sampling.js';
import type { FieldMap } from '../../model/samples.js';
import { extent } from '../../numerics/basics/arrays.js';
import { type Axis, axisPosition, axisValue, type Lattice } from '../../numerics/interpolation/lattice.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';

const MOST_PIXELS = 300;
const SCATTERED_PIXELS = 200;

/** Pixels over the directions, and the sample that each shows; −1 for none. */
export interface BeamPixels extends Lattice {
  sources: Int32Array;
  /** Whether several samples fall in one pixel. */
  merged: boolean;
}

/** Where samples share a pixel the strongest shows, so that no lobe is lost between pixels. */
function strongestIn({ x, y }: Lattice, { samples: { u, v }, co: { re, im } }: FieldMap): BeamPixels {
  const sources = new Int32Array(x.count * y.count).fill(-1);
  const powers = new Float64Array(sources.length).fill(-1);
  let merged = false;
  for (let i = 0; i < u.length; i++) {
    const pixel = Math.round(axisPosition(y, v[i])) * x.count + Math.round(axisPosition(x, u[i]));
    const power = re[i] * re[i] + im[i] * im[i];
    merged ||= sources[pixel] >= 0;
    if (!(power > powers[pixel])) continue;
    powers[pixel] = power;
    sources[pixel] = i;
  }
  return { x, y, sources, merged };
}

function coarsened({ first, step, count }: Axis): Axis {
  const factor = Math.ceil(count / MOST_PIXELS);
  return { first: first + (step * (factor - 1)) / 2, step: step * factor, count: Math.ceil(count / factor) };
}

export function rasterPixels(field: FieldMap, { x, y }: Lattice): BeamPixels {
  return strongestIn({ x: coarsened(x), y: coarsened(y) }, field);
}

/** Each sample colours the pixels around it, out to about the gap between samples. */
export function scatteredPixels(field: FieldMap): BeamPixels {
  const { u, v } = field.samples;
  const ends = [extent(u), extent(v)];
  const width = Math.max(...ends.map(([least, greatest]) => greatest - least)) || 1e-3;
  const reach = Math.min(width / 20, usualSpacing(field.samples, 4) || Infinity);
  const step = (width + 2 * reach) / (SCATTERED_PIXELS - 1);
  const [x, y] = ends.map(([least, greatest]) => ({
    first: (least + greatest - width) / 2 - reach,
    step,
    count: SCATTERED_PIXELS,
  }));
  const pixels = strongestIn({ x, y }, field);
  const search = neighbourSearch(u, v);
  const nearest = (pixel: number): number =>
    search(axisValue(x, pixel % x.count), axisValue(y, Math.floor(pixel / x.count)), 1, reach)[0] ?? -1;
  return { ...pixels, sources: pixels.sources.map((source, pixel) => (source < 0 ? nearest(pixel) : source)) };
}
