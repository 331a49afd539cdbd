// Cholesky's factor and its inverses for large matrices. Row by row, each step would read the whole matrix from memory.
// Here nearly all the work is in products of blocks, which stay in the cache.
import { reportStep } from '../basics/stages.js';
import { addressOf, kernels, scratch, withScratch } from '../wasm/kernels.js';
import type { Scratch } from '../wasm/signatures.js';

const BLOCK = 32;

/** A square matrix in the kernels' memory, enlarged to whole blocks. */
interface Padded {
  values: Scratch;
  side: number;
  /** The distance between rows. It is never a large power of two, at which all rows would share one line of the cache. */
  stride: number;
}

function zeros(size: number): Padded {
  const side = BLOCK * Math.ceil(size / BLOCK);
  return { values: scratch(side * (side + 8)), side, stride: side + 8 };
}

/** The lower triangle of a matrix, continued by the identity. */
function paddedLower(matrix: Float64Array, size: number): Padded {
  const padded = zeros(size);
  const { values, side, stride } = padded;
  for (let i = 0; i < size; i++) values.set(matrix.subarray(i * size, i * size + i + 1), i * stride);
  for (let i = size; i < side; i++) values[i * stride + i] = 1;
  return padded;
}

/** Takes a[i]·b[j], over the columns `from` to `to`, from each entry of the block of `result` at (row, column). */
function subtractBlock(
  result: Padded,
  [a, b]: [Padded, Padded],
  [row, column]: [number, number],
  [from, to]: [number, number],
): void {
  const { stride } = result;
  const [left, right] = [addressOf(a.values, row * stride + from), addressOf(b.values, column * stride + from)];
  kernels.subtractProducts(left, right, BLOCK, to - from, stride, addressOf(result.values, row * stride + column));
}

/** Finishes the entries `first` to `end` of the row at `at`, by substitution in the diagonal block of the factor. */
function substitute(values: Float64Array, at: number, factor: Padded, first: number, end: number): void {
  const { values: lower, stride } = factor;
  for (let j = first; j < end; j++) {
    let rest = values[at + j];
    for (let k = first; k < j; k++) rest -= values[at + k] * lower[j * stride + k];
    values[at + j] = rest / lower[j * stride + j];
  }
}

/** Overwrites the lower triangle with its factor. A matrix that is not positive definite ends in NaN. */
export function factorInBlocks(matrix: Float64Array, size: number): void {
  withScratch(() => {
    const factor = paddedLower(matrix, size);
    const { values, side, stride } = factor;
    for (let column = 0; column < side; column += BLOCK) {
      reportStep('factoring', column, side);
      for (let row = column; row < side; row += BLOCK)
        subtractBlock(factor, [factor, factor], [row, column], [0, column]);
      for (let i = column; i < side; i++) {
        substitute(values, i * stride, factor, column, Math.min(i, column + BLOCK));
        if (i >= column + BLOCK) continue;
        let rest = values[i * stride + i];
        for (let k = column; k < i; k++) rest -= values[i * stride + k] ** 2;
        values[i * stride + i] = Math.sqrt(rest);
      }
    }
    for (let i = 0; i < size; i++) matrix.set(values.subarray(i * stride, i * stride + i + 1), i * size);
  });
}

/** L⁻ᵀ, which is upper triangular. */
export function inverseFactorInBlocks(factor: Float64Array, size: number): Float64Array {
  return withScratch(() => {
    const [lower, upper] = [paddedLower(factor, size), zeros(size)];
    const { values, side, stride } = upper;
    for (let column = 0; column < side; column += BLOCK) {
      reportStep('inverting', column, side);
      for (let row = 0; row < column; row += BLOCK) subtractBlock(upper, [upper, lower], [row, column], [row, column]);
      for (let i = column; i < column + BLOCK; i++) values[i * stride + i] = 1;
      for (let i = 0; i < column + BLOCK; i++) substitute(values, i * stride, lower, column, column + BLOCK);
    }
    const result = new Float64Array(size * size);
    for (let i = 0; i < size; i++) result.set(values.subarray(i * stride, i * stride + size), i * size);
    return result;
  });
}

/** Overwrites an upper triangular U with U·Uᵀ. */
export function squareInBlocks(matrix: Float64Array, size: number): void {
  withScratch(() => {
    const [upper, negated] = [zeros(size), zeros(size)];
    const { side, stride } = upper;
    for (let i = 0; i < size; i++) upper.values.set(matrix.subarray(i * size, (i + 1) * size), i * stride);
    for (let row = 0; row < side; row += BLOCK) {
      reportStep('the covariance', row, side);
      for (let column = 0; column <= row; column += BLOCK)
        subtractBlock(negated, [upper, upper], [row, column], [row, side]);
    }
    const { values } = negated;
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) matrix[i * size + j] = matrix[j * size + i] = -values[i * stride + j];
    }
  });
}
