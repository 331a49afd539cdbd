import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { root } from '../support.js';
import { workspace } from './support.js';

const PROGRAMS = {
  'solver.mjs': JSON.stringify(process.execPath),
  'solver.py': 'OPENBLAS_NUM_THREADS=1 /usr/bin/python3',
};

/** Checks an example solver, with `sound` in its text replaced by `broken`. */
function check(file, flags, sound = '', broken = '') {
  const source = readFileSync(join(root, 'examples', file), 'utf8');
  expect(source).toContain(sound);
  const here = workspace({ [file]: source.replace(sound, broken) });
  const solver = `${PROGRAMS[file]} ${file} {field} {scenario} {out}`;
  const { status, stdout, stderr } = here.run('check', '--solver', solver, ...flags);
  const { findings } = here.json('out/result.json');
  const namesWith = (key) => findings.filter((finding) => finding[key]).map(({ name }) => name);
  return { here, solver, status, said: stdout + stderr, findings, namesWith };
}

test.each([
  ['solver.mjs', ['conformance-range', 'coverage']],
  ['solver.py', []],
])('%s passes all that it claims', (file, alsoSkipped) => {
  const { here, status, said, namesWith } = check(file, []);
  const skipped = [...alsoSkipped, 'robust-bad-samples', 'robust-calibrated', 'robust-shadows'];
  expect([status, namesWith('skipped')], said).toEqual([0, skipped]);
  expect(here.read('out/junit.xml')).toContain(`tests="19" failures="0" errors="0" skipped="${skipped.length}"`);
  expect(here.read('out/scorecard.html')).toMatch(/Your error[^]*panel-fit[^]*Bound/);
});

test.each([
  ['a mirrored axis', 'solver.mjs', '[x, y, 1000', '[-x, y, 1000', /^Your map is mirrored left to right/],
  ['a reversed sign', 'solver.mjs', '1000 * dz', '-1000 * dz', /^Your sign is reversed/],
  ['no depth term', 'solver.mjs', ' + (Math.sqrt(1 - u * u - v * v) - 1) * z', '', /^Your solver lacks the depth term/],
  ['no pivot', 'solver.mjs', ' - measurement.pivotZM', '', /^Your depth term ignores the pivot/],
  [
    'a map along the normal',
    'solver.mjs',
    '1000 * dz',
    '1000 * dz * Math.cos(alpha / 2)',
    /^Your map is the displacement along the normal/,
  ],
  [
    'no range correction',
    'solver.py',
    '"range_m" in samples.dtype.names',
    'False',
    /^Your solver lacks the range correction/,
  ],
])('%s is diagnosed, and shrunk to a scenario on which run says the same', (_, file, sound, broken, diagnosis) => {
  const { here, solver, status, findings } = check(file, ['--only', 'conformance'], sound, broken);
  const failed = findings.filter(({ failure }) => failure);
  expect(status).toBe(1);
  expect(failed.map(({ diagnoses }) => diagnoses)).toEqual(failed.map(() => [expect.stringMatching(diagnosis)]));
  const path = `out/${failed[0].smallest}`;
  const { deformations, measurement } = parse(here.read(path));
  expect(deformations.length).toBeLessThan(4);
  expect(Math.max(...[measurement.grid.points].flat())).toBeLessThan(40);
  const again = here.run('run', path, '--solver', solver, '--json', '--out', 'again');
  expect([again.status, JSON.parse(again.stdout).results[1].warnings]).toEqual([
    1,
    expect.arrayContaining([expect.stringMatching(diagnosis)]),
  ]);
  expect(here.run('run', path, '--out', 'again').status).toBe(0);
});

test('a fault that only the properties see is found and shrunk', () => {
  const { here, namesWith } = check(
    'solver.mjs',
    ['--only', 'properties', '--cases', '3'],
    '1000 * dz',
    '1000 * Math.max(dz, 0)',
  );
  expect(namesWith('failure')).toContain('linearity');
  expect(parse(here.read('out/failures/linearity.yaml'))).toMatchObject({
    deformations: [{ type: 'panel' }],
    expect: [{ metric: 'linearityError' }],
  });
});

test('a claim that the solver cannot keep fails it', () => {
  const { status, findings } = check('solver.mjs', ['--only', 'conformance', '--claims', 'range']);
  expect([status, findings.flatMap(({ diagnoses = [] }) => diagnoses)]).toEqual([
    1,
    [expect.stringContaining('lacks the range correction')],
  ]);
});

test('a solver that does not run passes nothing', () => {
  const { status, findings, namesWith } = check('solver.mjs', [], 'const PIXELS', 'process.exit(4); const PIXELS');
  expect([status, namesWith('failure'), namesWith('skipped').length]).toEqual([1, ['runs'], findings.length - 1]);
});
