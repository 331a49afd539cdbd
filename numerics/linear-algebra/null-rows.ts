import { dot } from '../basics/arrays.js';
import { randomStream } from '../statistics/random.js';
import { factorCholesky, solveCholesky } from './cholesky.js';
import { orthonormalised } from './orthonormal.js';

/** Rows z, orthonormal under white noise, with the variance of zᵀ·x that each lets through of a signal x. */
export interface NullRows {
  rows: Float64Array[];
  leaks: Float64Array;
}

/** Keeps the covariance invertible, and is the least leak that can be told. */
export const LEAST_LEAK = 1e-8;

/**
 * About `count` combinations that cancel a signal of the given covariance as well as any can, the best first. One step
 * of inverse iteration draws random vectors toward the least eigenvectors, and Gram–Schmidt then takes those in turn.
 * `variances` are those of the white noise.
 */
export function nullRows(covariance: Float64Array, variances: Float64Array, count: number): NullRows {
  const size = variances.length;
  const factor = covariance.slice();
  variances.forEach((variance, i) => (factor[i * (size + 1)] += LEAST_LEAK * Math.max(1, variance)));
  factorCholesky(factor);
  const random = randomStream(0, 'null rows', 0);
  const drawn = Array.from({ length: count }, () =>
    solveCholesky(
      factor,
      variances.map((variance) => Math.sqrt(variance) * (random.uniform() - 0.5)),
    ),
  );
  const rows = orthonormalised(drawn, variances);
  const leakOf = (row: Float64Array): number => {
    const image = new Float64Array(size);
    for (let i = 0; i < size; i++) for (let j = 0; j <= i; j++) image[j] += factor[i * size + j] * row[i];
    return dot(image, image);
  };
  const sorted = rows.map((row) => ({ row, leak: leakOf(row) })).sort((a, b) => a.leak - b.leak);
  return { rows: sorted.map(({ row }) => row), leaks: Float64Array.from(sorted, ({ leak }) => leak) };
}
