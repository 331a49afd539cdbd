// The bound on many pistons from a raster, without their Jacobian: each panel's field is a small stencil of sources, and
// the normal matrix is those stencils' products through the window's point spread. No entry of it is neglected.
import { largestMagnitude, tabulate } from '../../../numerics/basics/arrays.js';
import { innerProduct, unstack } from '../../../numerics/basics/complex.js';
import { sizeOf } from '../../../numerics/linear-algebra/cholesky.js';
import { inverseDiagonal } from '../../../numerics/linear-algebra/inverse-diagonal.js';
import type { Observation } from '../../1-observation/observation.js';
import { amplitudeColumn } from '../../5-methods/panel-fit/jacobian.js';
import { MOST_FROM_RIDGE, RIDGE } from '../../5-methods/panel-fit/normal-equations.js';
import { nominalPistons } from './pistons.js';

/**
 * Each piston's standard deviation per unit of noise, with every piston and the overall amplitude unknown, and NaN for
 * one that the data do not determine. Gives nothing unless the samples are a raster and the panels are small.
 */
export function rasterBound(observation: Observation): Float64Array | undefined {
  const pistons = nominalPistons(observation);
  if (!pistons) return undefined;
  const { about } = pistons;
  const matrix = pistons.products.slice();
  const size = sizeOf(matrix);
  const ridge = RIDGE * largestMagnitude(tabulate(size, (p) => matrix[p * (size + 1)]));
  // Eliminating the amplitude takes from the pistons what they share with the field itself.
  const field = unstack(
    amplitudeColumn(
      about,
      about.nodes.x.map(() => 1),
    ),
  );
  const [shared, power] = [pistons.productsWith(field), innerProduct(field, field).re];
  for (let p = 0; p < size; p++) {
    for (let q = 0; q <= p; q++) matrix[p * size + q] -= (shared[p] * shared[q]) / power;
    matrix[p * (size + 1)] += ridge;
  }
  return inverseDiagonal(matrix).map((variance) =>
    ridge * variance > MOST_FROM_RIDGE ? NaN : Math.sqrt(variance / 2),
  );
}
