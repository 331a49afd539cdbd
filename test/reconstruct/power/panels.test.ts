import fc from 'fast-check';
import { expect, test } from 'vitest';
import { runScenario } from '../../../library/index.js';
import { between, raster, tiledAntenna } from '../../dishes.js';
import { LONG } from '../../search.js';
import { holds } from '../properties/support.js';
import { PANELED, powerScenario } from './cases.js';

const anyPanel = fc.record({
  type: fc.constant('panel'),
  ring: fc.integer({ min: 1, max: 2 }),
  panel: fc.integer({ min: 1, max: 6 }),
  pistonMm: between(-0.6, 0.6),
});

test(
  'panel-fit finds any few panels in maps of power, at any two or three foci',
  () =>
    holds(
      fc.array(anyPanel, { minLength: 1, maxLength: 4 }),
      between(6, 20),
      fc.constantFrom([-1, 0, 1], [0, 1], [-1, 0.5]),
      async (deformations, size, foci) => {
        const scenario = powerScenario(
          { antenna: PANELED, deformations, reconstruct: [{ method: 'panel-fit' }] },
          { defocusMm: foci.map((part) => part * size) },
        );
        const [{ metrics, warnings }] = (await runScenario(scenario)).results;
        expect([metrics.worstPanelErrorMm, warnings]).toEqual([expect.toBeNear(0, 1e-3), []]);
      },
    ),
  LONG,
);

test('misell shows a raised polygon in its place, and says how much of it the blur took', async () => {
  const scenario = powerScenario(
    {
      antenna: tiledAntenna,
      deformations: [{ type: 'panel', name: 'B3', pistonMm: 0.2 }],
      reconstruct: [{ method: 'misell' }],
    },
    {},
    { grid: raster(4, 45, 0.5), noise: { snrDb: 60 } },
  );
  const [{ metrics }] = (await runScenario(scenario)).results;
  expect(metrics.testMeanMm).toBeNear(0.185, 0.02);
  expect(metrics.worstOtherPanelMm).toBeLessThan(0.02);
  expect(metrics.errorOverSigma).toBeLessThan(1.5);
});

test("misell's error bars hold for a panel so wide that the smooth fit takes much of its step", async () => {
  const scenario = powerScenario(
    {
      antenna: PANELED,
      deformations: [{ type: 'panel', ring: 2, panel: 3, pistonMm: 0.2 }],
      reconstruct: [{ method: 'misell' }],
    },
    {},
    { noise: { snrDb: 60 } },
  );
  const [{ metrics }] = (await runScenario(scenario)).results;
  expect(metrics.errorOverSigma).toBeLessThan(1.5);
});
