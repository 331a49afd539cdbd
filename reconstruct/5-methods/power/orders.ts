// How many terms the data ask for. One Jacobian with all of them gives the χ² of every shorter list, to first order.
import { solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { dotsWith } from '../../../numerics/linear-algebra/gram.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { zernikeCount } from './bases.js';
import { informationFactor } from './descent.js';
import { closeFit, residualsLeft, type PowerFit } from './fit.js';
import { powerColumnsOf, weightedResidual } from './model.js';
import { correlationFactor } from './noise.js';
import { freeUnknowns, range, shadingCount } from './problem.js';

/** A term must win this much χ² on average. Noise wins 1, and 5 terms of noise win 15 once in a hundred. */
const WORTH = 3;

/** The χ² that each of the `candidates` wins in turn, were all of them 0, and the change of state that fits them all. */
function gainsOf(fit: PowerFit, candidates: number[]): { gains: Float64Array; change: Float64Array } {
  const { problem, maps, beams, state, freedom } = fit;
  const free = [...freeUnknowns(problem, freedom).filter((unknown) => !candidates.includes(unknown)), ...candidates];
  const columns = powerColumnsOf(problem, maps, beams, state, free);
  const factor = informationFactor(problem, columns, free, 1);
  const [residual, kept] = [weightedResidual(maps, beams, state), free.length - candidates.length];
  const change = new Float64Array(state.length);
  solveCholesky(factor, dotsWith(columns, residual)).forEach((value, i) => (change[free[i]] = value));
  // Lᵀ·x resolves a solution into parts that are independent, and that the unknowns before each cannot imitate.
  const parts = candidates.map((_, c) =>
    sum(
      candidates
        .slice(c)
        .map((unknown, i) => factor[(kept + c + i) * free.length + kept + c] * (state[unknown] + change[unknown])),
    ),
  );
  const scale = correlationFactor(problem.aperture.dish, maps, residualsLeft(fit));
  return { gains: Float64Array.from(parts, (part) => (part * part) / scale), change };
}

/** Of some orders, the one whose terms win most beyond their cost. */
function bestOrder(gains: Float64Array, orders: number[], countOf: (order: number) => number): number {
  const scores = orders.map((order) =>
    sum(gains.subarray(0, countOf(order) - countOf(orders[0])).map((gain) => gain - WORTH)),
  );
  return orders[scores.indexOf(Math.max(...scores))];
}

/** Each list starts at its lowest order. A list of one is not tested. */
export interface OrderChoices {
  surface?: number[];
  illumination: number[];
}

const MOST_CHOICES = 3;

export function withBestOrders(first: PowerFit, { surface, illumination }: OrderChoices): PowerFit {
  const { problem } = first;
  const { at } = problem;
  const choose = (fit: PowerFit, start: number, orders: number[], countOf: (order: number) => number): number =>
    orders.length === 1
      ? orders[0]
      : bestOrder(
          gainsOf(fit, range(start + countOf(orders[0]), start + countOf(orders.at(-1)!))).gains,
          orders,
          countOf,
        );
  let fit = first;
  for (let round = 0; round < MOST_CHOICES; round++) {
    const freedom = {
      surface: surface ? zernikeCount(choose(fit, at.surface, surface, zernikeCount)) : fit.freedom.surface,
      illuminationOrder: choose(fit, at.shading, illumination, shadingCount),
    };
    const growth = [freedom.surface - fit.freedom.surface, freedom.illuminationOrder - fit.freedom.illuminationOrder];
    if (growth.every((more) => more === 0)) break;
    const state = fit.state.slice();
    state.fill(0, at.surface + freedom.surface).fill(0, at.shading + shadingCount(freedom.illuminationOrder), at.terms);
    fit = closeFit(problem, fit.maps, { state, iterations: fit.iterations }, freedom);
    if (growth.every((more) => more <= 0) || !surface?.includes(orderOf(freedom.surface) + 1)) break;
  }
  return fit;
}

/** The order whose Zernike terms are so many unknowns. */
export function orderOf(count: number): number {
  let order = 2;
  while (zernikeCount(order) < count) order++;
  return order;
}

/** Terms that were not fitted show in the data from this many standard deviations of their χ². */
const SHOWING = 3;

/** What the surface's further terms would change, if the data show any. */
export function changeFromFurtherTerms(fit: PowerFit): Float64Array | undefined {
  const { at } = fit.problem;
  const further = range(at.surface + fit.freedom.surface, at.end);
  if (further.length === 0) return undefined;
  const { gains, change } = gainsOf(fit, further);
  return sum(gains) > further.length + SHOWING * Math.sqrt(2 * further.length) ? change : undefined;
}
