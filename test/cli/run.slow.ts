import { existsSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { smallScenario } from '../dishes.js';
import { holodish, root } from '../support.js';
import { workspace } from './support.js';

const expecting = (min, changes) =>
  smallScenario({
    reconstruct: [{ method: 'fft' }],
    expect: [{ method: 'fft', metric: 'testMeanMm', min }],
    ...changes,
  });

test('the Noto scenarios meet the published tolerances and their goldens', () => {
  const names = ['noto-one-panel', 'papers/noto-far-1mm', 'papers/noto-700m', 'papers/noto-far-63db'];
  const { status, stdout } = holodish(['golden', ...names.map((name) => `scenarios/${name}.yaml`)]);
  expect(stdout).toMatch(/^4 passed, 0 failed$/m);
  expect(status).toBe(0);
});

test('run writes the result of the contract, and --json prints it alone', () => {
  const here = workspace({ 'a.json': expecting(0.06) });
  const { status, stdout } = here.run('run', 'a.json', '--out', 'o', '--json', '--fit', 'phase,pointing');
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual(here.json('o/a/result.json'));
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    scenario: 'a',
    passed: true,
    results: [{ method: 'fft', fit: { pointingArcsec: [expect.any(Number), expect.any(Number)] } }],
    expectations: [{ method: 'fft', metric: 'testMeanMm', min: 0.06, passed: true }],
  });
  expect(here.read('o/a/fft/surface.csv')).toMatch(/^x_m,y_m,dz_mm,area_m2/m);
  expect(here.read('o/a/fft/panels.csv')).toMatch(/^ring,panel,dz_mm,sigma_mm/m);
});

test('a missed expectation exits with 1, the other cases go on, and JUnit and the index tell of both', () => {
  const here = workspace();
  mkdirSync(here.path('cases'));
  here.write('cases/a.json', expecting(0.5));
  here.write('cases/b.json', expecting(0.08, { description: '<script>&' }));
  const { status, stdout } = here.run('run', 'cases');
  expect(status).toBe(1);
  expect(stdout).toMatch(/testMeanMm +0\.09\d+ +at least 0.5 +FAILED[^]*1 passed, 1 failed/);
  expect(here.read('out/junit.xml')).toMatch(
    /<testsuites name="holodish" tests="2" failures="1" errors="0"[^]*expected at least 0.5/,
  );
  expect(here.read('out/index.html')).toMatch(/href="a\/report.html"[^]*href="b\/report.html"/);
  expect(here.read('out/index.html')).not.toContain('<script');
});

test("a solver's own words stay text in JUnit, and off standard output", () => {
  const here = workspace({ 'a.json': expecting(0.08) });
  const { status, stdout } = here.run(
    'run',
    'a.json',
    '--json',
    '--solver',
    String.raw`printf '</failure>\001&'; exit 1 # {out}`,
  );
  expect([status, JSON.parse(stdout).results[1].method]).toEqual([1, 'external']);
  expect(here.read('out/junit.xml')).toContain('&#60;/failure&#62; &#38;</failure>');
});

test.each([
  [['run', 'absent.yaml'], /cannot read absent.yaml: no such file/],
  [['run', 'good.json', 'bad.json'], /bad.json: line 1: frequency: unknown key/],
  [['run', 'good.json', 'twin.json'], /"good" is also the name of good.json/],
  [['run', 'good.json', '--out', 'good.json'], /cannot make the folder good.json/],
  [['run', 'good.json', '--fit', 'foucs'], /--fit: .*did you mean "focus"/],
  [['run', 'good.json', '--solver', 'mine'], /--solver: expected a command with \{out\}/],
  [['run', 'good.json', '--outt', 'x'], /Unknown argument: outt/],
  [['rnu', 'good.json'], /Did you mean run/],
  [['simulate', 'good.json', '--out', 'f.txt'], /f.txt/],
  [['simulate', 'good.json', '--out', 'f.csv', '--tolerance-db', '-1e3'], /--tolerance-db: expected -200 to -20/],
  [['simulate', 'gridless.json', '--out', 'f.csv'], /gridless.json: measurement.grid: missing/],
  [['reconstruct', 'good.json', '--scenario', 'good.json', '--method', 'svn'], /--method: .*did you mean "svd"/],
])('%j exits with 2, names the cause, shows no stack and writes nothing', (args, message) => {
  const good = expecting(0.08);
  const here = workspace({
    'good.json': good,
    'bad.json': { ...good, frequency: 1 },
    'twin.json': { ...good, name: 'good' },
    'gridless.json': { ...good, measurement: {} },
  });
  const { status, stdout, stderr } = here.run(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/^\s+at /m);
  expect(existsSync(here.path('out'))).toBe(false);
});

test('a golden is written only on request, and then says what moved and by how much', () => {
  const here = workspace({ 'a.json': expecting(0.08) });
  const golden = (...flags) => here.run('golden', 'a.json', '--golden', 'ours', ...flags);
  expect([golden().status, existsSync(here.path('ours'))]).toEqual([1, false]);
  expect([golden('--update').status, golden('--out', 'reports').status]).toEqual([0, 0]);
  expect(here.read('reports/junit.xml')).toContain('name="golden"/>');

  const stored = here.read('ours/a.golden.json');
  here.write('a.json', expecting(0.08, { deformations: [{ type: 'panel', ring: 2, panel: 2, pistonMm: 0.101 }] }));
  const { status, stdout } = golden();
  expect([status, here.read('ours/a.golden.json')]).toEqual([1, stored]);
  expect(stdout).toMatch(
    /fft testMeanMm: 0\.09\d+ -> 0\.09\d+, moved by 0\.0009\d+ \((1\.00|0\.99\d) %\) where 0\.0001\d+ is allowed/,
  );

  here.write('ours/a.golden.json', { ...JSON.parse(stored), tolerance: { relative: 0.05, absolute: 1e-5 } });
  expect(golden().status).toBe(0);
  here.write('ours/a.golden.json', { ...JSON.parse(stored), version: 2 });
  expect(golden()).toMatchObject({ status: 2, stderr: expect.stringContaining('needs a newer holodish') });
});

test('init writes a scenario that passes, and overwrites nothing', () => {
  const here = workspace();
  expect(here.run('init').status).toBe(0);
  expect(here.read('scenario.yaml')).toContain(join(root, 'schema/scenario.schema.json'));
  expect(here.run('run', 'scenario.yaml')).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('scenario: passed'),
  });
  expect(here.run('init')).toMatchObject({ status: 2, stderr: expect.stringContaining('already exists') });
});
