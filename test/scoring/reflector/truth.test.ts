import { describe, expect, test } from 'vitest';
import { panelsOf, prepareInversion, runScenario, scoreMap, simulate, trueMap } from '../../../library/index.js';
import { raster, smallScenario, WAVELENGTH } from '../../dishes.js';

const rings = [
  { innerM: 0.3, outerM: 0.9, panels: 6 },
  { innerM: 0.9, outerM: 1.45, panels: 11, offsetDeg: 8 },
  { innerM: 1.45, outerM: 2, panels: 17, offsetDeg: -5 },
];
const dish = (deformations, changes, measurement) =>
  smallScenario(
    { antenna: { diameterM: 4, focalLengthM: 1.5, rings }, deformations, ...changes },
    { grid: raster(4, 31), ...measurement },
  );
const gravity = [{ type: 'gravity', elevationDeg: 30, zenithMm: 1, horizonMm: 1 }];
const random = [{ type: 'randomPanels', rmsMm: 0.1, seed: 3 }];
const fit = ['phase', 'pointing', 'focus', 'lateral'];

describe('the fitted terms leave the truth as they leave the map', () => {
  test.each(['fft', 'svd', 'backus-gilbert'])('so a fit costs %s nothing on a sagging dish', async (method) => {
    const [plain, fitted] = (
      await runScenario(dish(gravity, { reconstruct: [{ method }, { method, label: 'fit', fit }] }))
    ).results;
    expect(fitted.metrics.surfaceRmsMm).toBeLessThan(0.5 * plain.metrics.surfaceRmsMm);
    expect(fitted.metrics.panelErrorRmsMm).toBeLessThan(0.003);
  });

  test('and panel-fit nothing on random pistons', async () => {
    const { metrics } = (
      await runScenario(dish(random, { reconstruct: [{ method: 'panel-fit', fit: ['phase', 'pointing'] }] }))
    ).results[0];
    expect(metrics.panelErrorRmsMm).toBeLessThan(5e-4);
  });

  test('for an outside map, whether or not it took them out, but no other shape does', async () => {
    const { surface } = await trueMap(dish(gravity));
    const withPhase = (phaseAt) => ({
      ...surface,
      dzMm: surface.dzMm.map(
        (dz, i) => dz + phaseAt(surface.xM[i]) * (1 + (surface.xM[i] ** 2 + surface.yM[i] ** 2) / 9),
      ),
    });
    const errorOf = async (map, terms) => (await scoreMap(dish(gravity), map, { fit: terms })).metrics.mapErrorRmsMm;
    const field = await simulate(dish(gravity));
    const fitted = (await prepareInversion(dish(gravity), field, { method: 'fft', fit }))(field);
    expect(await errorOf(surface, fit)).toBeLessThan(1e-9);
    expect(await errorOf(fitted, fit)).toBeLessThan(0.004);
    expect(await errorOf(fitted, 'none')).toBeGreaterThan(0.05);
    // A pointing error that the solver was asked to take out, and left in.
    expect(
      await errorOf(
        withPhase((x) => 0.3 * x),
        fit,
      ),
    ).toBeGreaterThan(0.2);
  });
});

test('the library scores each field against the truth of its own draw', async () => {
  const scenario = dish(random);
  const invert = await prepareInversion(scenario, await simulate(scenario), { method: 'panel-fit' });
  for (const draw of [0, 1, 2]) {
    const { re, im } = await simulate(scenario, { draw });
    for (const values of [
      { re, im },
      { re: re.slice(), im, draw },
    ])
      expect(invert(values).metrics.panelErrorRmsMm).toBeLessThan(1e-4);
    expect(invert({ re: re.slice(), im }).warnings).toContainEqual(expect.stringMatching(/scored against draw 0/));
  }
});

describe('the true dish after setting', () => {
  test('is perfect after a true map, and as before after a map of zeros', async () => {
    const scenario = dish([{ ...random[0], tiltRmsMrad: 0.3 }]);
    const { surface } = await trueMap(scenario);
    const exact = (await scoreMap(scenario, surface)).metrics;
    expect([exact.trueRmsAfterMm, exact.trueGainAfterDb]).toEqual([expect.toBeNear(0, 1e-9), expect.toBeNear(0, 1e-9)]);
    const idle = (await scoreMap(scenario, { ...surface, dzMm: surface.dzMm.map(() => 0) })).metrics;
    expect([idle.trueRmsAfterMm, idle.trueGainAfterDb]).toEqual([idle.trueRmsBeforeMm, idle.trueGainBeforeDb]);
    const reversed = (await scoreMap(scenario, { ...surface, dzMm: surface.dzMm.map((dz) => -dz) })).metrics;
    expect(reversed.trueRmsAfterMm / reversed.trueRmsBeforeMm).toBeNear(2, 1e-9);
  });

  test('has the RMS and the gain that physical optics gives the dish that is left', async () => {
    const scenario = dish(
      [{ ...random[0], rmsMm: 0.4 }],
      { reconstruct: [{ method: 'panel-fit' }] },
      { noise: { snrDb: 22 } },
    );
    const field = await simulate(scenario);
    const { panels, metrics } = (await prepareInversion(scenario, field))(field);
    const left = (await trueMap(scenario)).panels.map(({ ring, panel, dzMm }, p) => ({
      type: 'panel',
      ring,
      panel,
      pistonMm: dzMm - panels[p].dzMm,
    }));
    const areas = (await panelsOf(scenario)).map(({ areaM2 }) => areaM2);
    const moment = (power) =>
      left.reduce((total, { pistonMm }, p) => total + areas[p] * pistonMm ** power, 0) / areas.reduce((a, b) => a + b);
    expect(metrics.trueRmsAfterMm).toBeNear(Math.sqrt(moment(2) - moment(1) ** 2), 1e-6);
    const peakDb = async (deformations) => {
      const { re, im } = await simulate(dish(deformations, {}, { grid: raster(4, 21, 0.02) }));
      return 20 * Math.log10(Math.max(...re.map((value, i) => Math.hypot(value, im[i]))));
    };
    const perfect = await peakDb([]);
    expect(metrics.trueGainAfterDb).toBeLessThan(-0.05);
    expect(metrics.trueGainAfterDb).toBeNear((await peakDb(left)) - perfect, 0.005);
    expect(metrics.trueGainBeforeDb).toBeNear((await peakDb(scenario.deformations)) - perfect, 0.01);
  });

  test('is bent by settings that make up for a feed out of focus, which still win its gain back', async () => {
    const shifted = dish([{ type: 'feedShift', offsetMm: [0, 0, 400 * WAVELENGTH] }], {
      reconstruct: [{ method: 'fft' }, { method: 'fft', label: 'fit', fit }],
    });
    const [plain, fitted] = (await runScenario(shifted)).results.map(({ metrics }) => metrics);
    expect(plain.trueGainBeforeDb).toBeLessThan(-0.5);
    expect([plain.trueGainAfterDb, fitted.trueGainAfterDb]).toEqual([
      expect.toBeNear(0, 0.02),
      expect.toBeNear(0, 0.002),
    ]);
    expect(plain.trueRmsAfterMm).toBeGreaterThan(0.2);
    expect(fitted.trueRmsAfterMm).toBeLessThan(0.002);
  });
});
