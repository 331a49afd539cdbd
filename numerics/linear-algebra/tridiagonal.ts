// Implicit QR steps with Wilkinson's shift, as in section 8.3 of Golub and Van Loan's Matrix Computations.
import { largestMagnitude } from '../basics/arrays.js';

/** A real symmetric tridiagonal matrix. `beside[i]` joins i and i + 1. */
export interface Tridiagonal {
  diagonal: Float64Array;
  beside: Float64Array;
}

/** An eigenvalue takes two or three steps, unless the matrix holds NaN. */
const MOST_STEPS_EACH = 30;

function rotateRows(rows: Float64Array, size: number, row: number, cos: number, sin: number): void {
  for (let at = row * size, end = at + size; at < end; at++) {
    const upper = rows[at];
    const lower = rows[at + size];
    rows[at] = cos * upper + sin * lower;
    rows[at + size] = cos * lower - sin * upper;
  }
}

/** One step on the block from `first` to `last`. The first rotation makes a bulge, and the others chase it out. */
function shiftedStep({ diagonal, beside }: Tridiagonal, first: number, last: number, vectors: Float64Array): void {
  const half = (diagonal[last - 1] - diagonal[last]) / 2;
  const square = beside[last - 1] ** 2;
  const shift = diagonal[last] - square / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + square));
  let kept = diagonal[first] - shift;
  let bulge = beside[first];
  for (let k = first; k < last; k++) {
    const length = Math.sqrt(kept * kept + bulge * bulge);
    const cos = length ? kept / length : 1;
    const sin = length ? bulge / length : 0;
    if (k > first) beside[k - 1] = length;
    const turn = sin * (diagonal[k + 1] - diagonal[k]) + 2 * cos * beside[k];
    diagonal[k] += sin * turn;
    diagonal[k + 1] -= sin * turn;
    kept = beside[k] = cos * turn - beside[k];
    if (k + 1 < last) {
      bulge = sin * beside[k + 1];
      beside[k + 1] *= cos;
    }
    rotateRows(vectors, diagonal.length, k, cos, sin);
  }
}

/** The eigenvectors, as the rows of a matrix and in no order. The eigenvalues are left on the diagonal. */
export function tridiagonalEigenvectors(matrix: Tridiagonal): Float64Array {
  const { diagonal, beside } = matrix;
  const size = diagonal.length;
  const vectors = new Float64Array(size * size);
  for (let i = 0; i < size; i++) vectors[i * (size + 1)] = 1;
  const negligible = Number.EPSILON * Math.max(largestMagnitude(diagonal), largestMagnitude(beside));
  for (let last = size - 1, steps = 0; last > 0 && steps < MOST_STEPS_EACH * size;) {
    let first = last;
    while (first > 0 && Math.abs(beside[first - 1]) > negligible) first--;
    if (first === last) last--;
    else {
      shiftedStep(matrix, first, last, vectors);
      steps++;
    }
  }
  return vectors;
}
