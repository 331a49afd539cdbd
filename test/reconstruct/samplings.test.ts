import { expect, test } from 'vitest';
import { prepareInversion, simulate } from '../../library/index.js';
import { raster, smallAntenna, smallScenario } from '../dishes.js';
import { MAP_METHODS, mapError, meanOf, METHODS, observerOf, recover } from './support.js';

const grid = raster(4, 33);
const scattered = Array.from({ length: 1500 }, (_, i) =>
  [0.7548776662, 0.569840291].map((step) => 0.064 * (((i * step) % 1) - 0.5)),
);
const SAMPLINGS = {
  'an azimuth–elevation raster': { grid: { ...grid, type: 'azel', elevationDeg: 60 } },
  'an oblong, even raster with unequal steps': { grid: { ...grid, points: [34, 44] } },
  'an off-centre raster': { grid: { ...raster(4, 41), centerDeg: [0.4, -0.25] } },
  'a raster with a tenth of its samples lost': { grid, dropout: { fraction: 0.1, seed: 3 } },
  circles: { grid: { type: 'circles', circles: 18, maxThetaDeg: 2 } },
  'circles that crowd at their centre': {
    grid: { type: 'circles', circles: 16, maxThetaDeg: 2, pointsPerCircle: 140 },
  },
  'scattered points': { grid: { type: 'points', points: scattered } },
  'an azimuth–elevation raster at 150 m': { grid: { ...grid, type: 'azel', elevationDeg: 30 }, rangeM: 150 },
};

test.each(Object.keys(SAMPLINGS).flatMap((name) => METHODS.map((method) => [method, name])))(
  '%s inverts %s',
  async (method, name) => {
    const found = await recover(smallScenario({}, SAMPLINGS[name]), method);
    expect(meanOf(found, 2, 2)).toBeGreaterThan(0.083);
    expect(meanOf(found, 2, 2)).toBeLessThan(0.103);
    expect(found.panels.filter(({ dzMm }) => !(Math.abs(dzMm) < 0.005))).toHaveLength(1);
  },
);

test.each(MAP_METHODS)('%s bridges a gap in the main beam', async (method) => {
  const points = scattered.filter(([u, v]) => Math.hypot(u - 0.001, v) > 0.0018);
  const found = await recover(smallScenario({}, { grid: { type: 'points', points } }), method);
  expect(meanOf(found, 2, 2)).toBeNear(0.09, 0.0099);
  expect(found.panels.filter(({ dzMm }) => !(Math.abs(dzMm) < 0.008))).toHaveLength(1);
});

test.each(MAP_METHODS)('%s refuses cuts and names a method that takes them', async (method) => {
  const scenario = smallScenario(
    {},
    { grid: { type: 'cuts', phiDeg: [0, 30, 60, 90, 120, 150], points: 61, halfWidthDeg: 2 } },
  );
  await expect(recover(scenario, method)).rejects.toThrow(/panel-fit/);
  expect(meanOf(await recover(scenario, 'panel-fit'), 2, 2)).toBeNear(0.1, 5e-4);
});

test('svd takes a range that varies with θ, which fft refuses', async () => {
  const scenario = smallScenario(
    {},
    {
      rangeProfile: [
        [0, 120],
        [3, 240],
      ],
    },
  );
  expect(meanOf(await recover(scenario, 'svd'), 2, 2)).toBeNear(0.094, 0.005);
  await expect(recover(scenario, 'fft')).rejects.toThrow(/svd takes/);
});

test('only the fits take ranges that vary at random', async () => {
  const scenario = smallScenario(
    {},
    { grid: { type: 'points', points: scattered.map((point, i) => [...point, 100 + 30 * (i % 5)]) } },
  );
  await expect(recover(scenario, 'svd')).rejects.toThrow(/panel-fit/);
  expect(meanOf(await recover(scenario, 'panel-fit'), 2, 2)).toBeNear(0.1, 5e-4);
});

test.each(Object.keys(SAMPLINGS))('the noise is estimated within 1.5 dB from %s', async (name) => {
  const field = await simulate(smallScenario({}, { ...SAMPLINGS[name], noise: { snrDb: 45 } }));
  const invert = await prepareInversion(observerOf(smallScenario({}, SAMPLINGS[name]), 'fft'), field);
  expect(Math.abs(invert(field).metrics.snrDb - 45)).toBeLessThan(1.5);
});

test.each(
  ['svd', 'fft'].flatMap((method) => [
    [method, 0.03],
    [method, 0.3],
  ]),
)('%s unwraps over three turns of phase round the hole and across struts %f m wide', async (method, widthM) => {
  const antenna = { ...smallAntenna, blockageRadiusM: 0.5, struts: { count: 4, widthM, angleDeg: 20 } };
  const deformations = [
    { type: 'zernike', n: 2, m: 2, amplitudeMm: 10 },
    { type: 'zernike', n: 1, m: -1, amplitudeMm: 4 },
  ];
  const found = await recover(smallScenario({ antenna, deformations }, { grid: raster(4, 65) }), method);
  const truth = (x, y) => 2.5 * (x * x - y * y) + 2 * y;
  const { xM, yM, dzMm } = found.surface;
  // A turn is at least 5 mm.
  expect(Math.max(...dzMm.map((dz, i) => Math.abs(dz - truth(xM[i], yM[i]))))).toBeLessThan(1);
  expect(mapError(found, truth)).toBeLessThan(0.1);
  expect(found.warnings).toEqual([expect.stringMatching(/^The surface looks like astigmatism/)]);
  expect(found.metrics.shadowedPoints).toBeGreaterThan(0);
});

test('unwrapping that is lost in noise says so', async () => {
  const { warnings, metrics } = await recover(smallScenario({}, { noise: { snrDb: 25 } }), 'fft');
  expect(metrics.doubtfulPoints).toBeGreaterThan(50);
  expect(warnings).toEqual([expect.stringContaining('unwrapping is unreliable')]);
});

test('points that the feed barely lights are masked and counted', async () => {
  const { surface, metrics } = await recover(
    smallScenario({ feed: { type: 'gaussian', taperDb: -45, taperAngleDeg: 67 } }),
    'svd',
  );
  expect(metrics.barelyLitPoints).toBeGreaterThan(500);
  expect(Math.max(...surface.xM)).toBeLessThan(1.7);
});
