// The bound on many pistons from a raster, without their Jacobian: each panel's field is a small stencil of sources, and
// the normal matrix is those stencils' products through the window's point spread. No entry of it is neglected.
import { largestMagnitude, tabulate } from '../../../numerics/basics/arrays.js';
import { innerProduct, unstack } from '../../../numerics/basics/complex.js';
import { inverseDiagonal } from '../../../numerics/linear-algebra/inverse-diagonal.js';
import type { Observation } from '../../1-observation/observation.js';
import { amplitudeColumn, type Linearisation, linearise } from '../../5-methods/panel-fit/jacobian.js';
import { MOST_FROM_RIDGE, RIDGE } from '../../5-methods/panel-fit/normal-equations.js';
import { pairProducts, productsWith } from './products.js';
import { fitStencils, placementOf, refocus, type Stencil } from './stencils.js';
import { type RasterWindow, rasterWindowOf } from './window.js';

/** The sources that a stencil has beyond its panel's span, in the order tried. The first serves all but the smallest panels. */
const MARGINS = [6, 8, 12];
/** A wider panel is most of a window's worth of directions, and its plain column is as cheap. */
const MOST_SIDE = 40;
/** Multiplications in blurring the stencils: some five seconds. */
const MOST_WORK = 1e10;

function stencilsOf(about: Linearisation, window: RasterWindow): Stencil[] | undefined {
  const placement = placementOf(about, window);
  const [across, up] = placement.middles.map(largestMagnitude);
  for (const margin of MARGINS) {
    const side = 2 * Math.ceil(placement.span / 2) + margin;
    const work = placement.middles[0].length * (2 * across + side) * (2 * up + side) * side;
    if (!(side <= MOST_SIDE && work <= MOST_WORK)) return undefined;
    const stencils = fitStencils(about, window, placement, side);
    if (stencils) return stencils;
  }
  return undefined;
}

/**
 * Each piston's standard deviation per unit of noise, with every piston and the overall amplitude unknown, and NaN for
 * one that the data do not determine. Gives nothing unless the samples are a raster and the panels are small.
 */
export function rasterBound({ setup, samples }: Observation): Float64Array | undefined {
  const window = rasterWindowOf(samples);
  if (!window) return undefined;
  const about = linearise({ ...setup, reliefs: [] }, samples);
  const stencils = stencilsOf(about, window);
  if (!stencils) return undefined;
  const size = stencils.length;
  const matrix = pairProducts(stencils, window);
  const ridge = RIDGE * largestMagnitude(tabulate(size, (p) => matrix[p * (size + 1)]));
  // Eliminating the amplitude takes from the pistons what they share with the field itself.
  const field = refocus(
    about,
    samples,
  )(
    unstack(
      amplitudeColumn(
        about,
        about.nodes.x.map(() => 1),
      ),
    ),
  );
  const [shared, power] = [productsWith(field, stencils, window), innerProduct(field, field).re];
  for (let p = 0; p < size; p++) {
    for (let q = 0; q <= p; q++) matrix[p * size + q] -= (shared[p] * shared[q]) / power;
    matrix[p * (size + 1)] += ridge;
  }
  return inverseDiagonal(matrix).map((variance) =>
    ridge * variance > MOST_FROM_RIDGE ? NaN : Math.sqrt(variance / 2),
  );
}
