import { expect, test } from 'vitest';
import { fallingOrder } from '../../../numerics/basics/falling-order.js';
import { randomComplex } from '../../support.js';

test('the order is that of a stable sort, over many decades and with ties', () => {
  const spread = randomComplex(999, 1).re.map((value, i) => (i % 3 ? Math.exp(40 * value) : Math.round(value) ** 2));
  for (const values of [spread.subarray(5), Float64Array.of(1, 1 + Number.EPSILON, 1), new Float64Array(0)])
    expect([...fallingOrder(values)]).toEqual([...values.keys()].sort((a, b) => values[b] - values[a]));
});
