import { addressOf, kernels, scratch, scratchCopy, withScratch } from '../wasm/kernels.js';
import { factorCholesky, sizeOf } from './cholesky.js';

/** The columns eliminated at a time. Products of blocks this wide stay in the cache. */
const BLOCK = 64;

/** L⁻¹, where L·Lᵀ is the given block, which is overwritten. */
function inverseFactor(block: Float64Array): Float64Array {
  const factor = factorCholesky(block);
  const inverse = new Float64Array(BLOCK * BLOCK);
  for (let j = 0; j < BLOCK; j++) {
    for (let i = j; i < BLOCK; i++) {
      let rest = i === j ? 1 : 0;
      for (let k = j; k < i; k++) rest -= factor[i * BLOCK + k] * inverse[k * BLOCK + j];
      inverse[i * BLOCK + j] = rest / factor[i * BLOCK + i];
    }
  }
  return inverse;
}

/**
 * The diagonal of the inverse of a positive definite matrix A, of which only the lower triangle is read. Cholesky's
 * elimination turns an identity stacked under A into L⁻ᵀ, and the squares in each of its rows add up to that diagonal.
 */
export function inverseDiagonal(matrix: Float64Array): Float64Array {
  const size = sizeOf(matrix);
  const padded = BLOCK * Math.ceil(size / BLOCK);
  // Both halves are triangular, so a block of columns is stored from A's diagonal down to the identity's.
  const rows = padded + BLOCK;
  const diagonal = new Float64Array(padded);
  withScratch(() => {
    const blocks = Array.from({ length: padded / BLOCK }, (_, b) => {
      const block = scratch(rows * BLOCK);
      for (let j = 0, column = b * BLOCK; j < BLOCK; j++, column++) {
        if (column >= size) block[j * BLOCK + j] = 1;
        block[(padded + j) * BLOCK + j] = 1;
      }
      for (let i = b * BLOCK; i < size; i++) {
        const first = i * size + b * BLOCK;
        block.set(matrix.subarray(first, Math.min(first + BLOCK, i * size + i + 1)), (i - b * BLOCK) * BLOCK);
      }
      return block;
    });
    blocks.forEach((block, b) =>
      withScratch(() => {
        const inverse = scratchCopy(inverseFactor(block.slice(0, BLOCK * BLOCK)));
        const factor = scratch(rows * BLOCK);
        kernels.multiplyTransposed(block.byteOffset, rows, inverse.byteOffset, BLOCK, BLOCK, factor.byteOffset, 0);
        for (let i = 0, at = (padded - b * BLOCK) * BLOCK; at < factor.length; i++)
          for (let j = 0; j < BLOCK; j++, at++) diagonal[i] += factor[at] * factor[at];
        const negated = scratch(BLOCK * BLOCK);
        blocks.slice(b + 1).forEach((later, gap) => {
          const top = (gap + 1) * BLOCK;
          for (let at = 0; at < negated.length; at++) negated[at] = -factor[top * BLOCK + at];
          const below = addressOf(factor, top * BLOCK);
          kernels.multiplyTransposed(below, rows - top, negated.byteOffset, BLOCK, BLOCK, later.byteOffset, 0);
        });
      }),
    );
  });
  return diagonal.slice(0, size);
}
