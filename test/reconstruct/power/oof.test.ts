import fc from 'fast-check';
import { expect, test } from 'vitest';
import { prepareInversion, runScenario, simulate, trueMap } from '../../../library/index.js';
import { between, raster, WAVELENGTH } from '../../dishes.js';
import { LONG } from '../../search.js';
import { allNear } from '../../support.js';
import { holds } from '../properties/support.js';
import { rms } from '../support.js';
import { LOPSIDED, PANELED, powerScenario, zernikes } from './cases.js';

const { atan2, cos, exp, hypot, PI, sin } = Math;
const resultOf = async (scenario) => (await runScenario(scenario)).results[0];
const NOISE = { noise: { peakOverNoise: 2000 } };

test("maps from the textbook's scalar integral give their surface, in its own sign and place", async () => {
  const [k, f] = [(2 * PI) / WAVELENGTH, 0.8];
  const heightAt = (x, y) =>
    1e-3 * (0.4 * x * y + 0.3 * (x * x - y * y) + 0.5 * y * (3 * x * x - y * y) - 0.3 * x * (x * x - 3 * y * y));
  const nodes = Array.from({ length: 24 * 60 }, (_, i) => {
    const [rho, phi] = [0.1 + (0.9 * ((i % 24) + 0.5)) / 24, (2 * PI * Math.floor(i / 24)) / 60];
    return { x: rho * cos(phi), y: rho * sin(phi), z: (rho * rho) / 4 / f, rho };
  });
  const rows = [-0.008, 0, 0.008].flatMap((d) =>
    Array.from({ length: 21 * 21 }, (_, i) => {
      const [u, v] = [(i % 21) - 10, Math.floor(i / 21) - 10].map((steps) => steps * 0.0025);
      let [re, im] = [0, 0];
      for (const { x, y, z, rho } of nodes) {
        const path = hypot(rho, f + d - z) - (f + z) + z * (1 - Math.sqrt(1 - u * u - v * v));
        const phase = k * ((1 + cos(2 * atan2(rho, 2 * f))) * heightAt(x, y) - path + u * x + v * y);
        re += rho * exp(-1.4 * rho * rho) * cos(phase);
        im += rho * exp(-1.4 * rho * rho) * sin(phase);
      }
      return [u, v, 1000 * d, re * re + im * im];
    }),
  );
  const [u, v, defocusMm, power] = [0, 1, 2, 3].map((column) => Float64Array.from(rows, (row) => row[column]));
  const invert = await prepareInversion(powerScenario({ deformations: undefined }), { u, v, defocusMm }, { order: 3 });
  const { xM, yM, dzMm } = invert({ re: u, im: u, power }).surface;
  expect(rms(dzMm.map((dz, i) => dz - 1000 * heightAt(xM[i], yM[i])))).toBeLessThan(0.008);
});

test('a defocus of the wrong sign fits as well, and gives the twin', async () => {
  const scenario = powerScenario({ deformations: zernikes([2, 2, 0.3], [3, 3, 0.2]) });
  const field = await simulate(scenario);
  const invert = await prepareInversion(
    scenario,
    { ...field, defocusMm: field.defocusMm.map((own) => -own) },
    { order: 3 },
  );
  const { surface, metrics } = invert(field);
  const turned = await trueMap(scenario, { points: { xM: surface.xM.map((x) => -x), yM: surface.yM.map((y) => -y) } });
  expect(rms(surface.dzMm.map((dz, i) => dz + turned.surface.dzMm[i]))).toBeLessThan(0.02);
  expect(metrics.worstResidualPercent).toBeLessThan(1);
});

const anyAntenna = fc.oneof(
  fc.record({
    focalLengthM: between(0.65, 1.2),
    blockageRadiusM: between(0, 0.2),
    struts: fc.option(
      fc.record({ count: fc.constantFrom(3, 4), widthM: between(0.02, 0.08), angleDeg: between(0, 90) }),
      { nil: undefined },
    ),
  }),
  fc.record({ focalLengthM: between(1, 1.4), offsetM: between(1.05, 1.3) }),
);

/** Each term up to order 5, scaled to some RMS of phase. */
const anySurface = fc
  .tuple(fc.array(between(-1, 1), { minLength: 18, maxLength: 18 }), between(0.1, 1.5))
  .map(([sizes, radians]) => {
    const orders = [2, 3, 4, 5].flatMap((n) => Array.from({ length: n + 1 }, (_, i) => [n, 2 * i - n]));
    const size = hypot(...orders.map(([n, m], i) => sizes[i] / Math.sqrt((m ? 2 : 1) * (n + 1)))) || 1;
    const millimetres = (radians * 1000 * WAVELENGTH) / (2 * PI * 1.7);
    return zernikes(...orders.map((order, i) => [...order, (millimetres * sizes[i]) / size]));
  });

const anyError = fc.record({
  gainDb: between(-6, 6),
  baseline: between(-0.1, 0.2),
  pointingArcsec: fc.tuple(between(-300, 300), between(-300, 300)),
});

test(
  'oof finds any lopsided surface of up to 1.5 rad from a flat start, and stays near the bound',
  () =>
    holds(
      anyAntenna,
      anySurface,
      fc.tuple(anyError, anyError, anyError),
      between(10, 20),
      fc.nat(99),
      async (antenna, deformations, errors, defocus, seed) => {
        const rimDeg = (360 / PI) * Math.atan(0.5 / antenna.focalLengthM) * (antenna.offsetM ? 0.8 : 1);
        const scenario = powerScenario(
          {
            antenna: { diameterM: 2, ...antenna },
            feed: { type: 'gaussian', taperDb: -11, taperAngleDeg: rimDeg },
            deformations,
            reconstruct: [{ method: 'oof', order: 5 }],
          },
          { defocusMm: [-defocus, 0, defocus], errors, noise: { peakOverNoise: 1000, seed } },
          { grid: raster(2, 37, 0.5) },
        );
        const { metrics, warnings } = await resultOf(scenario);
        expect(warnings).toEqual([]);
        // The error of one draw of 18 terms scatters about the bound.
        expect(metrics.errorOverBound).toBeLessThan(2.5);
      },
    ),
  LONG,
);

test("each map's gain, baseline and pointing come back", async () => {
  const errors = [
    { gainDb: 3, baseline: 0.05, pointingArcsec: [300, -150] },
    {},
    { gainDb: -2, baseline: -0.1, pointingArcsec: [0, 200] },
  ];
  const { fit } = await resultOf(powerScenario({ deformations: zernikes([2, 2, 0.3], [3, 3, 0.2]) }, { errors }));
  expect(fit.mapGainDb).toEqual(allNear([0, -3, -5], 1e-3));
  expect(fit.mapBaselinePercent).toEqual(allNear([5, 0, -10], 0.05));
  expect([...fit.mapPointingUArcsec, ...fit.mapPointingVArcsec]).toEqual(allNear([300, 0, 0, -150, 0, 200], 0.1));
});

test.each([
  ['at a range', { rangeM: 120 }, 0],
  ['with spikes and lost samples', { spikes: { count: 4, levelDb: 3 }, dropout: { fraction: 0.1 } }, 1],
  ['with a dead row', { deadRows: { rows: [13] } }, 1],
])('oof stays near the bound %s', async (_, measurement, warned) => {
  const { metrics, warnings } = await resultOf(powerScenario({ repeats: 4 }, NOISE, measurement));
  expect(metrics.errorOverBound).toBeLessThan(1.4);
  expect(warnings.map((warning) => warning.slice(0, 8))).toEqual(new Array(warned).fill('Left out'));
});

test('a feed out of focus is told from the surface, where that is asked for', async () => {
  const deformations = [...zernikes([3, 3, 0.2]), { type: 'feedShift', offsetMm: [0, 0, 1] }];
  const { fit, metrics } = await resultOf(
    powerScenario({ deformations, reconstruct: [{ method: 'oof', fit: 'focus', order: 4 }] }),
  );
  expect(fit.feedShiftMm[2]).toBeNear(1, 0.02);
  expect(metrics.mapErrorRmsMm).toBeLessThan(0.003);
});

test.each([
  ['a defocus that is 10 % out', {}, { errors: [{ defocusMm: -1.2 }, {}, { defocusMm: 1.2 }] }],
  [
    'struts that were not declared',
    { deformations: [...LOPSIDED, { type: 'actualAntenna', struts: { count: 4, widthM: 0.08 } }] },
    {},
  ],
  ['too low an order', { reconstruct: [{ method: 'oof', order: 3 }] }, {}],
])('%s draws a warning', async (_, changes, power) => {
  expect((await resultOf(powerScenario(changes, { ...NOISE, ...power }))).warnings.join()).toContain('more than noise');
});

test('a surface that no start can reach is said to be a possible local minimum', async () => {
  const deformations = zernikes([7, -1, 3], [7, 5, 3], [8, 2, -3], [8, -6, 3]);
  const { metrics, warnings } = await resultOf(
    powerScenario({ deformations, reconstruct: [{ method: 'oof', order: 5 }] }, NOISE),
  );
  expect(metrics.mapErrorRmsMm).toBeGreaterThan(0.5);
  expect(warnings.join()).toContain('local minimum');
});

test("the error bars of a smooth surface's panels hold", async () => {
  const { metrics } = await resultOf(
    powerScenario({ antenna: PANELED, repeats: 12, reconstruct: [{ method: 'oof', order: 4 }] }, NOISE),
  );
  expect(metrics.errorOverSigma).toBeNear(1, 0.2);
});
