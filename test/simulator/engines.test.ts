import fc from 'fast-check';
import { expect, test } from 'vitest';
import { computeOnThreads } from '../../harness/reflector/compute.js';
import { plannedSamples } from '../../harness/reflector/setup.js';
import { silentMonitor } from '../../model/monitor.js';
import { pickField } from '../../model/samples.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { difference, peakOf } from '../../numerics/basics/complex.js';
import { coveringSubset } from '../../numerics/interpolation/covering-subset.js';
import { computeField, fieldSteps } from '../../simulator/field.js';
import {
  anySmallScenario,
  between,
  dishOf,
  fieldOf,
  frequencyGHz,
  raster,
  smallAntenna,
  smallScenario,
} from '../dishes.js';
import { search } from '../search.js';

/** The fast field's worst error against a far finer plain sum, at the corners, the edges and some way inside. */
function fastErrorDb(scenario, toleranceDb) {
  const fast = fieldOf(scenario, { toleranceDb, crossPolar: true });
  const some = pickField(fast, coveringSubset(fast.samples.u, fast.samples.v, 4, 40));
  const plain = computeField(dishOf(scenario), some.samples, {
    engine: 'direct',
    toleranceDb: toleranceDb - 30,
    crossPolar: true,
  }).field;
  const worst = Math.max(peakOf(difference(some.co, plain.co)), peakOf(difference(some.cross, plain.cross)));
  return 20 * Math.log10(worst / peakOf(fast.co));
}

const routesOf = (scenario, options) =>
  fieldSteps(dishOf(scenario), plannedSamples(scenario), options)
    .next()
    .value.tiles.map(({ route }) => route.plan?.scattered ?? route.type);

const anyGrid = ({ points, halfWidthDeg }) =>
  fc.constantFrom(
    { type: 'uv', points, halfWidthDeg },
    { type: 'uv', points: [points, points + 7], halfWidthDeg, centerDeg: [0.7, -0.4] },
    { type: 'azel', points, halfWidthDeg, elevationDeg: 55 },
    { type: 'circles', circles: 18, maxThetaDeg: halfWidthDeg },
    { type: 'cuts', phiDeg: [0, 50, 110], points: 300, halfWidthDeg },
  );
const anyRange = fc.constantFrom(
  {},
  { rangeM: 150 },
  { rangeM: 30 },
  {
    rangeProfile: [
      [0, 100],
      [1, 104],
      [3, 120],
    ],
  },
);
const anyDeformations = fc.subarray([
  { type: 'randomPanels', rmsMm: 20, tiltRmsMrad: 5 },
  { type: 'actuator', edge: 2, actuator: 3, strokeMm: 4 },
  { type: 'zernike', n: 5, m: -3, amplitudeMm: 3 },
  { type: 'bump', xM: 0.8, yM: -0.5, heightMm: 6, widthM: 0.6 },
  { type: 'roughness', rmsMm: 0.3, correlationM: 0.5 },
  { type: 'feedShift', offsetMm: [20, -10, 30] },
]);

test('fast equals plain to the tolerance asked for, at any sampling, range and deformation', () => {
  const anyCase = anySmallScenario.chain((scenario) =>
    fc
      .tuple(anyGrid(scenario.measurement.grid), anyRange, anyDeformations, fc.boolean())
      .map(([grid, range, deformations, shadowed]) => ({
        ...scenario,
        antenna: {
          ...scenario.antenna,
          ...(shadowed && { blockageRadiusM: 0.4, struts: { count: 3, widthM: 0.1, angleDeg: 17 } }),
        },
        deformations,
        measurement: { ...scenario.measurement, grid, ...range },
      })),
  );
  fc.assert(
    fc.property(anyCase, between(-140, -50), (scenario, toleranceDb) => {
      expect(fastErrorDb(scenario, toleranceDb)).toBeLessThan(toleranceDb);
    }),
    search(14),
  );
});

test('rasters and scattered samples each take a transform, and a few points take the sum', () => {
  const antenna = 'noto';
  const grid = { type: 'uv', points: 65, halfWidthDeg: 1.25 };
  const noto = (measurement) => ({ version: 1, antenna, frequencyGHz: 11.42, measurement });
  expect(routesOf(noto({ grid, rangeM: 700 }))).toEqual([false]);
  expect(routesOf(noto({ grid: { ...grid, type: 'azel', elevationDeg: 40 } }))).toEqual([true]);
  expect(routesOf(noto({ grid: { type: 'points', points: [[0, 0.01]] } }))).toEqual(['vector']);
});

test('a window too wide for one skeleton is cut into tiles, and stays accurate', () => {
  const antenna = { diameterM: 1.2, focalLengthM: 0.3 };
  const scenario = {
    version: 1,
    antenna,
    frequencyGHz,
    measurement: { grid: { type: 'uv', points: 160, halfWidthDeg: 40 } },
  };
  expect(routesOf(scenario).length).toBeGreaterThan(1);
  expect(fastErrorDb(scenario, -100)).toBeLessThan(-100);
});

test('a window on the far sidelobes is accurate to its own peak', () => {
  expect(fastErrorDb(smallScenario({}, { grid: { ...raster(4, 25), centerDeg: [6, 2] } }), -100)).toBeLessThan(-100);
});

test('a field that cannot meet its tolerance says so', () => {
  // The edge of this feed's beam is a step, and the offset moves it across the nodes.
  const scenario = smallScenario({
    antenna: { diameterM: 0.4, focalLengthM: 0.07 },
    deformations: [],
    feed: { type: 'cosine', exponent: 0, offsetM: [0, 0, 0.01] },
  });
  const { warnings, errorDb } = computeField(dishOf(scenario), { u: Float64Array.of(0), v: Float64Array.of(0) });
  expect(errorDb).toBeGreaterThan(-100);
  expect(warnings).toEqual([expect.stringContaining('may miss its tolerance of -100 dB')]);
});

test('where only the sum will do, it is announced and threaded, with progress and the same result', async () => {
  const points = Array.from({ length: 2600 }, (_, i) => [0.5 * Math.sin(i), 0.5 * Math.cos(1.7 * i), 4 + (i % 13) / 3]);
  const scenario = smallScenario(
    { antenna: { ...smallAntenna, diameterM: 1, focalLengthM: 0.4, rings: undefined }, deformations: [] },
    { grid: { type: 'points', points } },
  );
  const [notices, steps] = [[], []];
  const monitor = { ...silentMonitor, notice: (text) => notices.push(text), progress: (_, done) => steps.push(done) };
  const [dish, samples] = [dishOf(scenario), plannedSamples(scenario)];
  const { field } = await computeOnThreads(dish, samples, {}, monitor);
  expect(notices).toEqual([expect.stringMatching(/2600 samples: summing them directly/)]);
  expect(steps.at(-1)).toBe(100);
  const some = pickField(
    field,
    indicesWhere(2600, (i) => i % 200 === 0),
  );
  expect(
    peakOf(difference(some.co, computeField(dish, some.samples, { engine: 'direct' }).field.co)) / peakOf(field.co),
  ).toBeLessThan(1e-5);
});
