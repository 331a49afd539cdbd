import { InputError } from '../../../model/input-error.js';
import { listPanels } from '../../../model/panels.js';
import type { Samples } from '../../../model/samples.js';
import { turnAt } from '../../../model/setup.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import {
  type Complex,
  type ComplexArray,
  copyOf,
  innerProduct,
  multiplyAt,
  polar,
} from '../../../numerics/basics/complex.js';
import { isPlausible } from '../../1-observation/nuisance.js';
import { nominalField, oncePerObservation } from '../../1-observation/observation.js';
import { scanOrderOf } from '../../2-calibration/scan-order.js';
import { drawCount, type ErrorModel, fieldErrors, isWhite, weightingNoise } from '../../6-errors/error-model.js';
import { withSlowErrors } from '../../6-errors/slow-errors.js';
import { prepareFft } from '../fft.js';
import type { MeasuredValues, Plan } from '../method.js';
import { type Descent, gaussNewton, PHASE_FLOOR, reducedChiSquareOf, type Solution } from './gauss-newton.js';
import { mapFit } from './map-fit.js';
import { type Problem, stateSize } from './problem.js';

/** A solution, with the errors that it was weighted by. */
export interface Estimate extends Solution {
  errors: ErrorModel;
  /** The squared residual that the model's own accuracy explains. */
  misfitFloor: number;
  /** Independent errors of the state, where the fit was not weighted and so its equations do not give them. */
  sampledErrors?: Float64Array[];
}

export interface Estimator {
  weighted: (measured: MeasuredValues) => Estimate;
  /** The fit that gives no weight to wander and jitter. Its χ² stays that of the weighted one, which allows for them. */
  plain: (measured: MeasuredValues, weighted: Estimate) => Estimate;
}

/** The plan of `fft` for the same samples and terms, or nothing where they allow no map. */
export function mapPlanOf({ observation, terms }: Problem): Plan | undefined {
  return oncePerObservation(observation, ['map for a fit', terms], () => {
    try {
      return prepareFft(observation, { method: 'fft' }, terms);
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  });
}

/** The state that the unwrapped map suggests, or the nominal one where there is no map to believe. */
function stateFromMap(problem: Problem, measured: MeasuredValues): Float64Array {
  const state = new Float64Array(stateSize(problem));
  const image = mapPlanOf(problem)?.invert(measured);
  if (!image || !isPlausible(problem.observation.setup, image.terms)) return state;
  state.set([
    ...mapFit(problem.model, image.map).fit(image.map.dz),
    ...problem.terms.map((term) => image.terms[term] ?? 0),
  ]);
  return state;
}

function withoutDrift(samples: Samples, values: ComplexArray, drift: Complex): ComplexArray {
  const { clock, duration } = scanOrderOf(samples);
  const steady = copyOf(values);
  clock.forEach((time, i) => {
    const { re, im } = polar(Math.exp((-drift.re * time) / duration), (-drift.im * time) / duration);
    multiplyAt(steady, i, re, im);
  });
  return steady;
}

/** Pistons from this part of a turn are also tried a whole turn the other way, the largest few of them. */
const OTHER_TURN = { from: 0.15, most: 4 };
/** A new start or a drift is believed if it takes away this part of the misfit that noise does not explain. */
const CONVINCING = 0.4;

const excessOf = ({ misfit, noise, degreesOfFreedom }: Solution): number =>
  misfit - (noise * noise * degreesOfFreedom) / 2;

/** A turn of phase is not the same height all over a panel, so a piston that is a turn out leaves a tilt unexplained. */
function onBestTurns(problem: Problem, descend: Descent, measured: MeasuredValues, first: Solution): Solution {
  const { setup } = problem.observation;
  const turns = listPanels(setup.antenna).map((panel) => turnAt(setup, panel));
  const sizes = turns.map((turn, p) => Math.abs(first.state[p]) / turn);
  const suspects = [...indicesWhere(turns.length, (p) => sizes[p] > OTHER_TURN.from)];
  if (problem.unknowns !== 'pistons' || suspects.length > OTHER_TURN.most) return first;
  return suspects.reduce((best, p) => {
    const tried = descend(measured, best.state.with(p, best.state[p] - Math.sign(best.state[p]) * turns[p]))!;
    return tried.settled && excessOf(tried) < (1 - CONVINCING / suspects.length) * excessOf(best) ? tried : best;
  }, first);
}

export function estimator(problem: Problem): Estimator {
  const { observation } = problem;
  const descend = gaussNewton(problem);
  const nominal = nominalField(observation);
  const misfitFloor = PHASE_FLOOR ** 2 * innerProduct(nominal, nominal).re;
  function solve(measured: MeasuredValues): Solution {
    const found = descend(measured) ?? descend(measured, stateFromMap(problem, measured))!;
    return found.settled && isBeyondNoise(found, misfitFloor, BEYOND_CHANCE)
      ? onBestTurns(problem, descend, measured, found)
      : found;
  }
  const steadied = (values: ComplexArray, { drift }: ErrorModel): ComplexArray =>
    drift ? withoutDrift(observation.samples, values, drift) : values;

  /** Fits under the errors seen outside the rim, and again if what is left shows slower ones. */
  function weighted(measured: MeasuredValues): Estimate {
    if (measured.reference)
      throw new InputError('a measured reference suits only the methods that make a map: svd, fft and backus-gilbert');
    const { values, errors: given } = measured;
    const first = solve(measured);
    const isExplained = isWhite(given) && !isBeyondNoise(first, misfitFloor, SUSPECT_DEVIATIONS);
    const errors =
      isExplained || !first.settled ? given : withSlowErrors(observation, values, first.fields().predicted, given);
    if (errors === given) return { ...first, errors, misfitFloor };
    const second = solve({ ...measured, values: steadied(values, errors), errors });
    // Any other fault of the model looks a little like a drift too.
    const isFalse = isWhite(given) && excessOf(second) > (1 - CONVINCING) * excessOf(first);
    return isFalse ? { ...first, errors: given, misfitFloor } : { ...second, errors, misfitFloor };
  }

  function plain({ values, mask }: MeasuredValues, first: Estimate): Estimate {
    const { errors, noise, misfit, degreesOfFreedom } = first;
    const { lag, drift, ...random } = errors;
    const steady = steadied(values, errors);
    // The iteration need not go far under all that it will leave unexplained.
    const left = weightingNoise(errors, values) * Math.sqrt(Math.max(1, reducedChiSquareOf(first)));
    const found = solve({ values: steady, errors: { noise: left, lag, drift }, mask });
    const changes = fieldErrors(observation.samples, steady, random, drawCount(values, random), 'error bars');
    const sampledErrors = Array.from(changes, found.responseTo);
    return { ...found, errors, noise, misfit, degreesOfFreedom, misfitFloor, sampledErrors };
  }
  return { weighted, plain };
}

/** A fit looks for slow errors once χ² is this many standard deviations high, as one clean map in a hundred is. */
const SUSPECT_DEVIATIONS = 2.3;

/** Whether a fit leaves more than the model's accuracy, and than the noise by some standard deviations of χ². */
export function isBeyondNoise(
  { misfit, noise, degreesOfFreedom }: Solution,
  misfitFloor: number,
  deviations: number,
): boolean {
  return (
    misfit > misfitFloor &&
    2 * misfit > noise * noise * (degreesOfFreedom + deviations * Math.sqrt(2 * degreesOfFreedom))
  );
}

/** χ² is beyond chance from this many standard deviations. */
export const BEYOND_CHANCE = 5;
