// The shapes that a fit to power may give the surface.
import type { Antenna } from '../../../model/antenna.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { shapeAt, type Relief } from '../../../simulator/relief.js';
import { zernikeRelief } from '../../../simulator/zernike-relief.js';
import { zernikeOrders, zernikeShapes } from '../../7-settings/zernike-fit.js';
import type { SurfaceModel } from '../panel-fit/surface-model.js';

/** Values at a run of points, from `first` on. At the others they are 0. */
export interface Shape {
  first: number;
  values: Float64Array;
}

/** A surface that is linear in its unknowns, all of them lengths. */
export interface Basis {
  count: number;
  shapesOn(points: MapPoints): Shape[];
  relief(values: Float64Array): Relief;
}

/** Power does not see a piston, and each map's pointing takes the tilts. */
const UNSEEN = 3;

/** How many unknowns the Zernike terms up to an order are. */
export const zernikeCount = (order: number): number => ((order + 1) * (order + 2)) / 2 - UNSEEN;

export function zernikeBasis(antenna: Antenna, order: number): Basis {
  const orders = zernikeOrders(order).slice(UNSEEN);
  return {
    count: orders.length,
    shapesOn: (points) =>
      zernikeShapes(antenna, points, order)
        .slice(UNSEEN)
        .map((values) => ({ first: 0, values })),
    relief(values) {
      const parts = orders.flatMap(([n, m], i) => (values[i] ? [zernikeRelief(antenna, n, m, values[i])] : []));
      return {
        detail: Math.max(0, ...parts.map(({ detail }) => detail)),
        addTo: (shape, points) => parts.forEach((part) => part.addTo(shape, points)),
      };
    },
  };
}

export function panelBasis(model: SurfaceModel): Basis {
  const count = model.names.length;
  return {
    count,
    shapesOn(points) {
      const parts = model.shapes.map((shape) => shapeAt([shape], points).dz);
      const visit = (each: (unknown: number, point: number, value: number) => void): void =>
        points.panel.forEach((panel, i) =>
          parts.forEach((part, s) => each(model.unknownOf[panel * parts.length + s], i, part[i])),
        );
      const [firsts, ends] = [new Int32Array(count).fill(points.x.length), new Int32Array(count)];
      visit((unknown, i) => {
        firsts[unknown] = Math.min(firsts[unknown], i);
        ends[unknown] = i + 1;
      });
      const shapes = Array.from(firsts, (first, s) => ({
        first,
        values: new Float64Array(Math.max(0, ends[s] - first)),
      }));
      visit((unknown, i, value) => (shapes[unknown].values[i - firsts[unknown]] += value));
      return shapes;
    },
    relief: (values) => model.relief(values),
  };
}

/** Σ size·shape, added to `total`. */
export function addShapes(total: Float64Array, shapes: Shape[], sizes: ArrayLike<number>): Float64Array {
  shapes.forEach(({ first, values }, s) => {
    const size = sizes[s];
    if (size) for (let i = 0; i < values.length; i++) total[first + i] += size * values[i];
  });
  return total;
}
