import { describe, expect, test } from 'vitest';
import { METHODS } from '../support.js';
import { dish, FAULTS } from './dish.js';
import { errorAgainstWholeTruth, measure, outcomeOf } from './support.js';

const ATMOSPHERE = { atmosphere: { rmsDeg: 10, correlationSamples: 20 } };
const JITTER = { pointing: { jitterArcsec: 10 } };
const UNDECLARED = [
  ['atmosphere', ATMOSPHERE],
  ['drift', { drift: { phaseDeg: 15, gainDb: 0.4, walkDeg: 6 } }],
  ['jitter', JITTER],
  ['roughness', { deformations: [{ type: 'roughness', rmsMm: 0.08, correlationM: 0.25 }] }],
];
const fit = 'phase,pointing';

describe.each(METHODS)('%s', (method) => {
  // sparse sets sound panels to 0, and its bar there is what it could have missed: longer than its error, by design.
  const isSparse = method === 'sparse';

  test('on clean data warns of nothing, and 93 to 97 % of its intervals hold', async () => {
    const { metrics, warnings } = await outcomeOf(dish({ noise: { snrDb: 60 } }), { method, fit }, 100);
    expect(warnings).toEqual([]);
    expect(metrics.coverage).toBeGreaterThan(0.93);
    if (!isSparse) expect(metrics.coverage).toBeLessThan(0.97);
  });

  test.each(UNDECLARED)('under %s, 85 %% hold, with bars at most twice the error', async (_, faults) => {
    const { metrics } = await outcomeOf(dish(faults), { method, fit }, 16);
    expect(metrics.coverage).toBeGreaterThan(0.85);
    if (isSparse) return;
    // The terms take some of a rough surface, and the tables' bars allow for that.
    const error = faults.deformations
      ? await errorAgainstWholeTruth(dish(faults), { method, fit }, 16)
      : metrics.panelErrorRmsMm;
    expect(metrics.panelSigmaRmsMm).toBeLessThan(2 * error);
  });
});

describe.each([
  ['atmosphere', ATMOSPHERE, 'phaseWanderDeg', 10],
  ['jitter', JITTER, 'jitterArcsec', 10],
])('under %s', (_, faults, metric, level) => {
  test('the level is learned, and the weighted fit has under a third of the error of an unweighted map', async () => {
    const map = await outcomeOf(dish({ ...faults, faults: [] }), { method: 'fft', fit }, 10);
    const weighted = await outcomeOf(dish({ ...faults, faults: [] }), { method: 'panel-fit', fit }, 10);
    expect(weighted.metrics.panelErrorRmsMm).toBeLessThan(map.metrics.panelErrorRmsMm / 3);
    expect(weighted.metrics[metric] / level).toBeNear(1, 0.25);
    expect(weighted.warnings).toEqual(
      weighted.warnings.map(() => expect.stringMatching(/The fit is weighted for that/)),
    );
  });

  test('sparse keeps its false-alarm rate', async () => {
    const { metrics } = await outcomeOf(
      dish({ ...faults, faults: [] }),
      { method: 'sparse', fit, falseAlarm: 0.1 },
      60,
    );
    // Sixty draws at a rate of 0.1 name more than 13 panels once in two hundred.
    expect(metrics.namedPanels).toBeLessThanOrEqual(13 / 60);
  });
});

test('a fit stays unweighted where a rough surface would do more harm than a light wind', async () => {
  const deformations = [{ type: 'roughness', rmsMm: 0.15, correlationM: 0.25 }];
  const scenario = dish({ deformations, atmosphere: { rmsDeg: 2, correlationSamples: 5 }, noise: { snrDb: 80 } });
  const fitted = await outcomeOf(scenario, { method: 'panel-fit', fit }, 6);
  const errorOf = (method) => errorAgainstWholeTruth(scenario, { method, fit }, 6);
  expect(fitted.warnings).toContainEqual(expect.stringMatching(/The fit is not weighted for it/));
  expect(await errorOf('panel-fit')).toBeLessThan(1.25 * (await errorOf('fft')));
  expect(fitted.metrics.coverage).toBeGreaterThan(0.85);
});

test.each(['svd', 'fft'])("at short range, %s's screws beside a step are within their bars", (method) => {
  const { screws } = measure(dish({ rangeM: 80 }), `--method ${method}`);
  const deviations = screws
    .filter(({ flag }) => !flag)
    .map(({ ring, panel, raise_mm, bias_mm, sigma_mm }) => {
      const trueMm = FAULTS.find((one) => one.ring === ring && one.panel === panel)?.pistonMm ?? 0;
      return Math.abs(raise_mm - bias_mm + trueMm) / sigma_mm;
    });
  expect(deviations.length).toBeGreaterThan(50);
  expect(Math.max(...deviations)).toBeLessThan(5);
});
