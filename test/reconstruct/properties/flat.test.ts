import { expect, test } from 'vitest';
import { runScenario } from '../../../library/index.js';
import { anyDish } from '../../../library/testing.js';
import { wavelengthMmOf } from '../../../studies/check/arbitraries.js';
import { LONG } from '../../search.js';
import { EVERY_CASE, holds, methodsFor } from './support.js';

// The methods' reference is the fast engine's field at −100 dB. These data are the plain sum's, on other nodes.
test(
  'every method finds a perfect dish flat, in data from the other engine',
  () =>
    holds(anyDish(EVERY_CASE), async (dish) => {
      const simulation = { engine: 'direct', toleranceDb: -130 };
      const { results } = await runScenario({
        ...dish,
        simulation,
        reconstruct: methodsFor(dish).map((method) => ({ method })),
      });
      for (const { method, metrics, warnings } of results) {
        expect(metrics.mapErrorRmsMm / wavelengthMmOf(dish), method).toBeLessThan(1e-5);
        expect(metrics.mappedShare, method).toBeGreaterThan(0.9);
        expect(warnings, method).toEqual([]);
      }
      expect(results[0].metrics.mapErrorRmsMm).toBeGreaterThan(0);
    }),
  LONG,
);
