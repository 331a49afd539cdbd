import { inverse, Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { plannedSamples, setupOf } from '../../harness/reflector/setup.js';
import { runScenario } from '../../library/index.js';
import { listPanels } from '../../model/panels.js';
import { difference } from '../../numerics/basics/complex.js';
import { boundsByWindow, pistonBound } from '../../reconstruct/6-errors/bound.js';
import { fieldOf, raster, smallAntenna, smallScenario } from '../dishes.js';
import { meanOf, recover, rms } from './support.js';

const observationOf = (scenario) => ({ setup: setupOf(scenario), samples: plannedSamples(scenario) });
const metricsOf = async (scenario) => (await runScenario(scenario)).results[0].metrics;

test.each([undefined, 60])('the bound at range %s is the one that finite differences of the field give', (rangeM) => {
  const scenario = smallScenario({ deformations: [] }, { grid: raster(4, [9, 12]), rangeM });
  const observation = observationOf(scenario);
  const moved = (ring, panel, pistonMm) =>
    fieldOf({ ...scenario, deformations: [{ type: 'panel', ring, panel, pistonMm }] }, { toleranceDb: -140 }).co;
  const changes = listPanels(observation.setup.antenna).map(({ ring, number }) =>
    difference(moved(ring, number, 0.005), moved(ring, number, -0.005)),
  );
  const jacobian = new Matrix([...changes, fieldOf(scenario).co].map(({ re, im }) => [...re, ...im])).div(1e-5);
  const expected = inverse(jacobian.mmul(jacobian.transpose()).mul(2)).diag().map(Math.sqrt);
  pistonBound(observation, []).pistons.forEach((sigma, p) => expect(sigma / expected[p]).toBeNear(1, 0.005));
});

test('nuisance terms raise the bound, and a wider window lowers it for panels but raises it for its own finer cells', () => {
  const observation = observationOf(smallScenario());
  const [plain, withTerms] = [[], ['phase', 'pointingU']].map((terms) => pistonBound(observation, terms).pistons);
  expect(withTerms.every((sigma, p) => sigma > plain[p])).toBe(true);
  const [narrow, wide] = boundsByWindow(observation, [], 2);
  expect([...wide.pistons]).toEqual([...plain].map((sigma) => expect.toBeNear(sigma, 5e-16)));
  expect(rms(narrow.pistons)).toBeGreaterThan(rms(wide.pistons));
  expect([narrow.resolution / wide.resolution, wide.cell / narrow.cell]).toEqual([
    expect.toBeNear(2, 5e-10),
    expect.toBeNear(2, 0.079),
  ]);
});

test.each([
  [undefined, 55],
  [200, 42],
])('at range %s the fit reaches the bound, and its intervals and χ² are honest', async (rangeM, snrDb) => {
  const metrics = await metricsOf(
    smallScenario({ reconstruct: [{ method: 'panel-fit' }], repeats: 150 }, { rangeM, noise: { snrDb } }),
  );
  expect(metrics.errorOverBound).toBeNear(1, 0.05);
  expect(metrics.coverage).toBeNear(0.95, 0.019);
  expect(metrics.reducedChiSquare).toBeNear(1, 0.0099);
});

test('with the phase fitted, one raised panel among few leaves the others at zero, and χ² as it should be', async () => {
  const reconstruct = [{ method: 'panel-fit', fit: 'phase,pointing' }];
  const metrics = await metricsOf(smallScenario({ reconstruct }, { gain: { phaseDeg: 40 }, noise: { snrDb: 110 } }));
  expect(metrics.testMeanMm).toBeNear(0.1, 5e-4);
  expect(metrics.worstOtherPanelMm).toBeLessThan(3e-4);
  expect(metrics.reducedChiSquare).toBeNear(1, 0.15);
});

test('with the phase fitted, the intervals allow for the part of the surface that it takes', async () => {
  const changes = { deformations: [{ type: 'randomPanels', rmsMm: 0.05 }], repeats: 60 };
  const reconstruct = [{ method: 'panel-fit', fit: 'phase' }];
  const metrics = await metricsOf(smallScenario({ ...changes, reconstruct }, { noise: { snrDb: 70 } }));
  expect(metrics.errorOverBound).toBeNear(1, 0.2);
  expect(metrics.panelSigmaRmsMm).toBeGreaterThan(3 * metrics.boundRmsMm);
  expect(metrics.coverage).toBeNear(0.95, 0.05);
});

test.each([
  ['rigid', [{ type: 'randomPanels', rmsMm: 0.3, tiltRmsMrad: 0.5 }]],
  [
    'actuators',
    [
      { type: 'actuator', edge: 2, actuator: 4, strokeMm: 0.6 },
      { type: 'actuator', edge: 3, actuator: 1, strokeMm: -0.3 },
    ],
  ],
  ['pistons', [{ type: 'randomPanels', rmsMm: 0.7, seed: 2 }]],
])('%s are fitted exactly, beyond the linear range', async (unknowns, deformations) => {
  const metrics = await metricsOf(smallScenario({ deformations, reconstruct: [{ method: 'panel-fit', unknowns }] }));
  expect(metrics.surfaceRmsMm).toBeGreaterThan(0.04);
  expect(metrics.mapErrorRmsMm).toBeLessThan(5e-4);
  expect(metrics.iterations).toBeGreaterThan(1);
});

test('a surface of several turns is fitted from its unwrapped map', async () => {
  const strokes = Array.from({ length: 12 }, (_, i) => Math.cos((i * Math.PI) / 6 + 1));
  const deformations = [
    [2, 5],
    [3, 11],
  ].flatMap(([edge, size]) =>
    strokes.map((stroke, i) => ({ type: 'actuator', edge, actuator: i + 1, strokeMm: size * stroke })),
  );
  const metrics = await metricsOf(
    smallScenario({ deformations, reconstruct: [{ method: 'panel-fit', unknowns: 'actuators' }] }),
  );
  expect(metrics.surfaceRmsMm).toBeGreaterThan(4);
  expect(metrics.mapErrorRmsMm).toBeLessThan(1e-3);
});

test('a wrong taper needs the smooth illumination, and χ² shows when it is left out', async () => {
  const feed = { type: 'gaussian', taperDb: -11, taperAngleDeg: 67 };
  const scenario = smallScenario({}, { noise: { snrDb: 95 } });
  scenario.deformations.push({ type: 'actualFeed', feed });
  const [shaded, plain] = await Promise.all(
    [4, 0].map((illuminationOrder) => recover(scenario, { method: 'panel-fit', illuminationOrder })),
  );
  expect(meanOf(shaded, 2, 2)).toBeNear(0.1, 0.0015);
  expect(plain.metrics.reducedChiSquare).toBeGreaterThan(100 * shaded.metrics.reducedChiSquare);
  expect(plain.warnings).toEqual([expect.stringContaining('The model misses something')]);
});

test.each(['panel-fit', 'sparse'])('%s names hidden panels, and leaves them empty', async (method) => {
  const found = await recover(smallScenario({ antenna: { ...smallAntenna, blockageRadiusM: 1.2 } }), method);
  expect(found.warnings).toEqual([expect.stringMatching(/do not determine ring 1 panel 1, .*ring 1 panel 6:/)]);
  expect([meanOf(found, 1, 3), meanOf(found, 2, 2)]).toEqual([NaN, expect.toBeNear(0.1, 5e-4)]);
});

test('a window too narrow for the panels names them all as open', async () => {
  const { warnings, panels } = await recover(smallScenario({}, { grid: raster(4, 3, 0.55) }), 'panel-fit');
  expect(warnings.join()).toMatch(/do not determine ring 1 panel 1, .* and 6 more/);
  expect(panels.every(({ dzMm }) => Number.isNaN(dzMm))).toBe(true);
});

test('a nuisance that the panels can imitate draws no warning, and takes nothing of a lone fault', async () => {
  const found = await recover(smallScenario(), 'panel-fit', { fit: 'phase,focus' });
  expect([found.warnings, meanOf(found, 2, 2)]).toEqual([[], expect.toBeNear(0.1, 5e-4)]);
});

test('sparse names exactly the displaced panels in noise, and none on a perfect dish', async () => {
  const two = [
    { type: 'panel', ring: 2, panel: 2, pistonMm: 0.1 },
    { type: 'panel', ring: 1, panel: 5, pistonMm: -0.08 },
  ];
  for (const deformations of [two, []]) {
    const metrics = await metricsOf(
      smallScenario({ deformations, reconstruct: [{ method: 'sparse' }], repeats: 60 }, { noise: { snrDb: 56 } }),
    );
    expect(metrics.namedExactly).toBeGreaterThanOrEqual(0.9);
    expect(metrics.namedPanels).toBeNear(deformations.length, 0.099);
  }
});

test.each([
  ['points', [{ from: 12 }, { from: 24, amplitude: 0.7, phaseDeg: 100 }]],
  ['steps', [{ from: 8, to: 22, phaseDeg: 40 }]],
])(
  'on a line of %s, the extension minimum is as good as knowing the support, and far better than Tikhonov',
  async (basis, sources) => {
    const reconstruct = [{ method: 'sparse', basis }, { method: 'tikhonov' }];
    const { results } = await runScenario({
      version: 1,
      kind: 'line',
      points: 40,
      spacingWavelengths: 0.2,
      sources,
      noise: { snrDb: 25 },
      draws: 9,
      reconstruct,
    });
    expect(results[0].metrics.errorOverOracle).toBeLessThan(1.5);
    expect(results[1].metrics.errorOverOracle).toBeGreaterThan(8);
    expect(results[1].metrics.errorPercent).toBeLessThan(95);
  },
);
