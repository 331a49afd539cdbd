import { describe, expect, it } from 'vitest';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { meanInterval } from '../../../numerics/statistics/interval.js';
import { randomStream } from '../../../numerics/statistics/random.js';

describe('the confidence interval of a mean', () => {
  // The 97.5 % points of Student's t, as every table has them.
  it.each([
    [1, 12.7062],
    [2, 4.3027],
    [3, 3.1824],
    [4, 2.7764],
    [9, 2.2622],
    [30, 2.0423],
    [1000, 1.9623],
    [99_999, 1.96],
  ])('is as wide as the tables say for %i degrees of freedom', (freedom, factor) => {
    const { mean, high, deviation, draws } = meanInterval(tabulate(freedom + 1, Math.sin));
    expect(((high - mean) * Math.sqrt(draws)) / deviation).toBeNear(factor, 5e-5);
  });

  it('holds the true mean in 95 % of small samples', () => {
    const random = randomStream(1, 'test', 0);
    const samples = Array.from({ length: 10_000 }, () => meanInterval(tabulate(3, () => 5 + 2 * random.normal())));
    const held = samples.filter(({ low, high }) => low < 5 && high > 5).length / samples.length;
    expect(Math.abs(held - 0.95)).toBeLessThan(3 * Math.sqrt((0.95 * 0.05) / samples.length));
  });

  it('passes over missing draws, is absent for one draw, and has no width for equal ones', () => {
    expect(meanInterval(Float64Array.of(1, NaN, 3))).toMatchObject({ draws: 2, mean: 2, deviation: Math.SQRT2 });
    expect(meanInterval(Float64Array.of(NaN, 3))).toEqual({ draws: 1, mean: 3 });
    expect(meanInterval(Float64Array.of(NaN))).toBeUndefined();
    expect(meanInterval(Float64Array.of(0.1, 0.1, 0.1))).toMatchObject({ mean: 0.1, low: 0.1, high: 0.1 });
  });
});
