import { factorCholesky, sizeOf, solveCholesky } from './cholesky.js';

/** Keeps a singular system solvable: what the equations leave open comes back near 0. */
const RIDGE = 1e-10;

/** Solves systems with one symmetric matrix that is not negative, whatever the scales of its unknowns. */
export function normalSolver(matrix: Float64Array): (right: ArrayLike<number>) => Float64Array {
  const size = sizeOf(matrix);
  const damped = matrix.slice();
  for (let i = 0; i < size; i++) damped[i * (size + 1)] = damped[i * (size + 1)] * (1 + RIDGE) || 1;
  const factor = factorCholesky(damped);
  return (right) => solveCholesky(factor, right);
}
