// Moving all the panels together can imitate a nuisance term. A gauge is a rule that shares such a movement out.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { dot, indicesWhere, largestMagnitude, tabulate } from '../../../numerics/basics/arrays.js';
import { applyRows, factorCholesky, solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { submatrix } from '../../../numerics/linear-algebra/gram.js';
import { sum, weightedMedian } from '../../../numerics/statistics/moments.js';
import type { Term } from '../../1-observation/nuisance.js';

/** A change of the surface and the terms together that the data all but miss. */
export interface Gauge {
  /** The change, over all unknowns. */
  direction: Float64Array;
  /** The surface's part along it is the dot product with these, and the solution holds that at zero. */
  weights: Float64Array;
}

const GAUGE_WEIGHT = 1e3;
/** The standard deviation of a normal variable over the median of its size. */
const PER_MEDIAN = 1.4826;

/** Where the surface can imitate a combination of terms, holds the surface clear of it, so that the terms take it all. */
export function fixGauge(
  matrix: Float64Array,
  size: number,
  surfaceCount: number,
  terms: Term[],
  leastShare: number,
): { imitated: Term[]; gauges: Gauge[] } {
  if (terms.length === 0) return { imitated: [], gauges: [] };
  const surface = factorCholesky(
    submatrix(
      matrix,
      size,
      indicesWhere(surfaceCount, () => true),
    ),
  );
  const scales = terms.map((_, t) => Math.sqrt(matrix[(surfaceCount + t) * (size + 1)]));
  const rows = scales.map((scale, t) =>
    matrix.slice((surfaceCount + t) * size, (surfaceCount + t + 1) * size).map((value) => value / scale),
  );
  const couplings = rows.map((row) => row.subarray(0, surfaceCount));
  const own = new Matrix(rows.map((row) => scales.map((scale, t) => row[surfaceCount + t] / scale)));
  const taken = new Matrix(
    couplings.map((row) => solveCholesky(surface, row)).map((fit) => couplings.map((row) => dot(row, fit))),
  );
  const whiten = inverse(new CholeskyDecomposition(Matrix.add(own, own.transpose()).div(2)).lowerTriangularMatrix);
  const shares = new EigenvalueDecomposition(whiten.mmul(taken).mmul(whiten.transpose()), { assumeSymmetric: true });
  const combinations = whiten.transpose().mmul(shares.eigenvectorMatrix);
  const imitated = new Set<Term>();
  const gauges: Gauge[] = [];
  shares.realEigenvalues.forEach((share, e) => {
    if (1 - share > leastShare) return;
    const weights = combinations.getColumn(e);
    const gauge = tabulate(surfaceCount, (i) =>
      weights.reduce((total, weight, t) => total + weight * couplings[t][i], 0),
    );
    for (let i = 0; i < surfaceCount; i++)
      for (let j = 0; j <= i; j++) matrix[i * size + j] += GAUGE_WEIGHT * gauge[i] * gauge[j];
    const direction = new Float64Array(size);
    direction.set([...solveCholesky(surface, gauge), ...weights.map((weight, t) => -weight / scales[t])]);
    gauges.push({ direction, weights: gauge.map((value) => value / share) });
    terms.forEach((term, t) => Math.abs(weights[t]) > 0.1 * largestMagnitude(weights) && imitated.add(term));
  });
  return { imitated: terms.filter((term) => imitated.has(term)), gauges };
}

/** What each unknown of the surface says of the state's part along a gauge, and how much it counts. */
function votesOf({ direction, weights }: Gauge, state: Float64Array): [votes: Float64Array, shares: Float64Array] {
  return [
    weights.map((_, i) => state[i] / direction[i] || 0),
    weights.map((weight, i) => Math.abs(weight * direction[i])),
  ];
}

/** Moves the state until most panels are at zero, and not their mean, so that a faulty one does not displace the rest. */
export function aboutTheMedian(gauges: Gauge[], state: Float64Array): Float64Array {
  const moved = state.slice();
  for (let sweep = 0; sweep < gauges.length ** 2; sweep++) {
    for (const gauge of gauges) {
      const shift = weightedMedian(...votesOf(gauge, moved));
      gauge.direction.forEach((value, i) => (moved[i] -= shift * value));
    }
  }
  return moved;
}

/**
 * The likely error of each of those medians, as a change of the state, if the panels' own errors are independent.
 * `sigmas` are the unknowns' standard deviations from noise, whose share the fit has counted already.
 */
export function gaugeErrors(gauges: Gauge[], state: Float64Array, sigmas: Float64Array): Float64Array[] {
  return gauges.map((gauge) => {
    const [votes, shares] = votesOf(gauge, state);
    const scatter = PER_MEDIAN * weightedMedian(votes.map(Math.abs), shares);
    const fromNoise = sum(gauge.weights.map((weight, i) => (weight * sigmas[i]) ** 2));
    const variance = (Math.PI / 2) * scatter ** 2 * dot(shares, shares) - fromNoise;
    return gauge.direction.map((value) => value * Math.sqrt(Math.max(0, variance)));
  });
}

/** The squared residual that is left only because the gauges are held, given Jᵀ·residual. It is no fault of the model. */
export function heldMisfit(gauges: Gauge[], gram: Float64Array, projections: Float64Array): number {
  return sum(
    gauges.map(({ direction }) => dot(direction, projections) ** 2 / dot(direction, applyRows(gram, direction)) || 0),
  );
}
