import { type Antenna, rimRadius } from '../../../model/antenna.js';
import { InputError } from '../../../model/input-error.js';
import type { MapDeformation } from '../../../model/scenario.generated.js';
import { MM } from '../../../model/units.js';
import { extent, tabulate } from '../../../numerics/basics/arrays.js';
import { axisValue, centredAxis } from '../../../numerics/interpolation/lattice.js';
import { localSurface } from '../../../numerics/interpolation/local-surface.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { nodesForDetail } from '../../quadrature.js';
import type { Dish } from '../../relief.js';
import { withReliefs } from './deformation.js';
import { type Bell, latticeRelief } from './lattice-relief.js';

const MOST_CELLS = 400;

const cubicBSpline: Bell = {
  reach: 2,
  at(distance) {
    const [outer, inner] = [Math.max(0, 2 - Math.abs(distance)), Math.max(0, 1 - Math.abs(distance))];
    return [(outer ** 3 - 4 * inner ** 3) / 6, (Math.sign(distance) * (4 * inner ** 2 - outer ** 2)) / 2];
  },
};

/** A place is covered within this many of the map's spacings of a point, or within this part of the diameter. */
const REACH = { spacings: 2, diameter: 0.08 };
/** The most of the reflector that may be left to extrapolation. */
const MOST_UNCOVERED = 0.03;
/** Radians across the dish, which gives some thousand places to try. */
const COVER_DETAIL = 60;

function checkCover(antenna: Antenna, x: Float64Array, y: Float64Array, spacing: number): void {
  const reach = Math.max(REACH.spacings * spacing, REACH.diameter * antenna.diameter);
  const [search, nodes] = [neighbourSearch(x, y), nodesForDetail(antenna, COVER_DETAIL / antenna.diameter, 0.1)];
  const bare =
    sum(nodes.area.filter((_, i) => search(nodes.x[i], nodes.y[i], 1, reach).length === 0)) / sum(nodes.area);
  if (bare <= MOST_UNCOVERED) return;
  const [across, up] = [x, y].map((values) =>
    extent(values)
      .map((end) => Number(end.toPrecision(3)))
      .join(' to '),
  );
  throw new InputError(
    `the map's values span x = ${across} m and y = ${up} m, and leave ${(100 * bare).toFixed(0)} % of the reflector uncovered: ` +
      `expected x and y to count from the aperture's centre, out to ${rimRadius(antenna)} m`,
  );
}

/** Resamples the points on a lattice, and passes a bicubic spline through that. */
export function addMap(dish: Dish, { points = [], scale = 1 }: MapDeformation): Dish {
  const { diameter } = dish.antenna;
  const [x, y, dz] = [0, 1, 2].map((column) => tabulate(points.length, (i) => points[i][column]));
  const [width, height] = [x, y].map(extent).map(([least, greatest]) => greatest - least);
  if (Math.min(width, height) < diameter / 2 || Math.min(width, height) > 20 * diameter) {
    const spans = `${width.toPrecision(3)} m by ${height.toPrecision(3)} m`;
    throw new InputError(
      `the map spans ${spans}, but the dish is ${diameter} m across: expected x and y in metres, over the whole dish`,
    );
  }
  checkCover(dish.antenna, x, y, Math.sqrt((width * height) / points.length));
  const step = Math.max(Math.sqrt((width * height) / points.length) / 1.5, diameter / MOST_CELLS);
  const axis = centredAxis(step, Math.ceil(diameter / step) + 2 * cubicBSpline.reach + 6);
  const surface = localSurface(x, y, dz);
  const { count } = axis;
  const heights = tabulate(
    count ** 2,
    (i) => scale * MM * surface(axisValue(axis, i % count), axisValue(axis, Math.floor(i / count))),
  );
  for (let line = 0; line < count; line++) sharpen(heights, line * count, 1, count);
  for (let line = 0; line < count; line++) sharpen(heights, line, count, count);
  return withReliefs(dish, latticeRelief(axis, heights, cubicBSpline, Math.PI / step));
}

/** Undoes the B-spline's blur of (1, 4, 1)/6 along one line, by Unser's pair of recursive filters. */
function sharpen(values: Float64Array, first: number, stride: number, count: number): void {
  const pole = Math.sqrt(3) - 2;
  for (const [start, step] of [
    [first, stride],
    [first + (count - 1) * stride, -stride],
  ]) {
    for (let i = 1, at = start + step; i < count; i++, at += step)
      values[at] = (1 - pole) * values[at] + pole * values[at - step];
  }
}
