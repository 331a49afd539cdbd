import { type ComplexArray, deinterleave } from '../basics/complex.js';
import { kernels, scratch, scratchCopy, withScratch } from '../wasm/kernels.js';
import type { Scratch } from '../wasm/signatures.js';

/**
 * A few rows and columns that reproduce a matrix of low rank: M ≈ M[:, columns] · M[rows, columns]⁻¹ · M[rows, :].
 */
export interface Skeleton {
  rows: number[];
  columns: number[];
  /** L and U of M[rows, columns], interleaved and row-major. U has a unit diagonal; L's is stored inverted. */
  factors: Float64Array;
}

/**
 * Eliminates with complete pivoting until no entry exceeds `tolerance`, overwriting the interleaved row-major `matrix`.
 * Gives nothing if that takes more than `mostRank` steps.
 */
export function findSkeleton(
  matrix: Scratch,
  width: number,
  tolerance: number,
  mostRank: number,
): Skeleton | undefined {
  const rows: number[] = [];
  const columns: number[] = [];
  const lower: Float64Array[] = [];
  const upper: Float64Array[] = [];
  const height = matrix.length / (2 * width);
  let pivot = subtractOuter(matrix, new Float64Array(2 * height), new Float64Array(2 * width));
  for (;;) {
    const power = matrix[pivot] ** 2 + matrix[pivot + 1] ** 2;
    if (!(power > tolerance * tolerance)) return { rows, columns, factors: packFactors(rows, columns, lower, upper) };
    if (rows.length === mostRank) return undefined;
    const row = Math.floor(pivot / (2 * width));
    const column = pivot / 2 - row * width;
    const [re, im] = [matrix[pivot] / power, -matrix[pivot + 1] / power];
    const down = new Float64Array(2 * height);
    for (let i = 0; i < height; i++) {
      down[2 * i] = matrix[2 * (i * width + column)];
      down[2 * i + 1] = matrix[2 * (i * width + column) + 1];
    }
    const across = new Float64Array(2 * width);
    for (let j = 0, at = 2 * row * width; j < 2 * width; j += 2, at += 2) {
      across[j] = matrix[at] * re - matrix[at + 1] * im;
      across[j + 1] = matrix[at] * im + matrix[at + 1] * re;
    }
    pivot = subtractOuter(matrix, down, across);
    down.set([re, im], 2 * row);
    rows.push(row);
    columns.push(column);
    lower.push(down);
    upper.push(across);
  }
}

/** matrix −= down ⊗ across. Returns the place of the largest entry left. */
function subtractOuter(matrix: Scratch, down: Float64Array, across: Float64Array): number {
  return withScratch(() => {
    const [column, row] = [scratchCopy(down).byteOffset, scratchCopy(across).byteOffset];
    return 2 * kernels.subtractOuter(matrix.byteOffset, column, down.length / 2, row, across.length / 2);
  });
}

function packFactors(rows: number[], columns: number[], lower: Float64Array[], upper: Float64Array[]): Float64Array {
  const rank = rows.length;
  return Float64Array.from({ length: 2 * rank * rank }, (_, at) => {
    const [i, j, part] = [Math.floor(at / (2 * rank)), (at >> 1) % rank, at % 2];
    return j <= i ? lower[j][2 * rows[i] + part] : upper[i][2 * columns[j] + part];
  });
}

/**
 * left[s] · M[rows, columns]⁻¹ · right[s], for each s. Both are interleaved, with `left` shaped [count][rank] and
 * `right` [count][stride]; `right` is overwritten.
 */
export function combineThrough(
  { rows, factors }: Skeleton,
  left: Scratch,
  right: Scratch,
  stride: number,
): ComplexArray {
  return withScratch(() => {
    const result = scratch(right.length / stride);
    const table = scratchCopy(factors).byteOffset;
    kernels.combineThrough(
      table,
      rows.length,
      left.byteOffset,
      right.byteOffset,
      stride,
      result.length / 2,
      result.byteOffset,
    );
    return deinterleave(result);
  });
}
