import { largestMagnitude } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, copyOf } from '../../../numerics/basics/complex.js';
import { oncePer } from '../../../numerics/basics/memo.js';
import type { Observation } from '../../1-observation/observation.js';
import { type Linearisation, linearise } from '../../5-methods/panel-fit/jacobian.js';
import { pairProducts, productsWith } from './products.js';
import { fitStencils, placementOf, refocus, type Stencil } from './stencils.js';
import { type RasterWindow, rasterWindowOf } from './window.js';

/** The fields per unit of each panel's piston, known only through their products over the samples. */
export interface StencilledPistons {
  about: Linearisation;
  /** Of every pair, as a row-major matrix. It is shared, so it must not be changed. */
  products: Float64Array;
  productsWith: (field: ComplexArray) => Float64Array;
}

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

/** Gives nothing unless the samples are a raster and the panels are small. */
export function stencilledPistons(about: Linearisation): StencilledPistons | undefined {
  const window = rasterWindowOf(about.samples);
  const stencils = window && stencilsOf(about, window);
  if (!stencils) return undefined;
  const focused = refocus(about, about.samples);
  return {
    about,
    products: pairProducts(stencils, window),
    productsWith: (field) => productsWith(focused(copyOf(field)), stencils, window),
  };
}

/** Those of the antenna as drawn, which the bound and the fits share. */
export const nominalPistons = oncePer(
  ({ setup, samples }: Observation): StencilledPistons | undefined =>
    rasterWindowOf(samples) && stencilledPistons(linearise({ ...setup, reliefs: [] }, samples)),
);
