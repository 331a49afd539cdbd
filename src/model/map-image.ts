import { axisValue, centredAxis, findLattice, type Lattice } from '../numerics/lattice.js';
import { neighbourSearch } from '../numerics/neighbours.js';
import { median } from '../numerics/statistics.js';
import { type Antenna, isShadowed } from './antenna.js';
import { panelAt } from './panels.js';
import type { MapPoints } from './surface-map.js';

/** Square pixels over the dish, each showing one point of a map. */
export interface MapImage extends Lattice {
  /** The values at the map's points as pixels, with x varying fastest and y rising. NaN is off the map. */
  paint: (values: ArrayLike<number>) => Float64Array;
}

/** Each pixel takes the nearest point of its own panel, so that steps between panels stay sharp and nothing is smoothed. */
function imageOn(antenna: Antenna, points: MapPoints, lattice: Lattice, reach: number): MapImage {
  const { x, y } = lattice;
  const search = neighbourSearch(points.x, points.y);
  const sources = new Int32Array(x.count * y.count).map((_, pixel) => {
    const [atX, atY] = [axisValue(x, pixel % x.count), axisValue(y, Math.floor(pixel / x.count))];
    const panel = panelAt(antenna, atX, atY);
    if (panel < 0 || isShadowed(antenna, atX, atY)) return -1;
    const [nearest = -1] = search(atX, atY, 1, reach);
    if (nearest < 0 || points.panel[nearest] === panel) return nearest;
    return search(atX, atY, 8, reach).find((point) => points.panel[point] === panel) ?? nearest;
  });
  return { x, y, paint: (values) => Float64Array.from(sources, (point) => (point < 0 ? NaN : values[point])) };
}

/** An image of `pixels` across the dish. By default it keeps a Cartesian map's own pixels, and halves any other's cells. */
export function mapImage(antenna: Antenna, points: MapPoints, pixels?: number): MapImage {
  const pitch = Math.sqrt(median(points.area));
  const own = pixels ? undefined : findLattice(points.x, points.y, 1e-6);
  if (own && Math.abs(own.x.step / own.y.step - 1) < 1e-9) return imageOn(antenna, points, own, pitch / 2);
  const count = pixels ?? Math.min(2048, Math.max(64, Math.ceil((2 * antenna.diameter) / pitch)));
  const axis = centredAxis(antenna.diameter / count, count);
  return imageOn(antenna, points, { x: axis, y: axis }, pitch);
}
