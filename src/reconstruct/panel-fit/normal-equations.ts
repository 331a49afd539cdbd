import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { dot, indicesWhere, largestMagnitude, tabulate } from '../../numerics/arrays.js';
import { factorCholesky, invertCholesky, solveCholesky } from '../../numerics/cholesky.js';
import { gramMatrix, submatrix } from '../../numerics/gram.js';
import { sum } from '../../numerics/statistics.js';
import { type Term, TERMS_OF } from '../nuisance.js';

/** The unknowns are the surface's, then the nuisance terms, then the shading's. */
export interface NormalEquations {
  columns: Float64Array[];
  /** JᵀJ. Times 2/σ² it is the Fisher information. */
  gram: Float64Array;
  /** The Cholesky factor of JᵀJ, once what the data leave open has been pinned down. */
  factor: Float64Array;
  /** Each unknown's standard deviation per unit of complex noise. */
  deviations: Float64Array;
  /** The unknowns of the surface that the data do not determine. */
  undetermined: Int32Array;
  /** The nuisance terms that the surface can imitate. */
  imitated: Term[];
  gauges: Gauge[];
}

/** A change of the surface and the terms together that the data all but miss. */
export interface Gauge {
  /** The change, over all unknowns. */
  direction: Float64Array;
  /** The surface's part along it is the dot product with these, and the solution holds that at zero. */
  weights: Float64Array;
}

/** An unknown with less information than about this part of the best one's is beyond the accuracy of the columns. */
const RIDGE = 1e-7;
/**
 * A combination of terms is taken as imitated when the surface leaves less than this part of its information. The bound
 * stops only at the accuracy of the columns. A fit stops sooner: what is left lies in the slight curvature within each
 * panel, and reading a term from it would magnify any error of the model more than 25 times.
 */
export const IMITATED = { bound: 5e-5, fit: 1.5e-3 };
const GAUGE_WEIGHT = 1e3;

export function normalEquations(
  columns: Float64Array[],
  surfaceCount: number,
  terms: Term[],
  leastShare: number,
): NormalEquations {
  const size = columns.length;
  const gram = gramMatrix(columns);
  const diagonal = tabulate(size, (i) => gram[i * (size + 1)]);
  const best = largestMagnitude(diagonal.subarray(0, surfaceCount));
  const ridges = diagonal.map((own, i) => (i < surfaceCount ? RIDGE * best : 1e-10 * own || 1));
  const matrix = gram.slice();
  ridges.forEach((ridge, i) => (matrix[i * (size + 1)] += ridge));
  const { imitated, gauges } = fixGauge(matrix, size, surfaceCount, terms, leastShare);
  const factor = factorCholesky(matrix);
  const covariance = invertCholesky(factor);
  const variances = tabulate(size, (i) => covariance[i * (size + 1)]);
  // ridge × variance is the share of an estimate that comes from the ridge and not from the data.
  const undetermined = indicesWhere(surfaceCount, (i) => ridges[i] * variances[i] > 0.02);
  return {
    columns,
    gram,
    factor,
    deviations: variances.map((variance) => Math.sqrt(variance / 2)),
    undetermined,
    imitated,
    gauges,
  };
}

/** Where the surface can imitate a combination of terms, holds the surface clear of it, so that the terms take it all. */
function fixGauge(
  matrix: Float64Array,
  size: number,
  surfaceCount: number,
  terms: Term[],
  leastShare: number,
): Pick<NormalEquations, 'imitated' | 'gauges'> {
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

/**
 * The likely size of what each gauge took from the true surface, as a change of the state. It follows from the scatter
 * of the surface's unknowns beyond their noise, as if they were independent.
 */
export function gaugeErrors(
  { gauges, deviations }: NormalEquations,
  state: Float64Array,
  noise: number,
): Float64Array[] {
  return gauges.map(({ direction, weights }) => {
    const variance = sum(weights.map((weight, i) => weight ** 2 * (state[i] ** 2 - (noise * deviations[i]) ** 2)));
    return direction.map((value) => value * Math.sqrt(Math.max(0, variance)));
  });
}

/** Names what the data leave open. */
export function openQuestions({ undetermined, imitated }: NormalEquations, names: string[]): string[] {
  const listed = Array.from(undetermined.subarray(0, 12), (i) => names[i]).join(', ');
  const more = undetermined.length > 12 ? ` and ${undetermined.length - 12} more` : '';
  const fitted = Object.entries(TERMS_OF).flatMap(([name, terms]) =>
    terms.some((term) => imitated.includes(term)) ? name : [],
  );
  return [
    undetermined.length > 0 &&
      `The data do not determine ${listed}${more}: hidden, or finer than the window resolves. They are left empty.`,
    imitated.length > 0 &&
      `The data do not determine ${imitated.length > 1 ? 'a combination of ' : ''}${fitted.join(', ')} apart from a movement of all the panels together. That movement is counted as ${fitted.join(' and ')}, which costs no gain, and the panels are given relative to it.`,
  ].filter((warning) => warning !== false);
}
