import { closeSync, existsSync, openSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { assertScenario, panelsOf } from '../../library/index.js';
import { raster, smallScenario } from '../dishes.js';
import { holodish } from '../support.js';
import { workspace } from './support.js';

const base = smallScenario({ reconstruct: [{ method: 'fft' }] }, { grid: raster(4, 15) });
const found = { metric: 'testMeanMm', min: 0.05 };
const panels = await panelsOf(base);
const isRaised = ({ ring, panel }) => ring === 2 && panel === 2;
const table = (some) =>
  ['x_m,y_m,dz_mm', ...some.map((one) => [one.xM, one.yM, isRaised(one) ? 0.1 : 0]), ''].join('\n');
const maps = { 'good.csv': table(panels), 'holed.csv': table(panels.filter((one) => !isRaised(one))) };
const GOOD = 'cp good.csv {out}/surface.csv';
const withScenario = (changes) => workspace({ ...maps, 's.json': { ...base, ...changes } });

describe('an expectation that cannot be checked', () => {
  const outside = { method: 'external', ...found };

  test.each(['run', 'sweep'])('does not let %s pass on its own', (command) => {
    const here = withScenario({ expect: [outside] });
    const { status, stdout, stderr } = here.run(command, 's.json', '--out', 'out');
    expect([status, stdout, stderr]).toEqual([
      1,
      expect.stringContaining('s: NOT CHECKED'),
      expect.stringMatching(/skipped external testMeanMm: .*--solver/),
    ]);
    expect(here.json(command === 'run' ? 'out/s/result.json' : 'out/result.json')).toMatchObject({
      passed: false,
      expectations: [],
      skipped: [outside],
    });
  });

  test('is listed as skipped beside those that pass', () => {
    const here = withScenario({ expect: [outside, found] });
    expect(here.run('run', 's.json').status).toBe(0);
    expect(here.read('out/junit.xml')).toMatch(
      /tests="2" failures="0" errors="0" skipped="1"[^]*name="external testMeanMm"><skipped /,
    );
    expect(here.read('out/s/report.html')).toContain('1 of 1 met, 1 skipped');
  });

  test('fails an assertion', async () => {
    await expect(assertScenario({ ...base, expect: [outside] })).rejects.toThrow(/external testMeanMm was not checked/);
  });
});

test.each(['run', 'sweep'])('%s fails a metric that only some draws give', (command) => {
  const here = withScenario({ expect: [{ method: 'external', ...found }], repeats: 3 });
  const solver = `if mkdir once; then ${GOOD}; else cp holed.csv {out}/surface.csv; fi`;
  const { status, stdout } = here.run(command, 's.json', '--solver', solver);
  expect([status, stdout]).toEqual([1, expect.stringContaining('nothing in 2 of 3 draws')]);
});

test('our methods are judged on every draw, though the solver fails on the first', () => {
  const here = withScenario({ deformations: [{ type: 'randomPanels', rmsMm: 0.1 }], repeats: 3 });
  const [alone, beside] = [[], ['--solver', 'false {out}']].map((flags) =>
    JSON.parse(here.run('run', 's.json', '--json', ...flags).stdout),
  );
  expect(beside).toMatchObject({
    passed: false,
    repeats: 3,
    results: [alone.results[0], { failure: expect.stringContaining('status 1') }],
  });
});

describe('reconstruct', () => {
  function reconstructed(changes) {
    const here = withScenario(changes);
    here.run('simulate', 's.json', '--out', 'field.csv');
    const { status, stdout } = here.run('reconstruct', 'field.csv', '--scenario', 's.json', '--json');
    return { status, ...JSON.parse(stdout) };
  }

  test('checks an expectation on the method of a labelled run', () => {
    const result = reconstructed({
      reconstruct: [{ method: 'fft', label: 'a' }],
      expect: [{ method: 'fft', ...found, min: 5 }],
    });
    expect(result).toMatchObject({ status: 1, expectations: [{ method: 'a', passed: false }] });
  });

  test('lists those on other methods as skipped', () => {
    const result = reconstructed({
      reconstruct: [{ method: 'fft' }, { method: 'svd' }],
      expect: [{ method: 'svd', ...found }],
    });
    expect(result).toMatchObject({ status: 0, expectations: [], skipped: [{ reason: 'only fft was run' }] });
  });

  test('does not pass one that needs a truth that it lacks', () => {
    const result = reconstructed({ deformations: undefined, expect: [{ metric: 'rmsUMm', min: 5 }] });
    expect(result).toMatchObject({
      status: 1,
      passed: false,
      skipped: [{ reason: expect.stringContaining('deformations: []') }],
    });
  });

  test('takes one sample of a dataset, and scores it against its own truth', () => {
    const here = withScenario({ deformations: [{ type: 'randomPanels', rmsMm: 0.1 }] });
    here.run(...'dataset s.json --count 4 --per-file 2 --seed 9 --pixels 8 --threads 1 --out set'.split(' '));
    const invert = (...words) => here.run('reconstruct', ...words, '--method', 'panel-fit', '--fit', 'none', '--json');
    const file = 'set/samples-0000002-0000003.npz';
    const [byFolder, byFile] = [['set'], [file, '--scenario', 's.json']].map(
      (words) => JSON.parse(invert(...words, '--sample', '3').stdout).results[0].metrics,
    );
    expect(byFolder.panelErrorRmsMm).toBeLessThan(1e-4);
    expect(byFile).toEqual(byFolder);
    expect(invert(file, '--sample', '1').stderr).toContain('holds the samples 2 to 3: pick one of them with --sample');
  });
});

test("an update without the solver keeps the solver's golden, and a comparison asks for it", () => {
  const here = withScenario({});
  here.run('golden', 's.json', '--update', '--solver', GOOD);
  const stored = here.read('golden/s.golden.json');
  expect(here.run('golden', 's.json', '--update').status).toBe(0);
  expect(here.read('golden/s.golden.json')).toBe(stored);
  expect(here.run('golden', 's.json')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('name it with --solver'),
  });
});

describe('after a refused run', () => {
  test.each([
    ['a wrong key', JSON.stringify({ ...base, name: 'mine', frequency: 1 }), []],
    ['broken text', '{"name": "mine", "version": ', []],
    ['a wrong flag', JSON.stringify({ ...base, name: 'mine' }), ['--fit', 'focal']],
  ])('no verdict is left from before %s, and none is lost', (_, text, flags) => {
    const here = withScenario({ name: 'mine', expect: [found] });
    here.run('run', 's.json');
    here.write('s.json', text);
    expect(here.run('run', 's.json', ...flags).status).toBe(2);
    for (const name of ['junit.xml', 'mine/result.json', 'mine/report.html'])
      expect([name, `${name}.stale`].map((one) => existsSync(here.path(`out/${one}`)))).toEqual([false, true]);
  });

  test.each([
    ['bound s.json --snr-db 60', 'out/result.json'],
    ['sweep s.json --threads 1', 'out/s-sweep/result.json'],
  ])('of %s the result is gone until a run succeeds', (line, result) => {
    const here = withScenario({});
    const present = [base, '{', base].map((text) => {
      here.write('s.json', text);
      here.run(...line.split(' '));
      return [result, `${result}.stale`].map((name) => existsSync(here.path(name)));
    });
    expect(present).toEqual([
      [true, false],
      [false, true],
      [true, false],
    ]);
  });
});

test.runIf(existsSync('/dev/full'))('output that cannot be written is no success', () => {
  const full = openSync('/dev/full', 'w');
  const { status, stderr } = holodish(['run', 's.json', '--json'], {
    cwd: withScenario({}).path(''),
    stdio: ['ignore', full, 'pipe'],
  });
  closeSync(full);
  expect([status, stderr]).toEqual([2, expect.stringContaining('cannot write to standard output: the disk is full')]);
});

test('where many panels have moved, the summary leads with the dish after setting', () => {
  const here = withScenario({ deformations: [{ type: 'randomPanels', rmsMm: 0.1 }] });
  expect(here.run('run', 's.json').stdout.split('\n')[1]).toMatch(
    /Set by fft, the true surface goes from 0\.\d+ to 0\.0\d+ mm RMS/,
  );
  expect(here.read('out/s/report.html')).toMatch(/Summary[^]{0,300}True RMS before setting/);
});
