// Moving all the panels together can imitate a nuisance term. Where the data all but miss such a
// movement, the fit holds it still, which keeps its equations well posed.
import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { dot, indicesWhere, largestMagnitude, tabulate } from '../../../numerics/basics/arrays.js';
import { applyRows, factorCholesky, solveCholesky } from '../../../numerics/linear-algebra/cholesky.js';
import { submatrix } from '../../../numerics/linear-algebra/gram.js';
import { sum } from '../../../numerics/statistics/moments.js';
import type { Term } from '../../1-observation/nuisance.js';

/** A change of the surface and the terms together that the data all but miss. */
export type Imitation = Float64Array;

/** A held movement is given this many times the information that the term alone would have. */
const HOLDING_WEIGHT = 1e3;

/** Where the surface can imitate a combination of terms, holds the surface clear of it, so that the terms take it all. */
export function holdImitations(
  matrix: Float64Array,
  size: number,
  surfaceCount: number,
  terms: Term[],
  leastShare: number,
): { imitated: Term[]; held: Imitation[] } {
  if (terms.length === 0) return { imitated: [], held: [] };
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
  const held: Imitation[] = [];
  shares.realEigenvalues.forEach((share, e) => {
    if (1 - share > leastShare) return;
    const weights = combinations.getColumn(e);
    const movement = tabulate(surfaceCount, (i) =>
      weights.reduce((total, weight, t) => total + weight * couplings[t][i], 0),
    );
    for (let i = 0; i < surfaceCount; i++)
      for (let j = 0; j <= i; j++) matrix[i * size + j] += HOLDING_WEIGHT * movement[i] * movement[j];
    const direction = new Float64Array(size);
    direction.set([...solveCholesky(surface, movement), ...weights.map((weight, t) => -weight / scales[t])]);
    held.push(direction);
    terms.forEach((term, t) => Math.abs(weights[t]) > 0.1 * largestMagnitude(weights) && imitated.add(term));
  });
  return { imitated: terms.filter((term) => imitated.has(term)), held };
}

/** The squared residual that is left only because those movements are held, given Jᵀ·residual. It is no fault of the model. */
export function heldMisfit(held: Imitation[], gram: Float64Array, projections: Float64Array): number {
  return sum(
    held.map((direction) => dot(direction, projections) ** 2 / dot(direction, applyRows(gram, direction)) || 0),
  );
}
