// Householder's reflections make a Hermitian matrix tridiagonal, and a phase for each row then makes it real.
// Matrices here are interleaved, and stored by columns.
import { addressOf, kernels, scratch, withScratch } from '../wasm/kernels.js';
import type { Address, Scratch } from '../wasm/signatures.js';
import { type Tridiagonal, tridiagonalEigenvectors } from './tridiagonal.js';

interface Reduced extends Tridiagonal {
  /** Interleaved. Row i of an eigenvector of the real matrix is multiplied by the i-th. */
  phases: Float64Array;
}

const entryOf = (matrix: Scratch, size: number, row: number, column: number): Address =>
  addressOf(matrix, 2 * (column * size + row));

/** Turns x into the v for which I − v·vᴴ reflects x onto the first axis, where it is then length·(re + j·im). */
function makeReflector(x: Scratch): { length: number; re: number; im: number } {
  let power = 0;
  for (let i = 0; i < x.length; i++) power += x[i] * x[i];
  const [length, lead] = [Math.sqrt(power), Math.hypot(x[0], x[1])];
  const [re, im] = lead ? [x[0] / lead, x[1] / lead] : [1, 0];
  x[0] += length * re;
  x[1] += length * im;
  const scale = length ? 1 / Math.sqrt(length * (length + lead)) : 0;
  for (let i = 0; i < x.length; i++) x[i] *= scale;
  return { length, re: -re, im: -im };
}

/** Reflects the rows and the columns from `first` on: A −= v·wᴴ + w·vᴴ, where w = A·v − v·(vᴴ·A·v)/2. */
function reflectRest(matrix: Scratch, size: number, first: number, v: Scratch): void {
  const count = size - first;
  const [w, product] = [scratch(2 * count), scratch(2)];
  const [atV, atW] = [v.byteOffset, w.byteOffset];
  for (let j = 0; j < count; j++)
    kernels.complexDot(entryOf(matrix, size, first, first + j), atV, count, addressOf(w, 2 * j));
  kernels.complexDot(atV, atW, count, product.byteOffset);
  kernels.complexAxpy(atW, atV, count, -product[0] / 2, 0);
  for (let j = 0; j < count; j++) {
    const column = entryOf(matrix, size, first, first + j);
    kernels.complexAxpy(column, atV, count, -w[2 * j], w[2 * j + 1]);
    kernels.complexAxpy(column, atW, count, -v[2 * j], v[2 * j + 1]);
  }
}

/** Leaves each reflection's vector under the diagonal. */
function reduce(matrix: Scratch, size: number): Reduced {
  const [diagonal, beside, phases] = [size, size - 1, 2 * size].map((length) => new Float64Array(length));
  phases[0] = 1;
  for (let k = 0; k < size; k++) {
    diagonal[k] = matrix[2 * k * (size + 1)];
    if (k === size - 1) break;
    const below = matrix.subarray(2 * (k * size + k + 1), 2 * (k + 1) * size);
    const { length, re, im } = makeReflector(below);
    beside[k] = length;
    phases[2 * k + 2] = phases[2 * k] * re - phases[2 * k + 1] * im;
    phases[2 * k + 3] = phases[2 * k] * im + phases[2 * k + 1] * re;
    withScratch(() => reflectRest(matrix, size, k + 1, below));
  }
  return { diagonal, beside, phases };
}

/** Orthonormal eigenvectors, in no order, of a Hermitian matrix, which is overwritten. Call it inside `withScratch`. */
export function hermitianEigenvectors(matrix: Scratch, size: number): Scratch {
  const { phases, ...tridiagonal } = reduce(matrix, size);
  const real = tridiagonalEigenvectors(tridiagonal);
  const [vectors, product] = [scratch(2 * size * size), scratch(2)];
  const atProduct = product.byteOffset;
  for (let m = 0; m < size; m++) {
    for (let i = 0; i < 2 * size; i++) vectors[2 * m * size + i] = real[m * size + (i >> 1)] * phases[i];
    for (let first = size - 1; first > 0; first--) {
      const v = entryOf(matrix, size, first, first - 1);
      const rest = entryOf(vectors, size, first, m);
      kernels.complexDot(v, rest, size - first, atProduct);
      kernels.complexAxpy(rest, v, size - first, -product[0], -product[1]);
    }
  }
  return vectors;
}
