import { dot } from '../basics/arrays.js';
import { solveCholesky } from './cholesky.js';

/** A weighted least-squares problem about its present state. */
export interface Linearised {
  residual: Float64Array;
  /** A vector's products with the columns, which are the changes of the model per unit of each unknown. */
  project: (vector: Float64Array) => Float64Array;
  /** The Cholesky factor of the columns' own products, with any ridge. */
  factor: Float64Array;
  /** What a prior adds to the projections of the residual on the columns. */
  pull?: Float64Array;
}

export interface Step {
  /** From 1. */
  iteration: number;
  change: Float64Array;
  projections: Float64Array;
  /** The squared residual before the step, and how much of it the step would take away if the model were linear. */
  misfit: number;
  gain: number;
  /** Whether the last few steps have hardly lowered the misfit. */
  isStuck: boolean;
}

/** A fit is stuck once this many steps in a row have not lowered the least misfit by this part. */
const STUCK = { steps: 4, gain: 0.01 };

/** Proposes Gauss–Newton steps without end. The caller takes as much of each as it trusts, and stops when it is content. */
export function* gaussNewtonSteps(linearise: () => Linearised): Generator<Step, never> {
  for (let iteration = 1, least = Infinity, idle = 0; ; iteration++) {
    const { residual, project, factor, pull } = linearise();
    const misfit = dot(residual, residual);
    const projections = project(residual).map((own, i) => own + (pull?.[i] ?? 0));
    const change = solveCholesky(factor, projections);
    idle = misfit < (1 - STUCK.gain) * least ? 0 : idle + 1;
    least = Math.min(least, misfit);
    yield { iteration, change, projections, misfit, gain: dot(change, projections), isStuck: idle >= STUCK.steps };
  }
}
