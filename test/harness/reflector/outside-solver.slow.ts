import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import {
  assertScenario,
  conformanceScenarios,
  loadScenario,
  prepareInversion,
  runScenario,
  trueMap,
} from '../../../library/index.js';
import { pathFactor } from '../../../model/optics/paraboloid.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { runToEnd, withPaths } from '../../../platform/shell.js';
import { polarGrid } from '../../../reconstruct/1-observation/polar-grid.js';
import { fitConventions } from '../../../scoring/reflector/convention-faults.js';
import { shapeAt } from '../../../simulator/relief.js';
import { dishOf, raster, smallAntenna, smallScenario } from '../../dishes.js';
import { allNear, root, temporaryFolder } from '../../support.js';

const node = JSON.stringify(process.execPath);
const example = join(root, 'examples/solver.mjs');
const solverOf = (script) => ({ command: `${node} ${JSON.stringify(script)} {field} {scenario} {out}` });
const quick = smallScenario({ reconstruct: [{ method: 'fft' }] });

test.each(conformanceScenarios())('the example solver passes %s', async (path) => {
  const { results } = await assertScenario(path, { solver: solverOf(example) });
  expect(results.map(({ method }) => method)).toEqual(['fft', 'external']);
});

test('a mirrored solver is told so by the failing assertion', async () => {
  const script = join(temporaryFolder(), 'mirrored solver.mjs');
  writeFileSync(script, readFileSync(example, 'utf8').replace('[x, y, 1000', '[-x, y, 1000'));
  await expect(assertScenario(conformanceScenarios()[0], { solver: solverOf(script) })).rejects.toThrow(
    /conventionFaults.*\nYour map is mirrored left to right/,
  );
});

test.each([
  ['nothing', (x, y, dz) => [x, y, dz], []],
  ['a constant and a tilt', (x, y, dz, path) => [x, y, dz + (1e-5 * (x + 2)) / path], []],
  ['y mirrored', (x, y, dz) => [x, -y, dz], [/mirrored top to bottom/]],
  ['the axes swapped', (x, y, dz) => [y, x, dz], [/x and y are swapped/]],
  ['a quarter turn', (x, y, dz) => [-y, x, dz], [/quarter turn anticlockwise/]],
  ['the sign', (x, y, dz) => [x, y, -dz], [/sign is reversed/]],
  ['1 + cos α left out', (x, y, dz, path) => [x, y, dz * path], [/off by 1 \+ cos α: the map is too large/]],
  ['2 for 1 + cos α', (x, y, dz, path) => [x, y, (dz * path) / 2], [/for which 2 is taken/]],
  ['metres for millimetres', (x, y, dz) => [x, y, dz / 1000], [/0.00100 times/]],
  ['half a pixel', (x, y, dz) => [x - 0.1, y + 0.1, dz], [/shifted by -0.(09|10)\d m in x and 0.(09|10)\d m in y/]],
  ['two faults that hide each other', (x, y, dz) => [-x, -y, -dz], [/half a turn/, /sign is reversed/]],
  ['zeros', (x, y) => [x, y, 0], [/does not resemble/]],
])('a map that is wrong by %s is diagnosed', async (_, spoil, faults) => {
  const dish = dishOf(await loadScenario(conformanceScenarios()[0]));
  const { points } = polarGrid({ ...dish.antenna, rings: [{ ...dish.antenna.rings[0], outer: 5.8 }] }, 0.25);
  const rows = Array.from(shapeAt(dish.reliefs, points).dz, (dz, i) =>
    spoil(points.x[i], points.y[i], dz, pathFactor(dish.antenna, points.x[i], points.y[i])),
  );
  const [x, y, dz] = [0, 1, 2].map((column) => Float64Array.from(rows, (row) => row[column]));
  expect(fitConventions(dish, { ...points, x, y, dz }).faults).toEqual(
    faults.map((fault) => expect.stringMatching(fault)),
  );
});

test('a solver is told what our methods are, and nothing of the truth', async () => {
  const folder = temporaryFolder();
  const scenario = { ...quick, name: 'ring-2', description: 'ring 2', expect: [{ metric: 'testMeanMm', min: 0.08 }] };
  scenario.measurement = { ...quick.measurement, noise: { snrDb: 60, seed: 5 }, pointing: { jitterArcsec: 1 } };
  scenario.reconstruct = [
    { method: 'fft', fit: 'phase,focus', mask: { outerM: 1.9 } },
    { method: 'fft', label: 'b', fit: ['phase'], mask: { outerM: 1.9 } },
  ];
  await runScenario(scenario, { solver: { command: `cp -R {out}/.. "${folder}/seen"` } });
  expect(JSON.parse(readFileSync(join(folder, 'seen/scenario.json'), 'utf8'))).toEqual({
    version: 1,
    antenna: quick.antenna,
    frequencyGHz: quick.frequencyGHz,
    feed: { ...quick.feed, polarization: 'x', offsetM: [0, 0, 0] },
    measurement: { grid: quick.measurement.grid, pivotZM: 0, noise: { snrDb: 60 } },
    external: { fit: ['phase'], mask: { outerM: 1.9 } },
  });
  expect(readFileSync(join(folder, 'seen/field.csv'), 'utf8')).not.toMatch(/ring|snr|seed/i);
});

test('holodish itself, as an outside solver, scores as it does inside', async () => {
  const command = `${node} "${root}/dist/cli.js" reconstruct {field} --scenario {scenario} --method fft --fit none --out {out}`;
  const [inside, outside] = (await runScenario(quick, { solver: { command } })).results;
  for (const name of ['testMeanMm', 'rmsUMm', 'mapErrorRmsMm'])
    expect(outside.metrics[name]).toBeNear(inside.metrics[name], 1.5e-4);
  expect(outside.metrics.testMeanMm).toBeGreaterThan(0.08);
});

test.each([
  ['echo broken >&2; exit 3 # {out}', /exited with status 3. Its last output:\nbroken/],
  ['kill -SEGV $$ # {out}', /crashed with SIGSEGV/],
  ['sleep 60 & sleep 60 # {out}', /timed out after 0.5 s/],
  ['true {out}', /wrote no surface.csv/],
  ['echo x_m,y_m > {out}/surface.csv; echo 1,1 >> {out}/surface.csv', /malformed: .*no column dz_mm/],
  ['(echo x_m,y_m,dz_mm; echo 1,1,nan) > {out}/surface.csv', /malformed: line 2/],
  [
    '(echo x_m,y_m,dz_mm; echo 900,1,0) > {out}/surface.csv',
    /no point lies on the lit reflector: the map reaches 900 m/,
  ],
])('the solver %s fails its own case alone', async (command, failure) => {
  const { passed, results } = await runScenario(quick, { solver: { command, timeoutSeconds: 0.5 } });
  expect(passed).toBe(false);
  expect(results[1].failure).toMatch(failure);
  expect(results[0].metrics.testMeanMm).toBeGreaterThan(0.08);
});

test.each([
  ['bare', 'cp {field} {out}/seen'],
  ['in double quotes', 'cp "{field}" "{out}/seen"'],
  ['in single quotes', "cp '{field}' '{out}'/seen"],
  ['in a script', 'sh -c "cp {field} {out}/seen"'],
  ['in quotes within a script', `sh -c 'cp "{field}" "{out}/seen"'`],
])('a path arrives whole where its placeholder stands %s', async (_, command) => {
  const out = join(temporaryFolder(), `a "b" $c 'd'`);
  mkdirSync(out);
  writeFileSync(join(out, 'field'), 'whole');
  expect(await runToEnd(withPaths(command, { field: join(out, 'field'), out }), 60)).toBeUndefined();
  expect(readFileSync(join(out, 'seen'), 'utf8')).toBe('whole');
});

const { surface } = await trueMap(quick);

test.each([
  ['plain', () => surface],
  ['async', async () => ({ surface })],
  ['destructive', (field, scenario) => (field.u.fill(0), (scenario.antenna.rings.length = 0), surface)],
])('a %s function is scored as a solver, and cannot harm the next draw', async (_, solver) => {
  const { results } = await runScenario({ ...quick, repeats: 2 }, { solver });
  expect(results[0].metrics.testMeanMm).toBeGreaterThan(0.08);
  expect(results[1].metrics).toMatchObject({
    testMeanMm: expect.toBeNear(0.1, 1e-12),
    mappedShare: expect.toBeNear(1, 0.005),
  });
});

test.each([
  [() => Promise.reject(new RangeError('no')), /the solver threw RangeError: no/],
  [() => undefined, /expected a map \{ xM, yM, dzMm \}/],
  [() => ({ ...surface, dzMm: [1] }), /dzMm is not such a list/],
  [() => ({ ...surface, dzMm: surface.dzMm.with(7, NaN) }), /point 7 of the map: expected finite numbers/],
  [() => ({ surface, panels: [{ ring: 3, panel: 1, dzMm: 0, sigmaMm: 1 }] }), /ring 3 does not exist/],
])('the function %s fails its own case', async (solver, failure) => {
  expect((await runScenario(quick, { solver })).results[1].failure).toMatch(failure);
});

test('anything else as a solver is refused by name', async () => {
  await expect(runScenario(quick, { solver: 'mine {out}' })).rejects.toThrow(
    /solver: expected a function, or \{ command/,
  );
});

test("a solver's own error bars are scored", async () => {
  const { panels } = await trueMap(quick);
  const rows = panels.map((row, p) => ({ ...row, dzMm: row.dzMm + (p < 6 ? 0.03 : 0.01), sigmaMm: 0.01 }));
  const { metrics } = (await runScenario(quick, { solver: () => ({ surface, panels: rows }) })).results[1];
  expect([metrics.coverage, metrics.panelSigmaRmsMm]).toEqual(allNear([12 / 18, 0.01], 1e-12));
});

describe('the relations', () => {
  const expectations = ['linearityError', 'mirrorError', 'noiseGrowth'].map((metric) => ({ metric, min: 0 }));
  const lopsided = {
    ...smallAntenna,
    rings: smallAntenna.rings.map((ring) => ({ ...ring, offsetDeg: 11 })),
    struts: { count: 3, widthM: 0.06, angleDeg: 20 },
  };
  const scenario = smallScenario(
    { antenna: lopsided, reconstruct: [], expect: expectations },
    { grid: raster(4, 23), noise: { snrDb: 60 } },
  );
  async function metricsWith(spoil) {
    const solver = async (field, told) => {
      const { xM, yM, dzMm } = (await prepareInversion(told, field, { method: 'fft' }))(field).surface;
      return { xM, yM, dzMm: dzMm.map((dz, i) => spoil(dz, xM[i])) };
    };
    return (await runScenario(scenario, { solver })).results[0].metrics;
  }

  test('hold for a sound solver', async () => {
    const { linearityError, mirrorError, noiseGrowth } = await metricsWith((dz) => dz);
    expect([linearityError, mirrorError, noiseGrowth]).toEqual([
      expect.toBeNear(0, 0.005),
      expect.toBeNear(0, 0.01),
      expect.toBeNear(10, 0.3),
    ]);
  });

  test('each show their own fault', async () => {
    const { normal } = randomStream(1, 'test', 0);
    expect((await metricsWith((dz) => Math.min(dz, 0.05))).linearityError).toBeGreaterThan(0.5);
    expect((await metricsWith((dz, x) => (x > 0 ? dz : 0.8 * dz))).mirrorError).toBeNear(0.2, 0.03);
    expect((await metricsWith((dz) => dz + 0.02 * normal())).noiseGrowth).toBeLessThan(1.5);
  });

  test('have no value for an answer of zeros', async () => {
    const metrics = await metricsWith(() => 0);
    expect(expectations.filter(({ metric }) => metric in metrics)).toEqual([]);
  });
});
