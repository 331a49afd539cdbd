import { dot } from '../basics/arrays.js';
import { randomStream } from '../statistics/random.js';
import { kernels, scratch, scratchCopy, withScratch } from '../wasm/kernels.js';
import { factorCholesky } from './cholesky.js';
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
  const sorted = withScratch(() => {
    const [lower, x, image] = [scratchCopy(factor).byteOffset, scratch(size), scratch(size)];
    const drawn = Array.from({ length: count }, () => {
      for (let i = 0; i < size; i++) x[i] = Math.sqrt(variances[i]) * (random.uniform() - 0.5);
      kernels.solveFactored(lower, size, x.byteOffset);
      return x.slice();
    });
    const leakOf = (row: Float64Array): number => {
      x.set(row);
      image.fill(0);
      kernels.applyTransposedFactor(lower, size, x.byteOffset, image.byteOffset);
      return dot(image, image);
    };
    return orthonormalised(drawn, variances)
      .map((row) => ({ row, leak: leakOf(row) }))
      .sort((a, b) => a.leak - b.leak);
  });
  return { rows: sorted.map(({ row }) => row), leaks: Float64Array.from(sorted, ({ leak }) => leak) };
}
