import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScenario } from '../../library/index.js';
import { localSurface } from '../../numerics/interpolation/local-surface.js';
import { mean } from '../../numerics/statistics/moments.js';
import { raster, smallAntenna, smallScenario } from '../dishes.js';
import { graspScenario } from '../grasp-cases.js';
import { observerOf, rms } from '../reconstruct/support.js';
import { describeWithOutsideData, outsideData } from '../support.js';
import { workspace } from './support.js';

function reconstructed(here, ...args) {
  const { status, stdout, stderr } = here.run('reconstruct', ...args, '--json');
  expect(status, stderr).toBe(0);
  return { ...JSON.parse(stdout).results[0], stderr };
}

describeWithOutsideData('fields that this code did not make', () => {
  test.for([
    ['far-field', 'svd', [0.16, 0.2], 0.0035],
    ['far-field', 'fft', [0.165, 0.2], 0.0035],
    ['fresnel-700m', 'svd', [0.15, 0.2], 0.005],
    ['far-field', 'panel-fit', [0.199, 0.201], 0.001],
    ['fresnel-700m', 'panel-fit', [0.199, 0.201], 0.001],
  ])('Noto %s by %s meets the published tolerances', async ([name, method, [least, most], rest], { annotate }) => {
    const here = workspace();
    const { metrics, stderr } = reconstructed(here, outsideData(`noto/${name}.csv`), '--method', method);
    await annotate(JSON.stringify(metrics, ['testMeanMm', 'rmsUMm', 'worstOtherPanelMm']));
    expect(stderr).toContain('phase,pointing by default');
    const { dz_mm } = here.rows('out/panels.csv').find(({ ring, panel }) => ring === 5 && panel === 7);
    expect([dz_mm > least, dz_mm < most, metrics.testMeanMm]).toEqual([true, true, expect.toBeNear(dz_mm, 5e-6)]);
    expect(method === 'panel-fit' ? metrics.worstOtherPanelMm : metrics.rmsUMm).toBeLessThan(rest);
    if (method === 'svd') expect(metrics.singularValues / 3400).toBeNear(1, 0.099);
  });

  test.for([
    ['defocus-15mm', 'svd', [0, 0, 15]],
    ['lateral-30mm', 'fft', [0, 30, 0]],
  ])("GRASP's %s by %s gives the feed's shift within 1 %%", async ([name, method, shift], { annotate }) => {
    const here = workspace({ 'focused.json': graspScenario(name, { offsetM: [0, 0, 0], directRadiation: false }) });
    const flags = ['--scenario', 'focused.json', '--method', method, '--fit', 'phase,pointing,focus,lateral'];
    const { fit } = reconstructed(here, outsideData(`grasp-centred/${name}.grd`), ...flags);
    await annotate(`${fit.feedShiftMm.map((found) => found.toFixed(3))} mm`);
    expect(Math.hypot(...fit.feedShiftMm.map((found, axis) => found - shift[axis]))).toBeLessThan(
      0.01 * Math.hypot(...shift),
    );
  });

  test("the SMA's map is the observatory's own", async ({ annotate }) => {
    const here = workspace();
    reconstructed(here, outsideData('sma/beam.csv'), '--method', 'fft', '--fit', 'phase,pointing,focus');
    const rows = here.rows('out/surface.csv');
    const surface = localSurface(
      ...['x_m', 'y_m', 'dz_mm'].map((column) => Float64Array.from(rows, (row) => row[column])),
    );
    const theirs = readFileSync(outsideData('sma/observatory-residual.csv'), 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    const perMm = (x, y) => (2 * Math.PI * 232.4 * 2) / 299.792458 / (1 + (x * x + y * y) / 5.04 ** 2);
    const [a, b] = [theirs.map(([x, y]) => surface(x, y) * perMm(x, y)), theirs.map((row) => row[2])];
    const [da, db] = [a, b].map((phases) => ((centre) => phases.map((phase) => phase - centre))(mean(phases)));
    const correlation = mean(da.map((phase, i) => phase * db[i])) / (rms(da) * rms(db));
    await annotate(`correlation ${correlation.toFixed(3)}, RMS ${rms(a).toFixed(4)} rad`);
    expect(correlation).toBeGreaterThan(0.95);
    expect(rms(a) / 0.2403).toBeNear(1, 0.05);
  });
});

test.each([
  ['csv', { rangeM: 150, dropout: { fraction: 0.02 } }],
  [
    'npz',
    {
      rangeProfile: [
        [0, 150],
        [3, 170],
      ],
    },
  ],
  ['grd', { rangeM: 150 }],
  ['cut', { grid: { type: 'circles', circles: 18, maxThetaDeg: 2 } }],
])('a field written as .%s is inverted as it is in a run', async (ending, measurement) => {
  const scenario = smallScenario(
    { feed: { type: 'dipole', polarization: 'y' } },
    { noise: { snrDb: 70 }, ...measurement },
  );
  const here = workspace({ 'dish.json': scenario });
  expect(here.run('simulate', 'dish.json', '--out', `dish.${ending}`).status).toBe(0);
  const { metrics } = reconstructed(here, `dish.${ending}`, '--fit', 'none');
  const inRun = (await runScenario(scenario)).results[0].metrics;
  expect([metrics.testMeanMm, metrics.rmsUMm]).toEqual([
    expect.toBeNear(inRun.testMeanMm, 1.5e-4),
    expect.toBeNear(inRun.rmsUMm, 1.5e-4),
  ]);
});

test('the flags that mirror a field mirror its map', () => {
  const here = workspace({ 'dish.json': smallScenario({ reconstruct: [{ method: 'fft' }] }) });
  here.run('simulate', 'dish.json', '--out', 'dish.csv');
  const extreme = (...flags) => {
    reconstructed(here, 'dish.csv', '--fit', 'none', ...flags);
    return here
      .rows('out/panels.csv')
      .filter(({ dz_mm }) => Math.abs(dz_mm) > 0.05)
      .map(({ panel, dz_mm }) => Math.sign(dz_mm) * panel);
  };
  expect([extreme(), extreme('--flip-u'), extreme('--flip-v')]).toEqual([[2], [5], [11]]);
});

test('a measured reference takes out what both maps share', () => {
  const shared = [{ type: 'zernike', n: 4, m: 2, amplitudeMm: 0.5 }];
  const here = workspace({
    'before.json': smallScenario({ deformations: shared }),
    'after.json': smallScenario({ deformations: [...shared, ...smallScenario().deformations] }),
    'change.json': smallScenario(),
  });
  for (const name of ['before', 'after']) here.run('simulate', `${name}.json`, '--out', `${name}.csv`);
  const { metrics } = reconstructed(
    here,
    'after.csv',
    '--scenario',
    'change.json',
    '--reference',
    'before.csv',
    '--fit',
    'none',
  );
  expect(metrics.testMeanMm).toBeNear(0.094, 0.005);
  expect(metrics.worstOtherPanelMm).toBeLessThan(0.004);
});

const screwed = (rows) =>
  rows
    .filter((_, i) => i % 4 === 0)
    .map(({ ring, panel }, p) => ({
      type: 'panel',
      ring,
      panel,
      cornersMm: rows.slice(4 * p, 4 * p + 4).map(({ raise_mm }) => raise_mm),
    }));
const driven = (rows) =>
  rows.map(({ edge, actuator, raise_mm }) => ({ type: 'actuator', edge, actuator, strokeMm: raise_mm }));
const onScrews = [{ type: 'randomPanels', rmsMm: 0.15, tiltRmsMrad: 0.2, seed: 4 }];
const onActuators = [1, 2, 3].flatMap((edge) =>
  [1, 2, 4, 5].map((actuator) => ({ type: 'actuator', edge, actuator, strokeMm: 0.3 * Math.sin(5 * edge + actuator) })),
);

test.each([
  ['screws', 'svd', {}, onScrews, screwed, 0.15],
  ['screws', 'panel-fit', { unknowns: 'rigid' }, onScrews, screwed, 0.1],
  ['actuators', 'fft', {}, onActuators, driven, 0.03],
  ['actuators', 'panel-fit', { unknowns: 'actuators' }, onActuators, driven, 0.01],
])(
  'applying %s.csv from %s leaves the dish flat, and wins the gain that it promised',
  async (table, method, options, deformations, corrections, left) => {
    const scenario = smallScenario({ deformations, reconstruct: [{ method, ...options }] }, { grid: raster(4, 49) });
    const here = workspace({ 'dish.json': scenario, 'blind.json': { ...scenario, deformations: undefined } });
    const loss = (name) =>
      JSON.parse(here.run('simulate', name, '--out', 'field.csv', '--json').stdout).figures.surfaceLossDb;
    const lossBefore = loss('dish.json');
    const { metrics } = reconstructed(here, 'field.csv', '--scenario', 'blind.json', '--fit', 'none');
    expect(here.read(`out/${table}.csv`)).toContain('a positive value means raise');
    const corrected = {
      ...scenario,
      deformations: [...deformations, ...corrections(here.rows(`out/${table}.csv`))],
      reconstruct: [{ method: 'fft' }],
    };
    expect((await runScenario(corrected)).results[0].metrics.surfaceRmsMm).toBeLessThan(left * metrics.surfaceRmsMm);
    here.write('corrected.json', corrected);
    expect(metrics.gainToWinDb / (lossBefore - loss('corrected.json'))).toBeNear(1, 0.25);
  },
);

test('shadowed and hidden panels are flagged, and every measured row has an error bar', () => {
  const antenna = { ...smallAntenna, blockageRadiusM: 1.02, struts: { count: 1, widthM: 0.1, angleDeg: 45 } };
  const here = workspace({ 'dish.json': smallScenario({ antenna }, { noise: { snrDb: 60 } }) });
  here.run('simulate', 'dish.json', '--out', 'dish.csv');
  reconstructed(here, 'dish.csv');
  const panels = here.rows('out/panels.csv');
  expect([panels[2].flag, panels[2].radial_tilt_mrad, panels[7].flag, panels[8].flag]).toEqual([
    'shadowed+piston-only',
    null,
    'shadowed',
    null,
  ]);
  expect(here.rows('out/screws.csv').every(({ sigma_mm }) => sigma_mm > 0)).toBe(true);
  expect(here.rows('out/actuators.csv')[0]).toMatchObject({ flag: expect.stringContaining('shadowed') });
  const { dz_mm, dn_mm, x_m, y_m } = here.rows('out/surface.csv').find((row) => row.dz_mm > 0.08);
  expect(dn_mm / dz_mm).toBeNear(Math.cos(Math.atan(Math.hypot(x_m, y_m) / 3)), 5e-5);
});

test('--unknowns rigid gives a tilted panel its own screws, and the largest correction is printed', () => {
  const deformations = [{ type: 'panel', ring: 2, panel: 3, cornersMm: [0.1, 0.1, 0.3, 0.3] }];
  const here = workspace({
    'true.json': smallScenario({ deformations }),
    'field.json': observerOf(smallScenario(), 'fft'),
  });
  here.run('simulate', 'true.json', '--out', 'field.csv');
  const flags = ['field.csv', '--unknowns', 'rigid', '--fit', 'none'];
  expect(here.run('reconstruct', ...flags).stderr).toContain('--unknowns is for --method panel-fit');
  const { stdout } = here.run('reconstruct', ...flags, '--method', 'panel-fit');
  expect(stdout).toMatch(/surfaceRmsMm[^]*in the far field[^]*ring 2 panel 3: lower its mean by 0.2/);
  const screws = here.rows('out/screws.csv').filter(({ ring, panel }) => ring === 2 && panel === 3);
  expect(screws.map(({ raise_mm }) => raise_mm)).toEqual(
    [-0.1, -0.1, -0.3, -0.3].map((mm) => expect.toBeNear(mm, 0.05)),
  );
});

test('samples that determine no panel are bad input', () => {
  const here = workspace({ 'field.json': smallScenario({}, { grid: raster(4, 3, 0.55) }) });
  here.run('simulate', 'field.json', '--out', 'field.csv');
  const { status, stderr } = here.run('reconstruct', 'field.csv', '--method', 'panel-fit');
  expect([status, stderr]).toEqual([2, expect.stringContaining('determine no panel')]);
});

test("the error bars of a map's fitted terms allow for the panels that imitate them", () => {
  const deformations = [{ type: 'randomPanels', rmsMm: 0.1, seed: 5 }];
  const here = workspace({ 'field.json': smallScenario({ deformations }, { noise: { snrDb: 90 } }) });
  here.run('simulate', 'field.json', '--out', 'field.csv');
  const { pointingArcsec, pointingSigmaArcsec } = reconstructed(here, 'field.csv', '--method', 'fft').fit;
  const inSigmas = Math.hypot(...pointingArcsec.map((offset, axis) => offset / pointingSigmaArcsec[axis]));
  expect(inSigmas).toBeGreaterThan(0.3);
  expect(inSigmas).toBeLessThan(3);
});
