import { indicesWhere, tabulate } from '../numerics/basics/arrays.js';
import { axisPosition, axisValue, centredAxis, findLattice, type Lattice } from '../numerics/interpolation/lattice.js';
import { median } from '../numerics/statistics/moments.js';
import type { Antenna } from './antenna.js';
import { panelAt, panelCount } from './panels.js';
import { isShadowed } from './shadows.js';
import type { MapPoints } from './surface-map.js';

/** Square pixels over the dish, with x varying fastest and y rising. */
export interface DishPixels extends Lattice {
  /** The panel at each pixel's centre; −1 in shadow and off the dish. */
  panel: Int32Array;
}

/** Pixels that each show one point of a map. */
export interface MapImage extends Lattice {
  /** The values at the map's points as pixels. NaN is off the map. */
  paint: (values: ArrayLike<number>) => Float64Array;
}

/** The panel at each point; −1 in shadow and off the dish. */
export function litPanelsAt(antenna: Antenna, x: Float64Array, y: Float64Array): Int32Array {
  return Int32Array.from(x, (_, i) => (isShadowed(antenna, x[i], y[i]) ? -1 : panelAt(antenna, x[i], y[i])));
}

function pixelsOn(antenna: Antenna, { x, y }: Lattice): DishPixels {
  const panel = new Int32Array(x.count * y.count);
  for (let row = 0; row < y.count; row++) {
    for (let column = 0; column < x.count; column++) {
      const atX = axisValue(x, column);
      const atY = axisValue(y, row);
      panel[row * x.count + column] = isShadowed(antenna, atX, atY) ? -1 : panelAt(antenna, atX, atY);
    }
  }
  return { x, y, panel };
}

/** `count` pixels across the dish. */
export function dishPixels(antenna: Antenna, count: number): DishPixels {
  const axis = centredAxis(antenna.diameter / count, count);
  return pixelsOn(antenna, { x: axis, y: axis });
}

/** The centres of the pixels that are listed, as points. */
export function pixelPoints({ x, y, panel }: DishPixels, listed: Int32Array): MapPoints {
  return {
    x: Float64Array.from(listed, (pixel) => axisValue(x, pixel % x.count)),
    y: Float64Array.from(listed, (pixel) => axisValue(y, Math.floor(pixel / x.count))),
    area: new Float64Array(listed.length).fill(x.step * y.step),
    panel: listed.map((pixel) => panel[pixel]),
  };
}

export function litPixels({ panel }: DishPixels): Int32Array {
  return indicesWhere(panel.length, (pixel) => panel[pixel] >= 0);
}

/**
 * Each pixel takes the nearest point within `reach`, from its own panel if it can, so that steps between panels stay
 * sharp and nothing is smoothed. A panel that holds no point stays empty.
 */
export function nearestPoints(
  antenna: Antenna,
  points: Omit<MapPoints, 'area'>,
  { x, y, panel }: DishPixels,
  reach: number,
): Int32Array {
  const sources = new Int32Array(panel.length).fill(-1);
  const ranks = new Float32Array(panel.length).fill(Infinity);
  const mapped = new Uint8Array(panelCount(antenna));
  for (let i = 0; i < points.x.length; i++) mapped[points.panel[i]] = 1;
  const radius = reach / x.step;
  const limit = radius * radius;
  for (let i = 0; i < points.x.length; i++) {
    const across = axisPosition(x, points.x[i]);
    const up = axisPosition(y, points.y[i]);
    const left = Math.max(0, Math.ceil(across - radius));
    const right = Math.min(x.count - 1, Math.floor(across + radius));
    for (let row = Math.max(0, Math.ceil(up - radius)); row <= up + radius && row < y.count; row++) {
      for (let column = left, pixel = row * x.count + left; column <= right; column++, pixel++) {
        const square = (column - across) * (column - across) + (row - up) * (row - up);
        const rank = panel[pixel] === points.panel[i] ? square : square + limit;
        if (square >= limit || rank >= ranks[pixel] || panel[pixel] < 0 || !mapped[panel[pixel]]) continue;
        ranks[pixel] = rank;
        sources[pixel] = i;
      }
    }
  }
  return sources;
}

function imageOn(antenna: Antenna, points: MapPoints, pixels: DishPixels, reach: number): MapImage {
  const sources = nearestPoints(antenna, points, pixels, reach);
  function paint(values: ArrayLike<number>): Float64Array {
    const image = new Float64Array(sources.length);
    for (let i = 0; i < image.length; i++) image[i] = sources[i] < 0 ? NaN : values[sources[i]];
    return image;
  }
  return { x: pixels.x, y: pixels.y, paint };
}

/** The median area is taken from at most this many points. */
const MOST_SORTED = 2000;
const PIXELS_ACROSS = { fewest: 64, most: 2048 };
/** How far a Cartesian map's points may lie from its pixels' centres, in pixels. */
const LATTICE_SLACK = 1e-6;

/** The usual distance between a map's points. It is capped by the dish's size, since an outside map may state wrong areas. */
export function pitchOf({ diameter }: Antenna, { area }: MapPoints): number {
  const stride = Math.ceil(area.length / MOST_SORTED);
  const some = tabulate(Math.ceil(area.length / stride), (i) => area[i * stride]);
  return Math.sqrt(Math.min(median(some), diameter ** 2 / area.length));
}

/** A map on the given pixels. By default it keeps a Cartesian map's own pixels, and halves any other's cells. */
export function mapImage(antenna: Antenna, points: MapPoints, pixels?: DishPixels): MapImage {
  const pitch = pitchOf(antenna, points);
  if (pixels) return imageOn(antenna, points, pixels, Math.max(pitch, pixels.x.step));
  const own = findLattice(points.x, points.y, LATTICE_SLACK);
  if (own && Math.abs(own.x.step / own.y.step - 1) < 1e-9)
    return imageOn(antenna, points, pixelsOn(antenna, own), own.x.step / 2);
  const count = Math.min(PIXELS_ACROSS.most, Math.max(PIXELS_ACROSS.fewest, Math.ceil((2 * antenna.diameter) / pitch)));
  return imageOn(antenna, points, dishPixels(antenna, count), pitch);
}
