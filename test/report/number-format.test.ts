import { expect, test } from 'vitest';
import { formatExact, formatNumber } from '../../report/number-format.js';

test.each([
  [0, '0'],
  [-0, '0'],
  [123456, '123456'],
  [12345.678, '12346'],
  [999.99, '1000'],
  [0.2, '0.2000'],
  [-0.0123456, '−0.01235'],
  [1.23456e-7, '1.235e−7'],
  [1e-10, '1e−10'],
  [2.5e20, '2.5e20'],
  [-Infinity, '−∞'],
  [NaN, '–'],
  [null, '–'],
])('%s reads as %s in a table', (value, text) => {
  expect(formatNumber(value)).toBe(text);
});

test('a chosen number keeps its digits and gains none', () => {
  expect([0.1 + 0.2, 100, 1.00025, -1200.5, 1e-20].map(formatExact)).toEqual([
    '0.3',
    '100',
    '1.00025',
    '−1200.5',
    '1e−20',
  ]);
});
