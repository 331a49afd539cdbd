import { expect, test } from 'vitest';
import { hermitianEigenvectors } from '../../../numerics/linear-algebra/hermitian.js';
import { scratchCopy, withScratch } from '../../../numerics/wasm/kernels.js';
import { randomComplex } from '../../support.js';

/** Σ conj(a)·b, of interleaved vectors. */
function product(a, b) {
  let [re, im] = [0, 0];
  for (let i = 0; i < a.length; i += 2) {
    re += a[i] * b[i] + a[i + 1] * b[i + 1];
    im += a[i] * b[i + 1] - a[i + 1] * b[i];
  }
  return [re, im];
}

// The singular value decomposition would mend wrong eigenvectors unnoticed, only slowly.
test.each([1, 2, 3, 20, 51])(
  'the eigenvectors of a matrix of size %i are orthonormal, and make it diagonal',
  (size) => {
    const { re, im } = randomComplex(size * size, size);
    const columns = Array.from({ length: size }, (_, j) =>
      Array.from({ length: size }, (_, i) => [
        re[j * size + i] + re[i * size + j],
        im[j * size + i] - im[i * size + j],
      ]).flat(),
    );
    const found = withScratch(() => hermitianEigenvectors(scratchCopy(columns.flat()), size).slice());
    const vectors = columns.map((_, m) => found.subarray(2 * m * size, 2 * (m + 1) * size));
    vectors.forEach((vector, m) => {
      const image = columns.flatMap((column) => product(column, vector));
      expect(product(vector, vector)[0]).toBeNear(1, 1e-13);
      for (const other of vectors.slice(0, m)) {
        expect(Math.hypot(...product(other, vector))).toBeLessThan(1e-13);
        expect(Math.hypot(...product(other, image))).toBeLessThan(1e-12);
      }
    });
  },
);
