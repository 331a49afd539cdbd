import { expect, test } from 'vitest';
import { pointSpread, resolutionOf } from '../../../reconstruct/cylinder/point-spread.js';

const factorOf = (order) => (resolutionOf(order) * (2 * order + 1)) / (2 * Math.PI);

test.each([
  [15, 1.184],
  [30, 1.201],
  [60, 1.21],
])('the first null of order %i is %f of 2π/(2L + 1)', (order, factor) => {
  expect(factorOf(order)).toBeNear(factor, 5e-4);
});

test('order 1 is a Huygens source’s cardioid, and high orders tend to Airy’s pattern', () => {
  expect(pointSpread(1)(2)).toBeNear((1 + Math.cos(2)) / 2, 5e-15);
  expect(resolutionOf(1)).toBeNear(Math.PI, 5e-7);
  expect(factorOf(200)).toBeNear(3.8317 / Math.PI, 0.005);
});
