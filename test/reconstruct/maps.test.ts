import { expect, test } from 'vitest';
import { setupOf } from '../../harness/reflector/setup.js';
import { runScenario } from '../../library/index.js';
import { kernelHarmonics } from '../../reconstruct/5-methods/svd/kernel.js';
import { raster, smallAntenna, smallScenario } from '../dishes.js';
import { besselJ } from '../support.js';
import { inverter, MAP_METHODS, mapError, meanOf, METHODS, peakWidth, recover, rms } from './support.js';

const bumpAt = (xM, yM, heightMm, widthM) => ({ type: 'bump', xM, yM, heightMm, widthM });

test("the far-field kernel of a harmonic is Bolli's jᵐ·Jₘ(kρ sin θ)·e^{jkz cos θ}", () => {
  const setup = setupOf(smallScenario({}, { pivotZM: 1.5 }));
  const [rho, theta, k] = [1.7, 0.03, setup.wavenumber];
  const { re, im } = kernelHarmonics(setup, [rho], theta, 0, 38);
  for (const m of [0, 1, 7, 38]) {
    const [size, phase] = [
      besselJ(m, k * rho * Math.sin(theta)),
      (m * Math.PI) / 2 + k * (rho ** 2 / 6 - 1.5) * Math.cos(theta),
    ];
    expect([re[m], im[m]]).toEqual([
      expect.toBeNear(size * Math.cos(phase), 5e-10),
      expect.toBeNear(size * Math.sin(phase), 5e-10),
    ]);
  }
});

test.each(
  ['svd', 'fft'].flatMap((method) => [
    [method, 33, undefined],
    [method, 34, undefined],
    [method, 45, 100],
  ]),
)(
  '%s on %i points at range %s puts a bump where it is, to a twentieth of a cell, at its height',
  async (method, points, rangeM) => {
    const found = await recover(
      smallScenario({ deformations: [bumpAt(1.1, -0.6, 0.1, 0.5)] }, { grid: raster(4, points), rangeM }),
      method,
    );
    const { xM, yM, dzMm, areaM2 } = found.surface;
    const weights = dzMm.map((dz, i) => dz * dz * areaM2[i]);
    const centre = (axis) =>
      axis.reduce((total, value, i) => total + value * weights[i], 0) / weights.reduce((a, b) => a + b);
    expect(Math.hypot(centre(xM) - 1.1, centre(yM) + 0.6)).toBeLessThan(0.004);
    expect(mapError(found, (x, y) => 0.1 * 16 ** (-((x - 1.1) ** 2 + (y + 0.6) ** 2) / 0.25))).toBeLessThan(4e-4);
  },
);

test('the harmonic filter lowers RMS_U and keeps the panel', async () => {
  const reconstruct = [{ method: 'svd' }, { method: 'svd', label: 'all', filterPercent: 100 }];
  const { results } = await runScenario(smallScenario({ reconstruct, repeats: 10 }, { noise: { snrDb: 60 } }));
  const [filtered, all] = results.map(({ metrics }) => metrics);
  expect(filtered.harmonics).toBeLessThan(0.8 * all.harmonics);
  expect(filtered.rmsUMm).toBeLessThan(0.95 * all.rmsUMm);
  expect(filtered.testMeanMm).toBeGreaterThan(0.083);
});

test("fft's grid sets the graphical resolution alone, and Papoulis's iterations sharpen the rim", async () => {
  const [coarse, fine, plain] = await Promise.all(
    [{ points: 72 }, { points: 144 }, { points: 144, iterations: 0 }].map((options) =>
      recover(smallScenario(), { method: 'fft', ...options }),
    ),
  );
  expect([coarse, fine].map(({ metrics }) => [metrics.resolutionM, metrics.graphicalResolutionM])).toEqual(
    [72, 144].map((points) => [expect.toBeNear(5 / 32, 5e-10), expect.toBeNear(5 / points, 5e-10)]),
  );
  const truth = (x, y) =>
    Math.hypot(x, y) > 1.15 && Math.abs(Math.atan2(y, x) - Math.PI / 4) < Math.PI / 12 ? 0.1 : 0;
  expect(mapError(fine, truth)).toBeLessThan(mapError(plain, truth));
});

test('Backus–Gilbert trades resolution for noise with one knob, at the chosen points alone', async () => {
  // On a perfect dish the error bars are the noise alone.
  const scenario = smallScenario({ deformations: [] }, { noise: { snrDb: 60 } });
  const choices = await Promise.all(
    [0, 0.05, 0.5].map((tradeOff) =>
      recover(scenario, { method: 'backus-gilbert', pointsM: [[1.1, 1.1]], tradeOff }, { errorBars: true }),
    ),
  );
  expect(choices.map(({ surface }) => [...surface.xM])).toEqual(choices.map(() => [expect.toBeNear(1.1, 5e-10)]));
  const [widths, sigmas] = [
    choices.map(({ metrics }) => metrics.resolutionM),
    choices.map(({ panels }) => panels[7].sigmaMm),
  ];
  expect([widths[0] < widths[1], widths[1] < widths[2], sigmas[0] > sigmas[1], sigmas[1] > sigmas[2]]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  expect(choices[0].panels.filter(({ dzMm }) => !Number.isNaN(dzMm))).toHaveLength(1);
});

test('Backus–Gilbert agrees with svd at matched resolution', async () => {
  const antenna = { diameterM: 4, focalLengthM: 1.5 };
  const dish = (deformations) => smallScenario({ antenna, deformations }, { grid: raster(4, 41) });
  const pointsM = [
    [0.9, 0.5],
    [-0.4, 1.2],
    [0.65, 0.5],
    [-1, -1],
  ];
  const averages = await inverter(dish([]), { method: 'backus-gilbert', pointsM });
  // svd's window is narrowed until a point-like bump is as wide in its map as the averaging kernel says that it is.
  const widthAt = async (thetaMaxDeg) =>
    peakWidth(await recover(dish([bumpAt(0.9, 0.5, 0.1, 0.05)]), { method: 'svd', thetaMaxDeg, radialCells: 100 }));
  const { resolutionM } = (await averages()).metrics;
  const thetaMaxDeg = (2 * (await widthAt(2))) / resolutionM;
  expect((await widthAt(thetaMaxDeg)) / resolutionM).toBeNear(1, 0.05);

  const deformations = [bumpAt(0.9, 0.5, 0.1, 0.6), bumpAt(-0.4, 1.2, -0.07, 0.8)];
  const { surface } = await recover(dish(deformations), { method: 'svd', thetaMaxDeg, radialCells: 100 });
  const nearest = ([x, y]) => surface.xM.map((_, i) => Math.hypot(surface.xM[i] - x, surface.yM[i] - y));
  const fromSvd = pointsM
    .map(nearest)
    .map((distances) => surface.dzMm[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))]);
  const fromAverages = (await averages({ deformations })).surface.dzMm;
  expect(fromAverages[0]).toBeGreaterThan(0.07);
  fromSvd.forEach((dz, i) => expect(Math.abs(dz - fromAverages[i])).toBeLessThan(0.02));
});

test.each(METHODS.filter((method) => method !== 'sparse'))(
  "%s's error bars are the scatter over seeds",
  async (method) => {
    const scenario = smallScenario({}, { noise: { snrDb: 62 } });
    const fit = ['phase', 'pointing'];
    const spec = { method, fit, ...(method === 'svd' && { filterPercent: 100 }) };
    const { panels } = await recover(scenario, spec, { errorBars: true });
    const invert = await inverter(scenario, spec);
    const draws = [];
    for (let draw = 0; draw < 30; draw++) draws.push((await invert({}, draw)).panels);
    const scatter = panels.map(
      (_, p) => rms(draws.slice(1).map((found, i) => found[p].dzMm - draws[i][p].dzMm)) / Math.SQRT2,
    );
    expect(rms(scatter.map((sigma, p) => sigma / panels[p].sigmaMm))).toBeNear(1, 0.099);
  },
);

test.each(
  [...MAP_METHODS, 'panel-fit'].flatMap((method) => [
    [method, undefined],
    [method, 200],
  ]),
)('%s at range %s finds every nuisance term in its units, though the phase wraps', async (method, rangeM) => {
  const deformations = [
    { type: 'feedShift', offsetMm: [6, -9, 14] },
    { type: 'zernike', n: 2, m: -2, amplitudeMm: 1.5 },
  ];
  const errors = { rangeM, pointing: { offsetArcsec: [700, -300] }, gain: { gainDb: -40, phaseDeg: -150 } };
  const scenario = smallScenario(
    { antenna: { ...smallAntenna, struts: { count: 3, widthM: 0.1 } }, deformations },
    errors,
  );
  const { fit, surface } = await recover(scenario, method, { fit: 'phase,pointing,focus,lateral,astigmatism' });
  expect(fit.feedShiftMm).toEqual([6, -9, 14].map((shift) => expect.toBeNear(shift, 0.05)));
  expect(fit.pointingArcsec).toEqual([700, -300].map((offset) => expect.toBeNear(offset, 5)));
  expect(fit.astigmatismMm).toEqual([expect.toBeNear(0, 0.005), expect.toBeNear(1.5, 0.005)]);
  expect(fit.phaseDeg).toBeNear(-150, 0.5);
  expect(rms(surface.dzMm)).toBeLessThan(0.003);
});

test.each(METHODS)('an unknown gain does not matter to %s', async (method) => {
  const invert = await inverter(smallScenario(), method);
  const louder = await invert({ measurement: { ...smallScenario().measurement, gain: { gainDb: 83 } } });
  expect(meanOf(louder, 2, 2)).toBeNear(meanOf(await invert(), 2, 2), 5e-8);
  expect(meanOf(louder, 2, 2)).toBeGreaterThan(0.08);
});
