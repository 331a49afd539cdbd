import { expect, test } from 'vitest';
import { dot, tabulate } from '../../../numerics/basics/arrays.js';
import { dotsWith } from '../../../numerics/linear-algebra/gram.js';
import { nullRows } from '../../../numerics/linear-algebra/null-rows.js';

test('the rows cancel every wave within a band, pass one beyond it, and keep uneven noise white', () => {
  const [size, band] = [48, 1.5];
  const variances = tabulate(size, (i) => 1 + (i % 3));
  const covariance = tabulate(size * size, (at) => {
    const apart = band * (Math.floor(at / size) - (at % size));
    return apart ? Math.sin(apart) / apart : 1;
  });
  const { rows } = nullRows(covariance, variances, 12);
  const passed = (frequency) =>
    Math.hypot(
      ...dotsWith(
        rows,
        tabulate(size, (i) => Math.cos(frequency * i + 0.4)),
      ),
    );
  expect(Math.max(...[0, 0.3, 0.9, 1.4].map(passed))).toBeLessThan(1e-3);
  expect(passed(2.6)).toBeGreaterThan(1);
  const products = rows.map((row) =>
    rows.map((other) =>
      dot(
        row,
        other.map((value, i) => value * variances[i]),
      ),
    ),
  );
  expect(products).toEqual(rows.map((_, a) => rows.map((_, b) => expect.toBeNear(Number(a === b), 1e-9))));
});

test.each([1, 3, 4, 6])('%i dot products at once are the plain ones', (count) => {
  const vectors = Array.from({ length: count }, (_, v) => tabulate(7, (i) => Math.sin(v + i * i)));
  expect([...dotsWith(vectors, vectors[0])]).toEqual(vectors.map((vector) => dot(vector, vectors[0])));
});
