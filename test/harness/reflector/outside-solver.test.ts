import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { assertScenario, conformanceScenarios, loadScenario, runScenario } from '../../../library/index.js';
import { pathFactor } from '../../../model/antenna.js';
import { polarGrid } from '../../../reconstruct/1-observation/polar-grid.js';
import { conventionFaults } from '../../../scoring/reflector/convention-faults.js';
import { shapeAt } from '../../../simulator/relief.js';
import { dishOf, smallScenario } from '../../dishes.js';
import { root, temporaryFolder } from '../../support.js';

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
    spoil(points.x[i], points.y[i], dz, pathFactor(dish.antenna, Math.hypot(points.x[i], points.y[i]))),
  );
  const [x, y, dz] = [0, 1, 2].map((column) => Float64Array.from(rows, (row) => row[column]));
  expect(conventionFaults(dish, { ...points, x, y, dz })).toEqual(faults.map((fault) => expect.stringMatching(fault)));
});

test('a solver is given nothing of the truth', async () => {
  const folder = temporaryFolder();
  const scenario = { ...quick, name: 'ring-2', description: 'ring 2', expect: [{ metric: 'testMeanMm', min: 0.08 }] };
  scenario.measurement = { ...quick.measurement, noise: { snrDb: 60, seed: 5 }, pointing: { jitterArcsec: 1 } };
  await runScenario(scenario, { solver: { command: `cp -R {out}/.. "${folder}/seen"` } });
  expect(JSON.parse(readFileSync(join(folder, 'seen/scenario.json'), 'utf8'))).toEqual({
    version: 1,
    antenna: quick.antenna,
    frequencyGHz: quick.frequencyGHz,
    feed: { ...quick.feed, polarization: 'x', offsetM: [0, 0, 0] },
    measurement: { grid: quick.measurement.grid, pivotZM: 0 },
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
