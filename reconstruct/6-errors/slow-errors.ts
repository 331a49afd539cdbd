// A slow change of gain or phase hardly shows outside the rim. It does show against a model of the field, as a trend
// along the scan. The model may miss much of the surface, so all that it leaves nearby is counted as noise here.
import type { Samples } from '../../model/samples.js';
import { dot, largestMagnitude } from '../../numerics/basics/arrays.js';
import {
  bestMultiple,
  type Complex,
  type ComplexArray,
  difference,
  polar,
  scaled,
  stack,
} from '../../numerics/basics/complex.js';
import { factorCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { gramMatrix } from '../../numerics/linear-algebra/gram.js';
import { normalSolver } from '../../numerics/linear-algebra/normal-solver.js';
import { sum } from '../../numerics/statistics/moments.js';
import type { Observation } from '../1-observation/observation.js';
import { cellsOf } from '../2-calibration/patches.js';
import { scanOrderOf, variancesOf } from '../2-calibration/scan-order.js';
import { driftPattern, type ErrorModel, isWhite, type Wander, weightingNoise } from './error-model.js';
import { whitenerOf } from './whitening.js';

/** Correlations from this length up look alike outside the rim, and are chosen again from these and the scan's length. */
const SLOW = [10, 30, 100, 300];
/** The frequency, in radians per sample, about which the remainder outside the rim fixes a slow wander's spectrum. */
const FIXED_FREQUENCY = 0.15;
/** Neighbouring samples of what the model misses are not independent: about this many count as one. */
const OVERSAMPLING = 2;
/** A steady drift is believed from this many standard deviations. */
const CONVINCING = 5.5;

interface Trend {
  deviance: number;
  /** Each part is 0 unless it is convincing. */
  drift: Complex;
}

/** Each sample's variance, raised to the residual's own power nearby. */
function widenedVariances(observation: Observation, { re, im }: ComplexArray, noise: number): Float64Array {
  const variances = variancesOf(observation.samples).slice();
  for (const { own } of cellsOf(observation)) {
    let excess = 0;
    for (const i of own) excess += (re[i] * re[i] + im[i] * im[i]) / (noise * noise) - variances[i];
    for (const i of own) variances[i] += (OVERSAMPLING * Math.max(0, excess)) / own.length;
  }
  return variances;
}

/** Regresses the residual on a constant gain and a steady drift, under the errors given. */
function trendOf(
  samples: Samples,
  model: ComplexArray,
  residual: ComplexArray,
  errors: ErrorModel,
  variances: Float64Array,
): Trend {
  const vectors = [model, driftPattern(samples, model, polar(1, 0))].flatMap((shape) => [
    stack(shape),
    stack(scaled(shape, { re: 0, im: 1 })),
  ]);
  const { whiten, logDeterminant } = whitenerOf(samples, model, errors, variances);
  const [white, ...columns] = [stack(residual), ...vectors].map(whiten);
  const normal = gramMatrix(columns);
  const projections = columns.map((column) => dot(column, white));
  const solve = normalSolver(normal);
  const sizes = solve(projections);
  const perPower = 2 / errors.noise ** 2;
  const convincing = (place: number): number => {
    const variance = solve(projections.map((_, i) => Number(i === place)))[place] / perPower;
    return sizes[place] ** 2 > CONVINCING ** 2 * variance ? sizes[place] : 0;
  };
  // Restricted likelihood: the regression's own determinant makes up for the freedom that it takes.
  const factor = factorCholesky(normal.map((value, at) => (at % 5 ? value : value * (1 + 1e-9) || 1)));
  const taken = 2 * sum(projections.map((_, i) => Math.log(factor[5 * i])));
  return {
    deviance: perPower * (dot(white, white) - dot(sizes, projections)) + logDeterminant + taken,
    drift: { re: convincing(2), im: convincing(3) },
  };
}

/** The larger part of a steady drift over its standard deviation, under white noise. It is `trendOf` in one pass. */
function whiteDriftDeviations(
  samples: Samples,
  model: ComplexArray,
  residual: ComplexArray,
  variances: Float64Array,
): number {
  const { clock } = scanOrderOf(samples);
  let [power, first, second, re, im, timedRe, timedIm] = [0, 0, 0, 0, 0, 0, 0];
  for (let i = 0; i < clock.length; i++) {
    const own = (model.re[i] * model.re[i] + model.im[i] * model.im[i]) / variances[i];
    const along = (model.re[i] * residual.re[i] + model.im[i] * residual.im[i]) / variances[i];
    const across = (model.re[i] * residual.im[i] - model.im[i] * residual.re[i]) / variances[i];
    power += own;
    first += own * clock[i];
    second += own * clock[i] * clock[i];
    re += along;
    im += across;
    timedRe += along * clock[i];
    timedIm += across * clock[i];
  }
  const middle = first / power;
  return largestMagnitude([timedRe - middle * re, timedIm - middle * im]) / Math.sqrt((second - middle * first) / 2);
}

/** The wander of another correlation that has the same spectrum, 2·rms²·τ/(1 + ω²τ²), at the frequency fixed. */
function withCorrelation({ rms, correlation }: Wander, other: number): Wander {
  const spectrum = (length: number): number => length / (1 + (FIXED_FREQUENCY * length) ** 2);
  return { rms: rms * Math.sqrt(spectrum(correlation) / spectrum(other)), correlation: other };
}

/** The errors with their slow part settled by how the values depart from a `model` of them. */
export function withSlowErrors(
  observation: Observation,
  values: ComplexArray,
  model: ComplexArray,
  given: ErrorModel,
): ErrorModel {
  const { samples } = observation;
  const fitted = scaled(model, bestMultiple(model, values));
  const residual = difference(values, fitted);
  const noise = weightingNoise(given, values);
  const variances = widenedVariances(observation, residual, noise);
  if (isWhite(given) && !(whiteDriftDeviations(samples, fitted, residual, variances) > CONVINCING * noise))
    return given;
  const trendWith = (errors: ErrorModel): Trend => trendOf(samples, fitted, residual, { ...errors, noise }, variances);
  let [errors, best] = [given, trendWith(given)];
  const { duration } = scanOrderOf(samples);
  for (const kind of ['phase', 'gain'] as const) {
    const wander = given[kind];
    if (!wander || wander.correlation < SLOW[0]) continue;
    // Over the whole scan's length, a wander is as good as a random walk.
    for (const correlation of [...SLOW.filter((length) => length < duration / 2), duration]) {
      const tried = { ...errors, [kind]: withCorrelation(wander, correlation) };
      const trend = trendWith(tried);
      if (trend.deviance < best.deviance) [errors, best] = [tried, trend];
    }
  }
  return best.drift.re || best.drift.im ? { ...errors, drift: best.drift } : errors;
}
