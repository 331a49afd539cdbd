import type { MapPoints } from '../../../model/surface-map.js';
import { largestMagnitude, tabulate } from '../../../numerics/basics/arrays.js';
import { factorCholesky, invertCholesky, solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { shapeAt } from '../../../simulator/relief.js';
import type { SurfaceModel } from './surface-model.js';

export interface MapFit {
  /** Whether the map's points determine each unknown. The others come back near 0. */
  determined: boolean[];
  fit(dz: Float64Array): Float64Array;
}

/** The area-weighted least-squares fit of a surface model to maps on the given points. */
export function mapFit(model: SurfaceModel, points: MapPoints): MapFit {
  const { weight = points.area } = points;
  const size = model.names.length;
  const shapes = model.shapes.map((shape) => shapeAt([shape], points).dz);
  const unknown = (point: number, shape: number): number =>
    model.unknownOf[points.panel[point] * shapes.length + shape];
  const normal = new Float64Array(size * size);
  weight.forEach((area, i) => {
    for (let a = 0; a < shapes.length; a++) {
      for (let b = 0; b < shapes.length; b++)
        normal[unknown(i, a) * size + unknown(i, b)] += area * shapes[a][i] * shapes[b][i];
    }
  });
  const ridge = 1e-6 * largestMagnitude(normal) || 1;
  for (let i = 0; i < size; i++) normal[i * (size + 1)] += ridge;
  const factor = factorCholesky(normal);
  const covariance = invertCholesky(factor);
  return {
    determined: Array.from(
      tabulate(size, (i) => ridge * covariance[i * (size + 1)]),
      (share) => share < 0.01,
    ),
    fit(dz) {
      const right = new Float64Array(size);
      shapes.forEach((shape, s) => {
        for (let i = 0; i < dz.length; i++) right[unknown(i, s)] += weight[i] * shape[i] * dz[i];
      });
      return solveCholesky(factor, right);
    },
  };
}
