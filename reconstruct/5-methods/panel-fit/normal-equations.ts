import { indicesWhere, largestMagnitude, tabulate } from '../../../numerics/basics/arrays.js';
import { factorCholesky, invertCholesky, sizeOf } from '../../../numerics/linear-algebra/cholesky.js';
import { dotsWith, gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { type Term, TERMS_OF } from '../../1-observation/nuisance.js';
import { holdImitations, type Imitation } from './imitation.js';

/** All that a fit needs of its Jacobian J. */
export interface JacobianProducts {
  /** JᵀJ. Times 2/σ² it is the Fisher information. */
  gram: Float64Array;
  /** Jᵀ·vector. */
  project: (vector: Float64Array) => Float64Array;
}

/** The unknowns are the surface's, then the nuisance terms, then the shading's. */
export interface NormalEquations extends JacobianProducts {
  /** The Cholesky factor of JᵀJ, once what the data leave open has been pinned down. */
  factor: Float64Array;
  /** Its inverse. */
  covariance: Float64Array;
  /** Each unknown's standard deviation per unit of complex noise. */
  deviations: Float64Array;
  /** The unknowns of the surface that the data do not determine. */
  undetermined: Int32Array;
  /** The nuisance terms that the surface can imitate. */
  imitated: Term[];
  held: Imitation[];
}

/** An unknown with less information than about this part of the best one's is beyond the accuracy of the columns. */
export const RIDGE = 1e-7;
/** An unknown is undetermined if more than this part of its estimate comes from that ridge. */
export const MOST_FROM_RIDGE = 0.02;
/** The terms and the shading get only enough of a ridge to outweigh rounding. */
const ROUNDING = 1e-10;
/**
 * A combination of terms is taken as imitated when the surface leaves less than this part of its information. The bound
 * stops only at the accuracy of the columns. A fit stops sooner: what is left lies in the slight curvature within each
 * panel, and reading a term from it would magnify any error of the model more than 25 times.
 */
export const IMITATED = { bound: 5e-5, fit: 1.5e-3 };

export function normalEquations(
  columns: Float64Array[],
  surfaceCount: number,
  terms: Term[],
  leastShare: number,
): NormalEquations {
  const products = { gram: gramMatrix(columns), project: (vector: Float64Array) => dotsWith(columns, vector) };
  return equationsOf(products, surfaceCount, terms, leastShare);
}

export function equationsOf(
  { gram, project }: JacobianProducts,
  surfaceCount: number,
  terms: Term[],
  leastShare: number,
): NormalEquations {
  const size = sizeOf(gram);
  const diagonal = tabulate(size, (i) => gram[i * (size + 1)]);
  const best = largestMagnitude(diagonal.subarray(0, surfaceCount));
  const ridges = diagonal.map((own, i) => (i < surfaceCount ? RIDGE * best : ROUNDING * own || 1));
  const matrix = gram.slice();
  ridges.forEach((ridge, i) => (matrix[i * (size + 1)] += ridge));
  const { imitated, held } = holdImitations(matrix, size, surfaceCount, terms, leastShare);
  const factor = factorCholesky(matrix);
  const covariance = invertCholesky(factor);
  const variances = tabulate(size, (i) => covariance[i * (size + 1)]);
  // ridge × variance is the share of an estimate that comes from the ridge and not from the data.
  const undetermined = indicesWhere(surfaceCount, (i) => ridges[i] * variances[i] > MOST_FROM_RIDGE);
  return {
    gram,
    project,
    factor,
    covariance,
    deviations: variances.map((variance) => Math.sqrt(variance / 2)),
    undetermined,
    imitated,
    held,
  };
}

const MOST_NAMED = 12;

/** Names the unknowns that the data leave open. */
export function undeterminedWarnings(names: string[]): string[] {
  if (names.length === 0) return [];
  const more = names.length > MOST_NAMED ? ` and ${names.length - MOST_NAMED} more` : '';
  return [
    `The data do not determine ${names.slice(0, MOST_NAMED).join(', ')}${more}: each is either hidden in a shadow or finer than the window resolves. They are left empty. For those that are not hidden, widen the window or fit fewer unknowns.`,
  ];
}

/** Names all that the data leave open, the terms that the panels can imitate too. */
export function openQuestions({ undetermined, imitated }: NormalEquations, names: string[]): string[] {
  const fitted = Object.entries(TERMS_OF).flatMap(([name, terms]) =>
    terms.some((term) => imitated.includes(term)) ? name : [],
  );
  const imitation = `The data do not determine ${imitated.length > 1 ? 'a combination of ' : ''}${fitted.join(', ')} apart from a movement of all the panels together, since both change the beam in the same way. Any such movement is counted as ${fitted.join(' and ')}, and each panel is given relative to it. That costs no gain, so there is nothing to correct.`;
  return [
    ...undeterminedWarnings(Array.from(undetermined, (i) => names[i])),
    ...(imitated.length > 0 ? [imitation] : []),
  ];
}
