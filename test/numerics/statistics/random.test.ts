import { expect, test } from 'vitest';
import { randomStream } from '../../../numerics/statistics/random.js';

test('seeded streams are pinned, so that stored datasets can be made again', () => {
  const stream = randomStream(1, 'noise', 0);
  expect([stream.uniform(), stream.normal(), randomStream(1, 'noise', 1).normal()]).toMatchInlineSnapshot(`
    [
      0.3264309735968709,
      0.36416503955290036,
      -1.722947511457221,
    ]
  `);
});
