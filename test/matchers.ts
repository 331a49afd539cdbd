import { expect } from 'vitest';

expect.extend({
  /**
   * `expect(x).toBeNear(10, 0.5)`, or `expect.toBeNear(10, 0.5)` inside `toEqual`: x is less than 0.5 from 10.
   * Vitest's `toBeCloseTo` counts digits instead, which hides the size of the tolerance.
   */
  toBeNear(actual, expected, tolerance) {
    if (!(tolerance > 0)) throw new TypeError('toBeNear needs a positive tolerance.');
    return {
      pass: typeof actual === 'number' && Math.abs(actual - expected) < tolerance,
      message: () => `expected ${actual} ${this.isNot ? 'not ' : ''}to be within ${tolerance} of ${expected}`,
    };
  },
});
