import type { ComplexArray } from '../../../numerics/basics/complex.js';
import { once } from '../../../numerics/basics/memo.js';
import type { JacobianProducts } from './normal-equations.js';
import { jacobianOf, type Problem } from './problem.js';
import { isWorthStencils, rasterJacobian } from './raster-jacobian.js';

/** A state to linearise about, with its field and its Jacobian. */
export interface Anchor {
  /** Absent for the nominal dish. */
  state?: Float64Array;
  field: ComplexArray;
  readonly columns: Float64Array[];
  /** The columns' products over samples of equal weight, where they can be had without the columns. */
  products?: JacobianProducts;
}

export function anchorAt(problem: Problem, field: ComplexArray, state?: Float64Array): Anchor {
  const products = isWorthStencils(problem) ? rasterJacobian(problem, state) : undefined;
  if (!products) return { state, field, columns: jacobianOf(problem, state) };
  // Only a fit that is weighted or masked will ask for them.
  const columns = once(() => jacobianOf(problem, state));
  return {
    state,
    field,
    products,
    get columns() {
      return columns();
    },
  };
}
