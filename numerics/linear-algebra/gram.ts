import { reportStep } from '../basics/stages.js';
import { kernels, scratch, withScratch } from '../wasm/kernels.js';

/** The vectors are multiplied a slice at a time, so that the slices stay in the cache. */
const SLICE = 264;

/** The dot products of every pair of equally long real vectors, as a row-major matrix. */
export function gramMatrix(vectors: Float64Array[]): Float64Array {
  const size = vectors.length;
  // The kernel works on blocks of four rows.
  const padded = 4 * Math.ceil(size / 4);
  return withScratch(() => {
    const [slices, sums] = [scratch(padded * SLICE), scratch(padded * padded)];
    for (let at = 0; at < vectors[0].length; at += SLICE) {
      reportStep('the normal equations', at, vectors[0].length);
      if (at + SLICE > vectors[0].length) slices.fill(0);
      vectors.forEach((vector, i) => slices.set(vector.subarray(at, at + SLICE), i * SLICE));
      kernels.multiplyTransposed(slices.byteOffset, padded, slices.byteOffset, padded, SLICE, sums.byteOffset, 1);
    }
    const gram = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++) gram[i * size + j] = gram[j * size + i] = sums[i * padded + j];
    }
    return gram;
  });
}

/** The dot product of each of many vectors with one. Four at a time share its loads, and keep the processor's adders busy. */
export function dotsWith(vectors: Float64Array[], other: Float64Array): Float64Array {
  const last = vectors.length - 1;
  const products = new Float64Array(vectors.length + 3);
  for (let at = 0; at <= last; at += 4) {
    const a = vectors[at];
    const b = vectors[Math.min(last, at + 1)];
    const c = vectors[Math.min(last, at + 2)];
    const d = vectors[Math.min(last, at + 3)];
    let ofA = 0;
    let ofB = 0;
    let ofC = 0;
    let ofD = 0;
    for (let i = 0; i < other.length; i++) {
      const value = other[i];
      ofA += a[i] * value;
      ofB += b[i] * value;
      ofC += c[i] * value;
      ofD += d[i] * value;
    }
    products.set([ofA, ofB, ofC, ofD], at);
  }
  return products.slice(0, vectors.length);
}

/** The rows and columns of a square matrix that are listed. */
export function submatrix(matrix: Float64Array, size: number, kept: ArrayLike<number>): Float64Array {
  const result = new Float64Array(kept.length * kept.length);
  for (let i = 0, at = 0; i < kept.length; i++) {
    for (let j = 0; j < kept.length; j++) result[at++] = matrix[kept[i] * size + kept[j]];
  }
  return result;
}
