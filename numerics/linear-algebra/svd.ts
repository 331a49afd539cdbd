import { complexMatrix, type ComplexMatrix } from '../basics/complex.js';
import { addressOf, kernels, scratch, withScratch } from '../wasm/kernels.js';
import type { Scratch } from '../wasm/signatures.js';
import { hermitianEigenvectors } from './hermitian.js';

/** matrix = left · diag(values) · rightᴴ, with falling values and one column of `left` and `right` for each. */
export interface Svd {
  left: ComplexMatrix;
  values: Float64Array;
  right: ComplexMatrix;
}

const MOST_SWEEPS = 60;
/** Rounding keeps two vectors from becoming much more orthogonal than this. */
const FINEST_OVERLAP = 1e-13;
/** From this rank on, the ten or so sweeps that close values need cost more than finding eigenvectors first. */
const LEAST_RANK_TO_ALIGN = 48;

/**
 * The complex singular value decomposition. A pivoted QR finds the numerical rank, and one-sided Jacobi rotations then
 * orthogonalise the rows of R (Drmač and Veselić). Values below about `floor` times the largest are left out,
 * and the vectors are orthogonal to within it.
 */
export function complexSvd(matrix: ComplexMatrix, floor: number = 1e-15): Svd {
  const { rows, columns } = matrix;
  const most = Math.min(rows, columns);
  // Each vector is a conjugated row of R followed by a unit vector, which records the rotations.
  const length = columns + most;
  return withScratch(() => {
    const [basis, vectors] = [scratch(2 * rows * most), scratch(2 * length * most)];
    const rank = kernels.pivotedQr(
      byColumns(matrix).byteOffset,
      rows,
      columns,
      floor,
      basis.byteOffset,
      vectors.byteOffset,
      length,
      scratch(columns).byteOffset,
    );
    if (rank >= LEAST_RANK_TO_ALIGN) withScratch(() => alignRows(vectors, rank, length, columns));
    else for (let k = 0; k < rank; k++) vectors[2 * (k * length + columns + k)] = 1;
    const tolerance = Math.max(FINEST_OVERLAP, floor / 10);
    const powers = scratch(rank);
    for (
      let sweep = 0;
      kernels.jacobiSweep(vectors.byteOffset, rank, length, columns, tolerance, powers.byteOffset);
      sweep++
    ) {
      if (sweep === MOST_SWEEPS) throw new Error('The singular value decomposition did not converge.');
    }
    const order = [...powers.keys()].sort((a, b) => powers[b] - powers[a]);
    const values = Float64Array.from(order, (k) => Math.sqrt(powers[k]));
    const [left, right] = [complexMatrix(rows, rank), complexMatrix(columns, rank)];
    order.forEach((k, place) => {
      const vector = vectors.subarray(2 * k * length);
      const column = scratch(2 * rows);
      kernels.combine(basis.byteOffset, rank, rows, addressOf(vector, 2 * columns), column.byteOffset);
      setColumn(left, place, column, 1);
      setColumn(right, place, vector, 1 / values[place]);
    });
    return { left, values, right };
  });
}

/**
 * Combines the rows by the eigenvectors of their products, and records those after each row's first `columns` entries.
 * Products square the condition, so the faintest rows are still left for the rotations to finish.
 */
function alignRows(vectors: Scratch, rank: number, length: number, columns: number): void {
  const [rows, products] = [scratch(2 * rank * columns), scratch(2 * rank * rank)];
  for (let j = 0; j < rank; j++) {
    rows.set(vectors.subarray(2 * j * length, 2 * (j * length + columns)), 2 * j * columns);
    for (let i = 0; i <= j; i++) {
      const at = 2 * (j * rank + i);
      const mirrored = 2 * (i * rank + j);
      kernels.complexDot(
        addressOf(rows, 2 * i * columns),
        addressOf(rows, 2 * j * columns),
        columns,
        addressOf(products, at),
      );
      products[mirrored] = products[at];
      products[mirrored + 1] = -products[at + 1];
    }
  }
  const weights = hermitianEigenvectors(products, rank);
  vectors.fill(0);
  for (let k = 0; k < rank; k++) {
    kernels.combine(
      rows.byteOffset,
      rank,
      columns,
      addressOf(weights, 2 * k * rank),
      addressOf(vectors, 2 * k * length),
    );
    vectors.set(weights.subarray(2 * k * rank, 2 * (k + 1) * rank), 2 * (k * length + columns));
  }
}

function byColumns({ rows, columns, re, im }: ComplexMatrix): Scratch {
  const data = scratch(2 * rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      data[2 * (j * rows + i)] = re[i * columns + j];
      data[2 * (j * rows + i) + 1] = im[i * columns + j];
    }
  }
  return data;
}

function setColumn(matrix: ComplexMatrix, column: number, pairs: Float64Array, scale: number): void {
  for (let i = 0; i < matrix.rows; i++) {
    matrix.re[i * matrix.columns + column] = scale * pairs[2 * i];
    matrix.im[i * matrix.columns + column] = scale * pairs[2 * i + 1];
  }
}
