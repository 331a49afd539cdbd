import { type LineGeometry, lineKernel } from '../../model/line.js';
import { dot, tabulate } from '../../numerics/basics/arrays.js';
import {
  applyMatrix,
  type ComplexArray,
  type ComplexMatrix,
  conjugateTranspose,
  deinterleave,
  innerProduct,
  multiplyAt,
  stack,
} from '../../numerics/basics/complex.js';
import { gramMatrix } from '../../numerics/linear-algebra/gram.js';
import {
  detectionThreshold,
  minimumExtension,
  solveOnSupport,
  type SparseProblem,
} from '../../numerics/linear-algebra/minimum-extension.js';
import { complexSvd } from '../../numerics/linear-algebra/svd.js';

/** Whether the unknowns are the currents, or the steps from each current to the next. */
export type LineBasis = 'points' | 'steps';

type LineSolver = (data: ComplexArray, noise: number) => ComplexArray;

export interface LinePlan {
  sparse: LineSolver;
  tikhonov: LineSolver;
  /** Least squares told which unknowns are not zero: the yardstick, and no method. */
  onSupport(data: ComplexArray, support: number[]): ComplexArray;
}

/** The chance that noise alone adds a source. */
const FALSE_ALARM = 0.002;
/** The damping is bisected between these parts of the largest singular value's square, until its ends are in this ratio. */
const DAMPING = { least: 1e-24, most: 1e3, ratio: 1.001 };

/** Tikhonov's solution, damped until its residual is as large as the noise (Morozov's discrepancy principle). */
function tikhonovSolver(matrix: ComplexMatrix): LineSolver {
  const { left, values, right } = complexSvd(matrix);
  const project = conjugateTranspose(left);
  return (data, noise) => {
    const modes = applyMatrix(project, data);
    const powers = values.map((_, k) => modes.re[k] ** 2 + modes.im[k] ** 2);
    const outside = innerProduct(data, data).re - innerProduct(modes, modes).re;
    const residual = (damping: number): number =>
      dot(
        powers,
        values.map((value) => (damping / (value * value + damping)) ** 2),
      );
    // A draw that leaves more than its share outside the range must not drive the damping to nothing.
    const goal = Math.max(data.re.length * noise * noise - outside, values.length * noise * noise);
    let [low, high] = [DAMPING.least * values[0] ** 2, DAMPING.most * values[0] ** 2];
    while (high > DAMPING.ratio * low) {
      const middle = Math.sqrt(low * high);
      if (residual(middle) < goal) low = middle;
      else high = middle;
    }
    values.forEach((value, k) => multiplyAt(modes, k, value / (value * value + low), 0));
    return applyMatrix(right, modes);
  };
}

export function prepareLine(geometry: LineGeometry, basis: LineBasis): LinePlan {
  const { points } = geometry;
  const matrix = lineKernel(geometry);
  // A step raises every current from its place on.
  for (let at = matrix.re.length - 1; basis === 'steps' && at >= 0; at--) {
    if (at % points < points - 1) for (const part of [matrix.re, matrix.im]) part[at] += part[at + 1];
  }
  const toCurrents = (unknowns: ComplexArray): ComplexArray => {
    for (let i = 1; basis === 'steps' && i < points; i++)
      for (const part of [unknowns.re, unknowns.im]) part[i] += part[i - 1];
    return unknowns;
  };
  const columns = Array.from({ length: points }, (_, j) => {
    const [re, im] = [matrix.re, matrix.im].map((part) => tabulate(points, (i) => part[i * points + j]));
    return [stack({ re, im }), stack({ re: im.map((value) => -value), im: re })];
  }).flat();
  const gram = gramMatrix(columns);
  const problem = (data: ComplexArray, noise: number): SparseProblem => ({
    information: gram.map((value) => (2 * value) / noise ** 2),
    score: Float64Array.from(columns, (column) => (2 * dot(column, stack(data))) / noise ** 2),
    groups: points,
    groupSize: 2,
    threshold: detectionThreshold(FALSE_ALARM, points, 2),
  });
  const tikhonov = tikhonovSolver(matrix);
  return {
    sparse: (data, noise) => toCurrents(deinterleave(minimumExtension(problem(data, noise)).values)),
    tikhonov: (data, noise) => toCurrents(tikhonov(data, noise)),
    onSupport: (data, support) => toCurrents(deinterleave(solveOnSupport(problem(data, 1), support))),
  };
}
