import { surfaceHeight } from '../../../model/antenna.js';
import { feedPosition, type Setup } from '../../../model/setup.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, complexArray, multiplyAt, stack, unstack } from '../../../numerics/basics/complex.js';
import { conjugateGradient } from '../../../numerics/linear-algebra/conjugate-gradient.js';
import type { HarmonicExpansion } from '../svd/expansion.js';
import type { Target } from './targets.js';

export interface Kernel {
  /** The estimate is Σ conj(weights)·modes. */
  weights: ComplexArray;
  /** The diameter of a disc as large as the part of the kernel above half its peak. */
  width: number;
  /** The part of the average that comes from within the target. */
  share: number;
}

/** Keeps the preconditioner finite inside the target, where the spread costs nothing. */
const FLOOR = 0.05;

/**
 * The Backus–Gilbert kernel K: the combination of the data's own kernels that minimises
 *   (1 − t)·∫(d/δ)²·|K|² dA + t·variance,  subject to ∫K dA = 1,
 * where d is the distance from the target, δ the window's resolution and t the trade-off.
 */
export function kernelSolver(
  setup: Setup,
  expansion: HarmonicExpansion,
  resolution: number,
  tradeOff: number,
): (target: Target) => Kernel {
  const { grid, systems, harmonics } = expansion;
  const { x, y, area } = grid.points;
  const weigh = (flat: Float64Array, weights: Float64Array): Float64Array => {
    const kernel = expansion.synthesise(unstack(flat), harmonics);
    for (let i = 0; i < x.length; i++) multiplyAt(kernel, i, weights[i] * area[i], 0);
    return stack(expansion.project(kernel));
  };
  const spectrum = harmonics.flatMap((m) => [
    ...systems[Math.abs(m)].values.subarray(0, systems[Math.abs(m)].toModes.rows),
  ]);
  const variances = Float64Array.from([...spectrum, ...spectrum], (value) => 1 / value ** 2);
  // What is averaged is the current with the phase of its path from the feed taken out.
  const carrier = complexArray(x.length);
  const feedZ = feedPosition(setup)[2];
  for (let i = 0; i < x.length; i++) {
    const rho = Math.hypot(x[i], y[i]);
    const phase = -setup.wavenumber * Math.hypot(rho, surfaceHeight(setup.antenna, rho) - feedZ);
    carrier.re[i] = area[i] * Math.cos(phase);
    carrier.im[i] = area[i] * Math.sin(phase);
  }
  const integrals = stack(expansion.project(carrier));

  return (target) => {
    const distances = x.map((_, i) => target.distance(x[i], y[i]));
    const spread = distances.map((distance) => (1 - tradeOff) * (distance / resolution) ** 2);
    const inverse = spread.map((weight) => 1 / (weight + tradeOff + FLOOR));
    const apply = (flat: Float64Array): Float64Array =>
      weigh(flat, spread).map((value, i) => value + tradeOff * variances[i] * flat[i]);
    const solution = conjugateGradient(apply, (flat) => weigh(flat, inverse), integrals, 1e-3, 400);
    const scale = 1 / dot(integrals, solution);
    const weights = unstack(solution.map((value) => value * scale));
    const { re, im } = expansion.synthesise(weights, harmonics);
    const portions = re.map((_, i) => re[i] * carrier.re[i] + im[i] * carrier.im[i]);
    const peak = portions.reduce((most, portion, i) => Math.max(most, portion / area[i]), 0);
    const bright = area.reduce((total, cell, i) => total + (portions[i] > (cell * peak) / 2 ? cell : 0), 0);
    const isInside = (i: number): boolean => (target.area ? distances[i] === 0 : grid.points.panel[i] === target.panel);
    const share = portions.reduce((total, portion, i) => total + (isInside(i) ? portion : 0), 0);
    return { weights, width: 2 * Math.sqrt(bright / Math.PI), share };
  };
}
