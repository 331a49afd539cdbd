import { dot } from '../../../numerics/basics/arrays.js';
import { type Complex, type ComplexArray, difference, scaled, stack } from '../../../numerics/basics/complex.js';
import { orthonormalised, subtractMultiple } from '../../../numerics/linear-algebra/orthonormal.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import { driftPattern, type ErrorModel, growsWithSignal, weightingNoise } from '../../6-errors/error-model.js';
import { whitenerOf } from '../../6-errors/whitening.js';
import type { Anchor } from './anchor.js';
import { hiddenColumns } from './jacobian.js';
import { equationsOf, IMITATED, type NormalEquations, normalEquations } from './normal-equations.js';
import { linearisedAt, type Problem } from './problem.js';

/** The fit's equations about one state, weighted by the errors, and how to weight a residual to suit them. */
export interface Weighted {
  equations: NormalEquations;
  /** The number of nuisances that are projected out, which the residual lacks as degrees of freedom. */
  projected: number;
  residualOf: (values: ComplexArray, predicted: ComplexArray) => Float64Array;
}

/** What a fit is weighted by, on the scale and in the phase of the model. */
export interface Weighting {
  errors: ErrorModel;
  mask?: ApertureMask;
}

/** The errors as they are once the data have been multiplied by `factor`. */
export function errorsTimes(errors: ErrorModel, factor: Complex): ErrorModel {
  const { noise, jitter, lag } = errors;
  return {
    ...errors,
    noise: noise * Math.hypot(factor.re, factor.im),
    jitter: jitter && { ...jitter, slopes: [scaled(jitter.slopes[0], factor), scaled(jitter.slopes[1], factor)] },
    lag: lag && { ...lag, pattern: scaled(lag.pattern, factor) },
  };
}

/** What the fit must be blind to: a lag, what is left of a drift, and whatever the masked parts of the dish radiate. */
function nuisanceColumns(
  problem: Problem,
  { state, field }: Anchor,
  { errors: { lag, drift }, mask }: Weighting,
): Float64Array[] {
  const { samples } = problem.observation;
  const patterns = [
    lag?.pattern,
    drift?.re ? driftPattern(samples, field, { re: 1, im: 0 }) : undefined,
    drift?.im ? driftPattern(samples, field, { re: 0, im: 1 }) : undefined,
  ];
  return [
    ...patterns.flatMap((pattern) => (pattern ? [stack(pattern)] : [])),
    ...(mask ? hiddenColumns(linearisedAt(problem, state), mask) : []),
  ];
}

/** Generalised least squares: ordinary least squares, once the columns and the residual are whitened alike. */
export function weightedAbout(problem: Problem, anchor: Anchor, weighting: Weighting): Weighted {
  const {
    observation: { samples },
    model,
    terms,
  } = problem;
  const { errors } = weighting;
  const isEven = !growsWithSignal(errors) && !samples.weight;
  const whitener = isEven
    ? undefined
    : whitenerOf(samples, anchor.field, { ...errors, noise: weightingNoise(errors, anchor.field) });
  const whiten = (column: Float64Array): Float64Array => whitener?.whiten(column) ?? column;
  const blind = orthonormalised(nuisanceColumns(problem, anchor, weighting).map(whiten));
  const project = (vector: Float64Array): Float64Array => {
    const left = blind.length > 0 ? vector.slice() : vector;
    for (const direction of blind) subtractMultiple(left, direction, dot(left, direction));
    return left;
  };
  const products = isEven && blind.length === 0 ? anchor.products : undefined;
  return {
    equations: products
      ? equationsOf(products, model.names.length, terms, IMITATED.fit)
      : normalEquations(anchor.columns.map(whiten).map(project), model.names.length, terms, IMITATED.fit),
    projected: blind.length,
    residualOf: (values, predicted) =>
      project(whitener?.whitenResidual(values, predicted) ?? stack(difference(values, predicted))),
  };
}
