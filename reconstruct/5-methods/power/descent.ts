import { dot, largestMagnitude } from '../../../numerics/basics/arrays.js';
import { TINY_RIDGE, factorCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { gaussNewtonSteps } from '../../../numerics/linear-algebra/gauss-newton.js';
import { dotsWith, gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { beamsOf, powerColumnsOf, weightedResidual, type Beam, type Exposure } from './model.js';
import { OWN, type PowerProblem } from './problem.js';

/** A state, with what it predicts. */
export interface Descended {
  state: Float64Array;
  beams: Beam[];
  /** The squared weighted residual. */
  misfit: number;
  iterations: number;
  isSettled: boolean;
}

/** No unknown is expected to exceed this, but a gain. It holds still what the data leave open, and moves nothing else. */
export const PRIOR = 10;
/** The damping, as a part of each unknown's own information, and the factors by which it follows a good step and a bad one. */
const DAMPING = { first: 1e-2, fall: 5, rise: 4 };
/** The most that one step may change any unknown, and how often a step that does harm is halved. */
const LONGEST = { change: 2, halvings: 6 };
const MOST_ITERATIONS = 40;

const isHeld = ({ at }: PowerProblem, unknown: number): boolean =>
  unknown >= at.shading || unknown % OWN.count !== OWN.gain;

/** The Cholesky factor of the information. `variance` is that of a weighted sample. */
export function informationFactor(
  problem: PowerProblem,
  columns: Float64Array[],
  free: number[],
  variance: number,
  damping: number = 0,
): Float64Array {
  const matrix = gramMatrix(columns);
  free.forEach((_, i) => {
    const at = i * (free.length + 1);
    matrix[at] = matrix[at] * (1 + damping + TINY_RIDGE * free.length) + variance / PRIOR ** 2;
  });
  return factorCholesky(matrix);
}

/** Damped Gauss–Newton steps, until one would lower the misfit by less than the part `enough` of it. */
export function descend(
  problem: PowerProblem,
  maps: Exposure[],
  start: { state: Float64Array; beams?: Beam[] },
  free: number[],
  enough: number,
): Descended {
  const visit = (
    state: Float64Array,
    beams: Beam[] = beamsOf(problem, maps, state),
  ): Pick<Descended, 'state' | 'beams' | 'misfit'> & { residual: Float64Array } => {
    const residual = weightedResidual(maps, beams, state);
    return { state, beams, residual, misfit: dot(residual, residual) };
  };
  let here = visit(start.state, start.beams);
  // A search may start anywhere, but a close fit starts near its goal.
  let damping = Math.min(DAMPING.first, enough);
  const steps = gaussNewtonSteps(() => {
    const { state, beams, residual, misfit } = here;
    const columns = powerColumnsOf(problem, maps, beams, state, free);
    const variance = misfit / residual.length || Number.MIN_VALUE;
    const pull = Float64Array.from(free, (unknown) =>
      isHeld(problem, unknown) ? (-state[unknown] * variance) / PRIOR ** 2 : 0,
    );
    const factor = informationFactor(problem, columns, free, variance, damping);
    return { residual, project: (vector) => dotsWith(columns, vector), pull, factor };
  });
  for (;;) {
    const { iteration, change, misfit, gain } = steps.next().value;
    let [length, halvings] = [Math.min(1, LONGEST.change / largestMagnitude(change)), 0];
    for (; halvings < LONGEST.halvings; halvings++, length /= 2) {
      const state = here.state.slice();
      free.forEach((unknown, i) => (state[unknown] += length * change[i]));
      const there = visit(state);
      if (there.misfit < misfit) here = there;
      if (here === there || gain < enough * misfit) break;
    }
    damping = halvings ? Math.max(DAMPING.first, damping * DAMPING.rise) : damping / DAMPING.fall;
    const isSettled = misfit - here.misfit < enough * misfit;
    if (isSettled || iteration === MOST_ITERATIONS) return { ...here, iterations: iteration, isSettled };
  }
}
