import type { ComplexMatrix } from '../basics/complex.js';
import { addressOf, kernels, scratch, scratchCopy, withScratch } from '../wasm/kernels.js';
import type { Address } from '../wasm/signatures.js';

/** The triangular R of RᴴR = AᴴA + ridge²·I: column j of conj(R) is `size` interleaved values from `2·j·size`. */
export interface GramFactor {
  size: number;
  columns: Float64Array;
}

/**
 * Gram–Schmidt on A itself, since forming AᴴA would square its condition number. Nothing is pivoted, so the leading
 * part of R is the factor of A's leading columns. `ridge` is relative to the longest column.
 */
export function gramFactor({ rows, columns: size, re, im }: ComplexMatrix, ridge: number): GramFactor {
  return withScratch(() => {
    const length = rows + size;
    const data = scratch(2 * length * size);
    const product = scratch(2);
    const address = (j: number): Address => addressOf(data, 2 * j * length);
    const norm = (j: number): number => {
      kernels.complexDot(address(j), address(j), length, product.byteOffset);
      return Math.sqrt(product[0]);
    };
    let longest = 0;
    for (let j = 0; j < size; j++) {
      for (let i = 0, at = 2 * j * length; i < rows; i++, at += 2) {
        data[at] = re[i * size + j];
        data[at + 1] = im[i * size + j];
      }
      longest = Math.max(longest, norm(j));
    }
    const columns = new Float64Array(2 * size * size);
    for (let j = 0; j < size; j++) {
      data[2 * (j * length + rows + j)] = ridge * longest;
      for (let i = 0; i < j; i++) {
        kernels.complexDot(address(i), address(j), rows + i + 1, product.byteOffset);
        kernels.complexAxpy(address(j), address(i), rows + i + 1, -product[0], -product[1]);
        columns[2 * (j * size + i)] = product[0];
        columns[2 * (j * size + i) + 1] = -product[1];
      }
      const diagonal = (columns[2 * (j * size + j)] = norm(j));
      for (let at = 2 * j * length; at < 2 * (j + 1) * length; at++) data[at] /= diagonal;
    }
    return { size, columns };
  });
}

/**
 * Lends `work` a function that replaces the interleaved row w by y = w·R⁻¹. Then Σ|y|² is w·(RᴴR)⁻¹·wᴴ, and each
 * partial sum is the same for A's leading columns alone.
 */
export function withRowSolver(factor: GramFactor, work: (row: Float64Array, solve: () => void) => void): void {
  withScratch(() => {
    const { size } = factor;
    const columns = scratchCopy(factor.columns);
    const row = scratch(2 * size);
    const product = scratch(2);
    const [rowAt, productAt] = [row.byteOffset, product.byteOffset];
    work(row, () => {
      for (let j = 0; j < size; j++) {
        kernels.complexDot(addressOf(columns, 2 * j * size), rowAt, j, productAt);
        const diagonal = columns[2 * (j * size + j)];
        row[2 * j] = (row[2 * j] - product[0]) / diagonal;
        row[2 * j + 1] = (row[2 * j + 1] - product[1]) / diagonal;
      }
    });
  });
}
