import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { expect, test } from 'vitest';
import { complexMatrix, conjugateTranspose, multiplyAt } from '../../../numerics/basics/complex.js';
import { complexSvd } from '../../../numerics/linear-algebra/svd.js';
import { errorDb, randomComplex } from '../../support.js';

const randomMatrix = (rows, columns, seed) => ({ rows, columns, ...randomComplex(rows * columns, seed) });

function identity(size) {
  const matrix = complexMatrix(size, size);
  for (let i = 0; i < size; i++) matrix.re[i * size + i] = 1;
  return matrix;
}

function multiplyMatrices(a, b) {
  const product = complexMatrix(a.rows, b.columns);
  product.re.forEach((_, at) => {
    for (let k = 0; k < a.columns; k++) {
      const [left, right] = [Math.floor(at / b.columns) * a.columns + k, k * b.columns + (at % b.columns)];
      product.re[at] += a.re[left] * b.re[right] - a.im[left] * b.im[right];
      product.im[at] += a.re[left] * b.im[right] + a.im[left] * b.re[right];
    }
  });
  return product;
}

function scaleColumns(matrix, factors) {
  matrix.re.forEach((_, at) => multiplyAt(matrix, at, factors[at % matrix.columns], 0));
  return matrix;
}

test.each([
  [9, 5],
  [5, 9],
  [30, 30],
  [1, 4],
  [61, 75],
  [70, 49],
])('a %i × %i matrix is rebuilt from orthonormal factors', (rows, columns) => {
  const matrix = randomMatrix(rows, columns, 1);
  const { left, values, right } = complexSvd(matrix);
  for (const side of [left, right]) {
    expect(errorDb(multiplyMatrices(conjugateTranspose(side), side), identity(values.length))).toBeLessThan(-230);
  }
  expect(errorDb(multiplyMatrices(scaleColumns(left, values), conjugateTranspose(right)), matrix)).toBeLessThan(-230);
});

test('the values are those that ml-matrix finds for the real embedding', () => {
  const { re, im, ...shape } = randomMatrix(12, 7, 2);
  const embedding = new Matrix(24, 14);
  re.forEach((_, at) => {
    const [i, j] = [Math.floor(at / 7), at % 7];
    embedding
      .set(i, j, re[at])
      .set(i + 12, j + 7, re[at])
      .set(i + 12, j, im[at])
      .set(i, j + 7, -im[at]);
  });
  const doubled = new SingularValueDecomposition(embedding).diagonal;
  complexSvd({ re, im, ...shape }).values.forEach((value, i) => expect(value).toBeNear(doubled[2 * i], 5e-12));
});

test('values spread over ten decades are found, and those below the floor are left out', () => {
  const wanted = Array.from({ length: 11 }, (_, i) => 10 ** -i);
  const [left, right] = [3, 4].map((seed) => complexSvd(randomMatrix(20, 11, seed)).left);
  const matrix = multiplyMatrices(scaleColumns(left, wanted), conjugateTranspose(right));
  const { values } = complexSvd(matrix, 1e-13);
  expect(values).toHaveLength(11);
  values.forEach((value, i) => expect(value / wanted[i]).toBeNear(1, 5e-5));
  expect(complexSvd(matrix, 3e-5).values.length).toBeLessThan(7);
});

test('a large matrix with a plateau of equal values and then a cliff keeps both', () => {
  const wanted = Array.from({ length: 67 }, (_, i) => (i < 50 ? 1 : 10 ** ((49 - i) / 2)));
  const [left, right] = [80, 91].map((rows) => complexSvd(randomMatrix(rows, 67, rows)).left);
  const matrix = multiplyMatrices(scaleColumns(left, wanted), conjugateTranspose(right));
  const found = complexSvd(matrix, 1e-13);
  expect(found.values).toHaveLength(67);
  found.values.forEach((value, i) => expect(value / wanted[i]).toBeNear(1, 1e-6));
  for (const side of [found.left, found.right])
    expect(errorDb(multiplyMatrices(conjugateTranspose(side), side), identity(67))).toBeLessThan(-230);
  const rebuilt = multiplyMatrices(scaleColumns(found.left, found.values), conjugateTranspose(found.right));
  expect(errorDb(rebuilt, matrix)).toBeLessThan(-230);
});

test('a large matrix whose rows are already orthogonal keeps its values', () => {
  const wanted = Array.from({ length: 50 }, (_, i) => 50 - i);
  complexSvd(scaleColumns(identity(50), wanted)).values.forEach((value, i) => expect(value).toBeNear(wanted[i], 1e-12));
});
