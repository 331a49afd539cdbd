import { describe, expect, test } from 'vitest';
import { prepareInversion, simulate } from '../../../library/index.js';
import { raster } from '../../dishes.js';
import { meanOf, METHODS, observerOf, recover } from '../support.js';
import { dish, FAULTS } from './dish.js';
import { expectFaultsFound, errorAgainstWholeTruth, measure, outcomeOf, saying } from './support.js';

const DEFOCUSED = { deformations: [{ type: 'feedShift', offsetMm: [0, 0, 0.8] }] };

describe.each(METHODS)('%s', (method) => {
  test.each([
    ['a feed out of focus', DEFOCUSED],
    ['a range that is 3 % out', { rangeM: 400, actual: { rangeM: 412 } }],
  ])('names --fit focus for %s, and is right with it', async (_, faults) => {
    const unfitted = await outcomeOf(dish(faults), { method, fit: 'phase,pointing' });
    expect(unfitted.warnings).toContainEqual(expect.stringMatching(/--fit focus would take it out, and lower the RMS/));
    const fitted = await outcomeOf(dish(faults), { method, fit: 'phase,pointing,focus' });
    // The feed's focus mimics a range only in part, which a fit's χ² may show.
    expect(fitted.warnings.filter((warning) => !warning.startsWith('χ²'))).toEqual([]);
    expect(fitted.metrics.worstOtherPanelMm).toBeLessThan(0.012);
  });

  test('takes the noise from the data where the stated SNR is too high', async () => {
    const scenario = dish({ noise: { snrDb: 50 } });
    const field = await simulate(scenario);
    const told = async (noise) => {
      const observer = observerOf({ ...scenario, measurement: { noise } }, method);
      return (await prepareInversion(observer, field, { errorBars: true }))(field);
    };
    const [wrong, right] = [await told({ snrDb: 70 }), await told({ snrDb: 50 })];
    expect([wrong.warnings, right.warnings]).toEqual([saying(/an SNR of (49|50|51) dB, not the 70 dB/), []]);
    expect(wrong.panels[0].sigmaMm / right.panels[0].sigmaMm).toBeNear(1, 0.2);
  });

  test('gives lone faults back whole, and sound panels none of them, with every term fitted', async () => {
    const { panels, warnings } = await recover(dish({ noise: undefined }), method, {
      fit: 'phase,pointing,focus,lateral,astigmatism',
      errorBars: true,
    });
    const trueMm = ({ ring, panel }) => FAULTS.find((one) => one.ring === ring && one.panel === panel)?.pistonMm ?? 0;
    expect(warnings).toEqual([]);
    expect(panels.map(({ dzMm, biasMm }) => dzMm - biasMm)).toEqual(
      panels.map((one) => expect.toBeNear(trueMm(one), 0.004)),
    );
  });

  test('says how well it fits', async () => {
    expect((await outcomeOf(dish(), method, 4)).metrics.reducedChiSquare).toBeNear(1, 0.15);
  });
});

test('a wrong frequency is named by the size of the aperture', async () => {
  const { warnings } = await outcomeOf(dish({ actual: { frequencyGHz: 1.03 * dish().frequencyGHz } }), 'fft');
  expect(warnings).toContainEqual(
    expect.stringMatching(/aperture looks (2\.[6-9]|3(\.[0-4])?) % larger.*frequencyGHz/),
  );
});

test('on rough panels a fit is as near the whole truth as a map, and its error bars hold', async () => {
  const deformations = [
    { type: 'randomPanels', rmsMm: 0.08, seed: 3 },
    { type: 'roughness', rmsMm: 0.12, correlationM: 0.25, seed: 5 },
  ];
  const [scenario, fit] = [dish({ faults: [], deformations }), 'phase,pointing,focus,lateral'];
  const mapError = await errorAgainstWholeTruth(scenario, { method: 'fft', fit }, 6);
  for (const unknowns of ['pistons', 'rigid']) {
    const spec = { method: 'panel-fit', unknowns, fit };
    expect(await errorAgainstWholeTruth(scenario, spec, 6)).toBeLessThan(1.25 * mapError);
    expect((await outcomeOf(scenario, spec, 6)).metrics.coverage).toBeGreaterThan(0.85);
  }
});

test('a step that may be a whole turn out carries that doubt in every table', () => {
  const faults = [{ type: 'panel', ring: 2, panel: 4, pistonMm: 3.3 }];
  const { table, warnings } = measure(dish({ faults }), '--method svd --fit none');
  expect(warnings.join()).toMatch(/ring 2 panel 4/);
  const rows = ['panels', 'screws'].flatMap(table).filter(({ ring, panel }) => ring === 2 && panel === 4);
  expect(rows.map(({ flag }) => flag)).toEqual(Array(5).fill(expect.stringContaining('wrap-doubt')));
  expect(table('actuators').filter(({ flag }) => flag?.includes('wrap-doubt')).length).toBeGreaterThanOrEqual(4);
});

test('a fit that cannot settle stops, says so and flags every panel', async () => {
  const wild = dish({
    deformations: [{ type: 'randomPanels', rmsMm: 3, seed: 2 }],
    grid: raster(5, 17),
    atmosphere: { rmsDeg: 90, correlationSamples: 10 },
  });
  const { warnings, panels, metrics } = await recover(wild, 'panel-fit', { fit: 'phase,focus', errorBars: true });
  expect(metrics.iterations).toBeLessThanOrEqual(25);
  expect(warnings).toContainEqual(expect.stringMatching(/had not settled/));
  expect(panels.filter(({ flags }) => !flags.includes('unsettled'))).toEqual([]);
});

describe.each(['svd', 'panel-fit'])('the mask of %s', (method) => {
  test('keeps a bent rim out of the settings', () => {
    const deformations = [{ type: 'bump', xM: 2.5, yM: 0.25, heightMm: 1, widthM: 0.25 }];
    const [open, masked] = ['', ' --mask-outer-m 2.15'].map((mask) =>
      measure(dish({ deformations }), `--method ${method} --fit none${mask}`),
    );
    expect(open.panelAt(3, 1).dz_mm).toBeGreaterThan(0.01);
    expect(masked.panelAt(3, 1)).toMatchObject({
      dz_mm: expect.toBeNear(0, 0.006),
      flag: expect.stringContaining('masked'),
    });
    expect(Math.max(...masked.table('surface').map(({ x_m, y_m }) => Math.hypot(x_m, y_m)))).toBeLessThanOrEqual(2.15);
    expectFaultsFound(masked);
  });

  test('hides the centre and the strips that it is given', () => {
    const found = measure(dish(), `--method ${method} --mask-inner-m 0.7 --mask-struts 2,0.3,90`);
    expect(found.table('surface').filter(({ x_m, y_m }) => Math.hypot(x_m, y_m) < 0.7 || Math.abs(x_m) < 0.15)).toEqual(
      [],
    );
    expect(found.warnings).toEqual([]);
    expectFaultsFound(found);
  });
});

test("a margin keeps a map's blurred edges out of a panel's mean", () => {
  const [whole, inner] = ['', ' --panel-margin-m 0.12'].map(
    (margin) => measure(dish(), `--method svd${margin}`).panelAt(2, 4).dz_mm,
  );
  expect(Math.abs(inner - 0.2)).toBeLessThan(Math.abs(whole - 0.2) / 2);
});

test('at a step of λ/D an unstated noise is doubted, and no fault is filtered away with it', async () => {
  const field = await simulate(dish({ grid: raster(5, 35, 1), atmosphere: { rmsDeg: 5, correlationSamples: 20 } }));
  const observer = observerOf(dish({ noise: undefined }), 'svd');
  const found = (await prepareInversion(observer, field, { fit: 'phase,pointing' }))(field);
  expect(found.warnings).toContainEqual(expect.stringMatching(/1\.00 λ\/D apart.*State snrDb/));
  expect(meanOf(found, 2, 4)).toBeNear(0.2, 0.08);
});
