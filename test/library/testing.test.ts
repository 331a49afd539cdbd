import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadScenario, prepareInversion, runScenario, simulate, trueMap } from '../../library/index.js';
import * as testing from '../../library/testing.js';
import { PROPERTY_NAMES } from '../../studies/check/properties.js';
import { raster, smallScenario } from '../dishes.js';
import { search } from '../search.js';

const { anyScenario, assertProperty, properties } = testing;

/** Right in its points, and wrong in all else. */
async function zeros(_, told) {
  const { surface } = await trueMap(told);
  return surface;
}

test('holodish/testing exports these names and no others', () => {
  expect(Object.keys(testing).sort()).toEqual(['anyDish', 'anyScenario', 'assertProperty', 'properties']);
});

test('every drawn scenario is a valid one', async () => {
  await fc.assert(
    fc.asyncProperty(anyScenario({ claims: ['range', 'samplings', 'optics'] }), async (scenario) => {
      expect((await loadScenario(scenario)).deformations.length).toBeGreaterThan(0);
    }),
    search(200),
  );
});

test.each(PROPERTY_NAMES)('an answer of zeros breaks %s', async (name) => {
  const { failed, errorInstance } = await fc.check(properties[name](zeros), {
    numRuns: 1,
    seed: 1,
    endOnFailure: true,
  });
  expect([failed, errorInstance.message]).toEqual([true, expect.stringMatching(/external \w+: expected/)]);
});

test('a failure is shrunk to a plain scenario that fails again', async () => {
  const {
    counterexample: [scenario],
  } = await fc.check(properties.panelMeans(zeros, { claims: ['range', 'samplings'] }), { seed: 1 });
  expect(scenario).toMatchObject({
    antenna: { rings: [{ panels: 4 }] },
    deformations: [{ panel: 1 }],
    measurement: { grid: { type: 'uv' } },
  });
  expect(Object.keys(scenario.measurement)).toEqual(['grid']);
  expect((await runScenario(scenario, { solver: zeros })).passed).toBe(false);
});

test("a method of ours can be the subject, and the limits a user's own", async () => {
  const once = { numRuns: 1, seed: 1, endOnFailure: true };
  await assertProperty('resolution', { method: 'fft' }, once);
  await expect(
    assertProperty('resolution', { method: 'fft' }, { ...once, limits: { worstPanelErrorMm: { max: 0 } } }),
  ).rejects.toThrow(/fft worstPanelErrorMm: expected at most 0,/);
  await expect(assertProperty('resolutoin', zeros)).rejects.toThrow(/did you mean "?resolution/i);
});

test('an inversion takes every option of its method, and refuses those of another', async () => {
  const scenario = smallScenario({}, { grid: raster(4, 15) });
  const field = await simulate(scenario);
  const { metrics } = (await prepareInversion(scenario, field, { method: 'fft', points: 60 }))(field);
  expect(metrics.graphicalResolutionM).toBeNear(4 / 0.8 / 60, 1e-9);
  await expect(prepareInversion(scenario, field, { method: 'fft', knee: 0.4 })).rejects.toThrow(
    /options of fft: .*knee/,
  );
  await expect(prepareInversion(scenario, field, { method: 'svd', knee: 4 })).rejects.toThrow(/options of svd: knee: /);
});
