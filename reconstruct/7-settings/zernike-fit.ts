import type { Antenna } from '../../model/antenna.js';
import type { MapPoints } from '../../model/surface-map.js';
import { dot } from '../../numerics/basics/arrays.js';
import { normalSolver } from '../../numerics/linear-algebra/normal-solver.js';
import { zernikeValues } from '../../numerics/special-functions/zernike.js';

/** Up to spherical aberration. Further terms would lean on a dish's hole and its shadows. */
const HIGHEST_ORDER = 4;

/** [n, m] of each term, by n and then by m. */
export function zernikeOrders(highest: number = HIGHEST_ORDER): [n: number, m: number][] {
  return Array.from({ length: highest + 1 }, (_, n) =>
    Array.from({ length: n + 1 }, (__, i): [number, number] => [n, 2 * i - n]),
  ).flat();
}

/** Each term up to an order at some points. It is 1 at the rim, as in the `zernike` deformation. */
export function zernikeShapes({ diameter }: Antenna, { x, y }: MapPoints, highest?: number): Float64Array[] {
  return zernikeOrders(highest).map(([n, m]) => zernikeValues(n, m, x, y, diameter / 2));
}

/** The area-weighted fit of those terms to maps on some points. */
export function zernikeFit(antenna: Antenna, points: MapPoints, highest?: number): (dz: Float64Array) => Float64Array {
  const { area } = points;
  const shapes = zernikeShapes(antenna, points, highest);
  const weighted = shapes.map((shape) => shape.map((value, i) => value * area[i]));
  const solve = normalSolver(Float64Array.from(weighted.flatMap((row) => shapes.map((shape) => dot(row, shape)))));
  return (dz) => solve(weighted.map((row) => dot(row, dz)));
}
