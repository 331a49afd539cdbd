import { expect, test } from 'vitest';
import { detectionThreshold, minimumExtension } from '../../../numerics/linear-algebra/minimum-extension.js';
import { allNear } from '../../support.js';

test('on orthogonal unknowns the extension minimum keeps, unshrunk, just those above the threshold', () => {
  const data = [3.8, -4.3, 0.5, 40, -2];
  const sigmas = [1, 0.1, 10, 2, 5];
  const information = Float64Array.from({ length: 25 }, (_, at) => (at % 6 ? 0 : 1 / sigmas[at / 6] ** 2));
  const score = Float64Array.from(data, (value, i) => value / sigmas[i]);
  const { support, values } = minimumExtension({ information, score, groups: 4, groupSize: 1, threshold: 4 });
  expect(support).toEqual([1, 3]);
  expect([...values]).toEqual(allNear([0, -0.43, 0, 80, -10], 5e-9));
});

test("the threshold is the Gaussian's own quantile", () => {
  expect(detectionThreshold(0.01, 100, 1)).toBeNear(3.8906, 0.005);
  expect(detectionThreshold(0.01, 100, 2)).toBeNear(4.2919, 5e-4);
});
