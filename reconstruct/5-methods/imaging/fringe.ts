// A window blurs the edge of the rim, a hole or a strut, so the reference's image fades across it. The sidelobes of the
// rest of the dish do not fade with it, and the ratio of the two images magnifies them there into ghosts.
import type { MapPoints } from '../../../model/surface-map.js';
import { largestMagnitude } from '../../../numerics/basics/arrays.js';

/** The fringe ends where the image is back at half of its power. */
const HALF_POWER = Math.SQRT1_2;
/** The pitch on which a neighbourhood's level is taken, in resolutions: wide beside the fringe, which is under one. */
const NEIGHBOURHOOD = 2;

/** The area mean of `values` about each point, through a lattice of the given pitch and bilinear weights. */
function localMeans({ x, y, area }: MapPoints, values: Float64Array, pitch: number): Float64Array {
  const middle = Math.ceil(Math.max(largestMagnitude(x), largestMagnitude(y)) / pitch) + 1;
  const side = 2 * middle + 1;
  const forCorners = (visit: (point: number, node: number, weight: number) => void): void => {
    for (let i = 0; i < x.length; i++) {
      const [column, row] = [Math.floor(x[i] / pitch), Math.floor(y[i] / pitch)];
      const [across, up] = [x[i] / pitch - column, y[i] / pitch - row];
      const node = (row + middle) * side + column + middle;
      visit(i, node, (1 - across) * (1 - up));
      visit(i, node + 1, across * (1 - up));
      visit(i, node + side, (1 - across) * up);
      visit(i, node + side + 1, across * up);
    }
  };
  const smooth = (amounts: Float64Array): Float64Array => {
    const [nodes, smoothed] = [new Float64Array(side * side), new Float64Array(x.length)];
    forCorners((point, node, weight) => (nodes[node] += weight * amounts[point]));
    forCorners((point, node, weight) => (smoothed[point] += weight * nodes[node]));
    return smoothed;
  };
  const areas = smooth(area);
  return smooth(values.map((value, i) => value * area[i])).map((total, i) => total / areas[i]);
}

/**
 * Tells the points whose whole cells lie in the fringe of an edge. `gains` are the reference's image over the illumination.
 * Each is held against its neighbours', since at finite range the window dims whole zones of the dish without harm.
 */
export function fringeTest(points: MapPoints, gains: Float64Array, resolution: number): (point: number) => boolean {
  // Weighted by the gain, so that the fringe itself hardly lowers the level.
  const weighted = { ...points, area: points.area.map((cell, i) => cell * gains[i]) };
  const levels = localMeans(weighted, gains, NEIGHBOURHOOD * resolution);
  return (point) => {
    // A blurred step rises by its height in one resolution, and a cell's bright side is half a cell from its middle.
    const rise = Math.sqrt(points.area[point]) / 2 / resolution;
    return points.area[point] > 0 && gains[point] / levels[point] + rise < HALF_POWER;
  };
}
