import { type ComplexMatrix, complexMatrix } from './complex.js';
import { kernels, scratch, withScratch } from './kernels.js';

/** matrix = left · diag(values) · rightᴴ, with falling values and one column of `left` and `right` for each. */
export interface Svd {
  left: ComplexMatrix;
  values: Float64Array;
  right: ComplexMatrix;
}

/**
 * The complex singular value decomposition. A pivoted QR finds the numerical rank, and one-sided Jacobi rotations then
 * orthogonalise the rows of R (Drmač and Veselić). Values below about `floor` times the largest are left out.
 */
export function complexSvd(matrix: ComplexMatrix, floor: number = 1e-15): Svd {
  const { rows, columns } = matrix;
  return withScratch(() => {
    const product = scratch(2);
    const { basis, factor, rank } = pivotedQr(matrix, floor, product);
    // Each vector is a conjugated row of R followed by a unit vector, which records the rotations.
    const length = columns + rank;
    const vectors = scratch(2 * length * rank);
    for (let k = 0; k < rank; k++) {
      vectors.set(factor.subarray(2 * k * columns, 2 * (k + 1) * columns), 2 * k * length);
      vectors[2 * (k * length + columns + k)] = 1;
    }
    const powers = orthogonalise(vectors, rank, columns, product);
    const order = [...powers.keys()].sort((a, b) => powers[b] - powers[a]);
    const values = Float64Array.from(order, (k) => Math.sqrt(powers[k]));
    const left = complexMatrix(rows, rank);
    const right = complexMatrix(columns, rank);
    const column = scratch(2 * rows);
    order.forEach((k, place) => {
      const start = 2 * k * length;
      column.fill(0);
      for (let i = 0, at = start + 2 * columns; i < rank; i++, at += 2) {
        kernels.complexAxpy(column.byteOffset, basis[i], rows, vectors[at], vectors[at + 1]);
      }
      setColumn(left, place, column, 1);
      setColumn(right, place, vectors.subarray(start), 1 / values[place]);
    });
    return { left, values, right };
  });
}

function setColumn(matrix: ComplexMatrix, column: number, pairs: Float64Array, scale: number): void {
  for (let i = 0; i < matrix.rows; i++) {
    matrix.re[i * matrix.columns + column] = scale * pairs[2 * i];
    matrix.im[i * matrix.columns + column] = scale * pairs[2 * i + 1];
  }
}

/** Gram–Schmidt with column pivoting. Gives the addresses of Q's columns, and conj(R) in the columns' own order. */
function pivotedQr(
  { rows, columns, re, im }: ComplexMatrix,
  floor: number,
  product: Float64Array,
): { basis: number[]; factor: Float64Array; rank: number } {
  const data = scratch(2 * rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      data[2 * (j * rows + i)] = re[i * columns + j];
      data[2 * (j * rows + i) + 1] = im[i * columns + j];
    }
  }
  const address = (j: number): number => data.byteOffset + 16 * j * rows;
  const power = (j: number): number => {
    kernels.complexDot(address(j), address(j), rows, product.byteOffset);
    return product[0];
  };
  const factor = new Float64Array(2 * Math.min(rows, columns) * columns);
  const basis: number[] = [];
  const projectOut = (k: number, j: number): void => {
    kernels.complexDot(basis[k], address(j), rows, product.byteOffset);
    kernels.complexAxpy(address(j), basis[k], rows, -product[0], -product[1]);
    factor[2 * (k * columns + j)] += product[0];
    factor[2 * (k * columns + j) + 1] -= product[1];
  };
  const waiting = Array.from({ length: columns }, (_, j) => j);
  let largest = 0;
  while (waiting.length > 0 && basis.length < rows) {
    const powers = waiting.map(power);
    const [pivot] = waiting.splice(powers.indexOf(Math.max(...powers)), 1);
    // A second projection keeps Q orthonormal however ill-conditioned the matrix is.
    for (let k = 0; k < basis.length; k++) projectOut(k, pivot);
    const norm = Math.sqrt(power(pivot));
    largest = Math.max(largest, norm);
    if (!(norm > floor * largest)) break;
    for (let at = 2 * pivot * rows; at < 2 * (pivot + 1) * rows; at++) data[at] /= norm;
    factor[2 * (basis.length * columns + pivot)] = norm;
    basis.push(address(pivot));
    for (const j of waiting) projectOut(basis.length - 1, j);
  }
  return { basis, factor, rank: basis.length };
}

const MOST_SWEEPS = 60;

/** Rotates `count` vectors until their first `measured` entries are orthogonal, and returns their squared norms. */
function orthogonalise(vectors: Float64Array, count: number, measured: number, product: Float64Array): Float64Array {
  const length = measured + count;
  const start = vectors.byteOffset;
  const result = product.byteOffset;
  const powers = new Float64Array(count);
  for (let sweep = 0, rotated = true; sweep < MOST_SWEEPS; sweep++) {
    for (let i = 0; i < count; i++) {
      kernels.complexDot(start + 16 * i * length, start + 16 * i * length, measured, result);
      powers[i] = product[0];
    }
    if (!rotated) return powers;
    rotated = false;
    for (let i = 0; i < count; i++) {
      for (let j = i + 1; j < count; j++) {
        const first = start + 16 * i * length;
        const second = start + 16 * j * length;
        kernels.complexDot(first, second, measured, result);
        const square = product[0] * product[0] + product[1] * product[1];
        if (square <= 1e-26 * powers[i] * powers[j]) continue;
        const overlap = Math.sqrt(square);
        const gap = (powers[j] - powers[i]) / (2 * overlap);
        const tangent = (gap < 0 ? -1 : 1) / (Math.abs(gap) + Math.sqrt(1 + gap * gap));
        const cosine = 1 / Math.sqrt(1 + tangent * tangent);
        const scale = (cosine * tangent) / overlap;
        kernels.complexRotate(first, second, length, cosine, scale * product[0], scale * product[1]);
        powers[i] -= tangent * overlap;
        powers[j] += tangent * overlap;
        rotated = true;
      }
    }
  }
  throw new Error('The singular value decomposition did not converge.');
}
