import type { Setup } from '../../../model/setup.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, multiplyAt, stack, unstack } from '../../../numerics/basics/complex.js';
import { conjugateGradient } from '../../../numerics/linear-algebra/conjugate-gradient.js';
import type { HarmonicExpansion } from '../svd/expansion.js';
import { carrierOf, type Footprint, footprintOf } from './footprint.js';
import type { Region, Target } from './targets.js';

export interface Kernel extends Footprint {
  /** The estimate is Σ conj(weights)·modes. */
  weights: ComplexArray;
  /** If not, it is still an average, with the width and the share that it states, but not the best one. */
  converged: boolean;
}

export interface KernelOptions {
  resolution: number;
  tradeOff: number;
  mostSteps?: number;
}

/** Keeps the preconditioner finite inside the target, where the spread costs nothing. */
const LEAST_SPREAD = 0.05;
/** The fall of the residual. The spread is stationary at the solution, so its own error is far smaller. */
const TOLERANCE = 1e-3;
const MOST_STEPS = 400;

/**
 * The Backus–Gilbert kernel K: the combination of the data's own kernels that minimises
 *   (1 − t)·∫(d/δ)²·|K|² dA + t·variance,  subject to ∫K dA = 1,
 * where d is the distance from the target's region, δ the window's resolution and t the trade-off.
 */
export function kernelSolver(
  setup: Setup,
  expansion: HarmonicExpansion,
  { resolution, tradeOff, mostSteps = MOST_STEPS }: KernelOptions,
): (target: Target, region: Region) => Kernel {
  const { grid, systems, harmonics } = expansion;
  const { x, y, area, panel } = grid.points;
  const weigh = (flat: Float64Array, weights: Float64Array): Float64Array => {
    const kernel = expansion.synthesise(unstack(flat), harmonics);
    for (let i = 0; i < x.length; i++) multiplyAt(kernel, i, weights[i] * area[i], 0);
    return stack(expansion.project(kernel));
  };
  const spectrum = harmonics.flatMap((m) => [
    ...systems[Math.abs(m)].values.subarray(0, systems[Math.abs(m)].toModes.rows),
  ]);
  // White noise on the samples reaches each mode, real and imaginary, divided by its singular value.
  const variances = Float64Array.from([...spectrum, ...spectrum], (value) => 1 / value ** 2);
  const carrier = carrierOf(setup, grid.points);
  const integrals = stack(expansion.project(carrier));

  return (target, region) => {
    const distances = x.map((_, i) => region.distance(x[i], y[i]));
    const spread = distances.map((distance) => (1 - tradeOff) * (distance / resolution) ** 2);
    const inverse = spread.map((weight) => 1 / (weight + tradeOff + LEAST_SPREAD));
    const apply = (flat: Float64Array): Float64Array =>
      weigh(flat, spread).map((value, i) => value + tradeOff * variances[i] * flat[i]);
    const precondition = (flat: Float64Array): Float64Array => weigh(flat, inverse);
    const solution = conjugateGradient(apply, precondition, integrals, TOLERANCE, mostSteps);
    const residual = apply(solution).map((value, i) => integrals[i] - value);
    const [left, start] = [residual, integrals].map((flat) => Math.sqrt(dot(flat, precondition(flat))));
    const scale = 1 / dot(integrals, solution);
    const weights = unstack(solution.map((value) => value * scale));
    const { re, im } = expansion.synthesise(weights, harmonics);
    const portions = re.map((_, i) => re[i] * carrier.re[i] + im[i] * carrier.im[i]);
    const isInside = (i: number): boolean => (target.area ? distances[i] === 0 : panel[i] === target.panel);
    return { weights, converged: left <= TOLERANCE * start, ...footprintOf(portions, area, isInside) };
  };
}
