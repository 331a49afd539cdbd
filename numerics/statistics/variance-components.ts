// Maximum likelihood for the levels θ of a covariance C = Σ θᵢ·Aᵢ, from independent blocks of zero-mean Gaussian data.
// The steps are Newton's, with the average of the observed and the expected information in place of the Hessian.
import { dot, extent } from '../basics/arrays.js';
import { applyRows, factorCholesky, invertCholesky, solveCholesky } from '../linear-algebra/cholesky.js';
import { submatrix } from '../linear-algebra/gram.js';
import { normalSolver } from '../linear-algebra/normal-solver.js';
import { subtractMultiple } from '../linear-algebra/orthonormal.js';

/** One source of variance: its matrix A in each block. */
export type Component = Float64Array[];

export interface LevelFit {
  levels: Float64Array;
  /** −2·ln(likelihood), up to a constant. */
  deviance: number;
  /** tr(θᵢ·C⁻¹·Aᵢ): how many of the data each component accounts for. */
  shares: Float64Array;
  /** C⁻¹·data in each block. */
  weighted: Float64Array[];
}

interface Evaluation extends LevelFit {
  /** dataᵀ·C⁻¹·θᵢAᵢ·C⁻¹·data, which equals the share at the maximum. */
  observed: Float64Array;
  /** Twice the information on the levels' relative changes. */
  information: Float64Array;
}

const MOST_STEPS = 25;
/** A step that gains less deviance than this ends the search. Any choice between models takes far more. */
const SETTLED = 0.3;
/** A level is far too low where this many times its share is seen. */
const FAR = 3;
/** No level changes by more than this factor in one step. */
const LONGEST_STEP = 30;
/** Added to the diagonal in proportion, since levels may differ by more than double precision can add. */
const ROUNDING = 1e-11;

function evaluate(blocks: Float64Array[], components: Component[], levels: Float64Array): Evaluation {
  const count = components.length;
  const [shares, observed] = [new Float64Array(count), new Float64Array(count)];
  const information = new Float64Array(count * count);
  let deviance = 0;
  const weighted = blocks.map((data, b) => {
    const covariance = new Float64Array(data.length ** 2);
    components.forEach((component, i) => subtractMultiple(covariance, component[b], -levels[i]));
    for (let i = 0; i < covariance.length; i += data.length + 1) covariance[i] *= 1 + ROUNDING;
    const factor = factorCholesky(covariance);
    const [inverse, solved] = [invertCholesky(factor), solveCholesky(factor, data)];
    deviance += dot(solved, data);
    for (let i = 0; i < factor.length; i += data.length + 1) deviance += 2 * Math.log(factor[i]);
    const images = components.map((component, i) => applyRows(component[b], solved).map((value) => value * levels[i]));
    images.forEach((image, i) => {
      shares[i] += levels[i] * dot(inverse, components[i][b]);
      observed[i] += dot(solved, image);
      const returned = applyRows(inverse, image);
      images.forEach((other, j) => (information[i * count + j] += dot(returned, other)));
    });
    return solved;
  });
  return { levels, deviance, shares, observed, information, weighted };
}

/** The factor on each level by Newton's rule. A level that would fall too far is held at the limit, and the rest solved again. */
function newtonFactors({ shares, observed, information }: Evaluation): Float64Array {
  const count = shares.length;
  const least = 1 / LONGEST_STEP - 1;
  const changes = new Float64Array(count);
  for (let free = [...shares.keys()]; free.length > 0;) {
    const pushed = applyRows(
      information,
      changes.map((change, i) => (free.includes(i) ? 0 : change)),
    );
    const solved = normalSolver(submatrix(information, count, free))(
      free.map((i) => observed[i] - shares[i] - pushed[i]),
    );
    free.forEach((i, place) => (changes[i] = Math.max(least, solved[place])));
    const lowest = solved.indexOf(extent(solved)[0]);
    if (!(solved[lowest] < least)) break;
    free = free.toSpliced(lowest, 1);
  }
  return changes.map((change) => Math.min(LONGEST_STEP, 1 + change));
}

/** A level far too low gains little in one step, but its score still shows how much there is to gain. */
function hasLevelToRaise({ observed, shares, information }: Evaluation): boolean {
  return observed.some(
    (seen, i) => seen > shares[i] && (seen - shares[i]) ** 2 > 2 * SETTLED * information[i * (shares.length + 1)],
  );
}

/** The levels that best explain the data, from a start at which all are above 0. None falls below its `floors`. */
export function fitLevels(
  blocks: Float64Array[],
  components: Component[],
  start: ArrayLike<number>,
  floors: number[],
): LevelFit {
  let best = evaluate(blocks, components, Float64Array.from(start));
  const stepped = (factors: Float64Array): Evaluation =>
    evaluate(
      blocks,
      components,
      best.levels.map((level, i) => Math.max(floors[i], level * factors[i])),
    );
  for (let step = 0; step < MOST_STEPS; step++) {
    // Far from the maximum, scaling each level by what is seen of it over what is expected goes further than Newton's rule.
    const ratios = best.observed.map((seen, i) => Math.max(LONGEST_STEP ** -2, seen / best.shares[i] || 0));
    const isFar = ratios.some((ratio, i) => ratio > FAR && best.observed[i] > 10);
    let next = stepped(isFar ? ratios : newtonFactors(best));
    if (!(next.deviance < best.deviance)) next = stepped(ratios.map(Math.sqrt));
    const gain = best.deviance - next.deviance;
    if (gain > 0) best = next;
    if (!(gain > SETTLED || (gain > 0 && hasLevelToRaise(best)))) break;
  }
  return best;
}
