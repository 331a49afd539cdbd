// Square real matrices here are row-major, and only their lower triangles are read.
import { kernels, scratchCopy, withScratch } from '../wasm/kernels.js';
import { factorInBlocks, inverseFactorInBlocks, squareInBlocks } from './blocked-cholesky.js';

/** A part of each diagonal entry to add, which lets a singular matrix be factored and moves no other noticeably. */
export const TINY_RIDGE = 1e-12;

/** A smaller matrix fits in the cache as it is. */
const LEAST_BLOCKED = 400;

export function sizeOf(matrix: Float64Array): number {
  return Math.round(Math.sqrt(matrix.length));
}

/** Σ a[i + k]·b[j + k] for k below `count`, in two running sums so that the additions overlap. */
function partialDot(a: Float64Array, i: number, b: Float64Array, j: number, count: number): number {
  let even = count % 2 ? a[i + count - 1] * b[j + count - 1] : 0;
  let odd = 0;
  for (let k = 1; k < count; k += 2) {
    even += a[i + k - 1] * b[j + k - 1];
    odd += a[i + k] * b[j + k];
  }
  return even + odd;
}

/** Overwrites a positive definite matrix with the L of L·Lᵀ, and returns it. */
export function factorCholesky(matrix: Float64Array): Float64Array {
  const size = sizeOf(matrix);
  if (size >= LEAST_BLOCKED) factorInBlocks(matrix, size);
  else
    withScratch(() => {
      const factor = scratchCopy(matrix);
      kernels.cholesky(factor.byteOffset, size);
      matrix.set(factor);
    });
  if (size > 0 && !(matrix[matrix.length - 1] > 0)) throw new RangeError('The matrix is not positive definite.');
  return matrix;
}

export function solveCholesky(factor: Float64Array, right: ArrayLike<number>): Float64Array {
  const size = right.length;
  const x = Float64Array.from(right);
  for (let i = 0; i < size; i++) x[i] = (x[i] - partialDot(factor, i * size, x, 0, i)) / factor[i * size + i];
  for (let i = size - 1; i >= 0; i--) {
    const value = (x[i] /= factor[i * size + i]);
    for (let j = 0; j < i; j++) x[j] -= factor[i * size + j] * value;
  }
  return x;
}

/** L⁻ᵀ. Its row j holds column j of L⁻¹, so that every sum runs along memory. */
export function inverseFactorOf(factor: Float64Array): Float64Array {
  const size = sizeOf(factor);
  if (size >= LEAST_BLOCKED) return inverseFactorInBlocks(factor, size);
  const columns = new Float64Array(size * size);
  for (let j = 0; j < size; j++) {
    for (let i = j; i < size; i++) {
      const rest = (i === j ? 1 : 0) - partialDot(factor, i * size + j, columns, j * size + j, i - j);
      columns[j * size + i] = rest / factor[i * size + i];
    }
  }
  return columns;
}

/** The whole inverse of the matrix that was factored. */
export function invertCholesky(factor: Float64Array): Float64Array {
  const size = sizeOf(factor);
  const columns = inverseFactorOf(factor);
  if (size >= LEAST_BLOCKED) {
    squareInBlocks(columns, size);
    return columns;
  }
  const inverse = new Float64Array(size * size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      inverse[i * size + j] = inverse[j * size + i] = partialDot(
        columns,
        i * size + i,
        columns,
        j * size + i,
        size - i,
      );
    }
  }
  return inverse;
}

/** matrix·vector, for a row-major matrix with as many columns as the vector has entries. */
export function applyRows(matrix: Float64Array, vector: Float64Array): Float64Array {
  const result = new Float64Array(matrix.length / (vector.length || 1));
  for (let i = 0; i < result.length; i++) result[i] = partialDot(matrix, i * vector.length, vector, 0, vector.length);
  return result;
}
