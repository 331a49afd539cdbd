import { expect, test } from 'vitest';
import { plannedSamples, setupOf } from '../../../harness/reflector/setup.js';
import { panelMeans, pickPoints } from '../../../model/surface-map.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import { averagesOf, placesIn, reductionOf } from '../../../reconstruct/5-methods/backus-gilbert/reduction.js';
import { preparePlan } from '../../../reconstruct/5-methods/index.js';
import { truePanels } from '../../../scoring/reflector/truth.js';
import { computeField } from '../../../simulator/field.js';
import { dishOf, raster, smallAntenna, smallScenario } from '../../dishes.js';
import { inverter, meanOf, recover, rms } from '../support.js';

const METHOD = 'backus-gilbert';
const struts = { count: 3, widthM: 0.2, angleDeg: 47 };
const zernike = (n, m, amplitudeMm) => ({ type: 'zernike', n, m, amplitudeMm });

/** Three panels, each half the dish across, under four struts. */
const thirds = {
  version: 1,
  antenna: {
    diameterM: 8.343,
    focalLengthM: 5.368,
    rings: [{ innerM: 0, outerM: 4.1715, panels: 3 }],
    struts: { count: 4, widthM: 0.1895, angleDeg: 32.64 },
  },
  frequencyGHz: 11.43,
  feed: { type: 'gaussian', taperDb: -10.57, taperAngleDeg: 42.47 },
  deformations: [{ type: 'gravity', elevationDeg: 10, zenithMm: 0.5, horizonMm: 0.5 }],
  measurement: { pivotZM: -2.279, rangeM: 4889, grid: { type: 'uv', points: 35, halfWidthDeg: 2.297 } },
};

const errorsOf = (scenario, { panels }) =>
  Array.from(truePanels(dishOf(scenario)).means, (mean, p) => panels[p].dzMm - 1000 * mean);

test('a wide panel is given as its area mean', async () => {
  const found = await recover(thirds, METHOD);
  expect(Math.max(...found.panels.map(({ dzMm }) => Math.abs(dzMm)))).toBeGreaterThan(0.08);
  for (const error of errorsOf(thirds, found)) expect(Math.abs(error)).toBeLessThan(0.002);
});

const surfaces = {
  'a slight smooth shape': [zernike(3, 1, 0.1), zernike(4, 0, 0.05)],
  'over a turn of smooth phase': [zernike(2, -2, 3), zernike(3, 1, 0.5)],
  roughness: [{ type: 'roughness', rmsMm: 0.1, correlationM: 0.6, seed: 3 }],
  'random pistons': [{ type: 'randomPanels', rmsMm: 0.1, seed: 5 }],
};

// On 11 points a panel is narrower than a lobe, on 17 it holds one, and on 33 several.
test.each([
  [11, undefined, undefined],
  [17, undefined, undefined],
  [17, struts, 400],
  [33, struts, undefined],
  [33, undefined, 150],
])('on %i points, with struts %o, at range %s, it is about as close as svd and fft', async (points, struts, rangeM) => {
  const dish = smallScenario({ antenna: { ...smallAntenna, struts } }, { grid: raster(4, points), rangeM });
  const inverters = await Promise.all([METHOD, 'svd', 'fft'].map((method) => inverter(dish, method)));
  for (const [name, deformations] of Object.entries(surfaces)) {
    const maps = await Promise.all(inverters.map((invert) => invert({ deformations })));
    const [own, ...others] = maps.map((found) => rms(errorsOf({ ...dish, deformations }, found)));
    expect(own, name).toBeLessThan(1.5 * Math.max(...others));
    expect(own, name).toBeLessThan(0.25 * rms(maps[0].panels.map(({ dzMm }) => dzMm)));
  }
});

test.each([
  ['wide', 33, undefined],
  ['shadowed', 17, struts],
  ['narrow', 17, undefined],
])("targetShare is the part of a %s panel's piston that comes back", async (_, points, struts) => {
  const scenario = smallScenario({ antenna: { ...smallAntenna, struts } }, { grid: raster(4, points) });
  const found = await recover(scenario, { method: METHOD, panels: [[2, 2]] });
  // The share is a midpoint sum, whose error is 1/24 of the kernel's fall across each edge: up to 0.03 on four cells.
  expect(Math.abs(found.metrics.targetShare - meanOf(found, 2, 2) / 0.1)).toBeLessThan(0.03);
  expect(found.metrics.targetShare).toBeGreaterThan(0.7);
  expect(found.warnings).toEqual([]);
});

test.each(['svd', 'fft', METHOD].flatMap((method) => [17, 33].map((points) => [method, points])))(
  '%s on %i points leaves a missing panel unmeasured, and still finds its neighbour',
  (method, points) => {
    const scenario = smallScenario({}, { grid: raster(4, points) });
    const lacking = (whole) => ({ ...whole, antenna: { ...whole.antenna, missingPanels: [8] } });
    const samples = plannedSamples(scenario);
    const values = computeField(lacking(dishOf(scenario)), samples).field.co;
    const plan = preparePlan({ setup: lacking(setupOf(scenario)), samples }, { method }, []);
    const { map } = plan.invert({ values, errors: { noise: 0 } });
    const means = [...panelMeans(map, map.dz, 18)].map((mean) => mean / 1e-4);
    expect(means[8]).toBeNaN();
    expect(means[7]).toBeGreaterThan(0.8);
    expect(means[7]).toBeLessThan(1.05);
    expect(Math.max(...means.filter((_, p) => p !== 7 && p !== 8).map(Math.abs))).toBeLessThan(0.08);
  },
);

test('a point in a shadow gets no value, and is named if it was chosen', async () => {
  const antenna = { diameterM: 4, focalLengthM: 1.5, struts: { count: 2, widthM: 0.3, angleDeg: 0 } };
  const scenario = smallScenario({ antenna, deformations: [] }, { grid: raster(4, 17) });
  const everywhere = await recover(scenario, METHOD);
  expect(everywhere.surface.yM.length).toBeGreaterThan(200);
  expect(Math.min(...everywhere.surface.yM.map(Math.abs))).toBeGreaterThanOrEqual(0.15);
  const [lit, dark] = [0.8, 0.1].map((y) => [1, y]);
  const chosen = await recover(scenario, { method: METHOD, pointsM: [dark, lit] });
  expect([...chosen.surface.yM]).toEqual([expect.closeTo(0.8, 9)]);
  expect(chosen.warnings).toEqual([expect.stringMatching(/no value: \(1, 0\.1\)\.$/)]);
  await expect(recover(scenario, { method: METHOD, pointsM: [dark] })).rejects.toThrow(/every target lies in a shadow/);
});

test('a tradeOff quietens narrow panels, at the cost of their share', async () => {
  // On a perfect dish the error bars are the noise alone.
  const scenario = smallScenario({ deformations: [] }, { grid: raster(4, 11), noise: { snrDb: 60 } });
  const [sharp, quiet] = await Promise.all(
    [0, 0.5].map((tradeOff) => recover(scenario, { method: METHOD, tradeOff }, { errorBars: true })),
  );
  expect(quiet.panels[7].sigmaMm).toBeLessThan(0.8 * sharp.panels[7].sigmaMm);
  expect(quiet.metrics.targetShare).toBeLessThan(sharp.metrics.targetShare - 0.1);
});

test('a tradeOff that wide panels cannot follow draws a warning', async () => {
  const { warnings } = await recover(smallScenario(), { method: METHOD, tradeOff: 0.5 });
  expect(warnings).toEqual([expect.stringContaining('tradeOff has no effect on 18 of 18 targets')]);
});

test.each([
  ['nothing', [], [50, 50, 3.75, 3.75]],
  ['a probe', [4], [1.75, 1.75, 3.75, 3.75]],
  ['a cell under a kernel', [0], [2, 3.75, 3.75]],
  ['a cell of a mean', [3], [50, 50, 3]],
  ['a whole panel but its probe', [0, 1], [3.75, 3.75]],
])('the reduction copes with a map that lacks %s', (_, absent, expected) => {
  const x = Float64Array.of(1, 2, 3, 4, 1);
  const all = { x, y: x, area: Float64Array.of(1, 3, 1, 3, 0), panel: Int32Array.of(0, 0, 1, 1, 0) };
  const targets = [0, 1].map((panel) => ({ panel, cells: [2 * panel, 2 * panel + 1] }));
  const kept = indicesWhere(5, (i) => !absent.includes(i));
  const map = pickPoints(all, kept);
  const averages = averagesOf(targets, [{ target: targets[0], place: 4, kernel: {} }], placesIn(map, all), map);
  const { points, reduce } = reductionOf(averages, map);
  expect([...reduce(Float64Array.from(kept, (i) => [1, 2, 3, 4, 50][i]))]).toEqual(expected);
  expect(points.x).toHaveLength(expected.length);
});
