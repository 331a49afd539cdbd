import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, expect, test } from 'vitest';
import { PACKAGE_VERSION } from '../../platform/package.js';
import { errorDb, holodish } from '../support.js';
import { COMMAND_LINES } from './command-lines.js';
import { contentsOf, outcomeOf } from './outcome.js';
import { expectAsReleased, expectScoresCorrected, project, recorded, SAME_FIELD_DB } from './support.js';
import { fixture, stopRunner } from './workspace.js';

afterAll(stopRunner);

const names = readdirSync(fixture('recorded/commands')).map((file) => file.replace('.json', ''));

/** These fit terms to a surface that holds some of them. */
const FITTING = ['run', 'reconstruct-mount-log', 'reconstruct-second-set'];

test.each(names)('the command line %s does all that it did in the release', async (name) => {
  const [today, released] = [await outcomeOf(COMMAND_LINES[name], project()), recorded(`commands/${name}`)];
  if (FITTING.includes(name))
    released.printed.results.forEach((result, i) => expectScoresCorrected(today.printed.results[i], result));
  expectAsReleased(today, released);
});

test('--engine and --tolerance-db choose how the released field is computed', async () => {
  const { run, path } = project();
  const fieldAt = (file) => contentsOf(file, readFileSync(file));
  const released = fieldAt(fixture('fields/near.csv'));
  async function simulateWith(flag) {
    const { stdout } = await run(`simulate inputs/near.yaml ${flag} --out made.csv --json`);
    return { nodes: JSON.parse(stdout).nodes, field: fieldAt(path('made.csv')) };
  }
  const fast = await simulateWith('--engine fast');
  const direct = await simulateWith('--engine direct');
  const coarse = await simulateWith('--tolerance-db -30');
  expect(errorDb(fast.field, released)).toBeLessThan(SAME_FIELD_DB);
  expect(errorDb(direct.field, released)).toBeLessThan(SAME_FIELD_DB);
  expect(direct.field).not.toEqual(fast.field);
  expect(errorDb(coarse.field, released)).toBeLessThan(-30);
  expect(coarse.nodes).toBeLessThan(fast.nodes);
});

test('--version, --help and -h answer', () => {
  expect(holodish(['--version']).stdout).toBe(`${PACKAGE_VERSION}\n`);
  expect(holodish(['--help']).stdout).toContain('holodish merge');
  expect(holodish(['merge', '-h']).stdout).toContain('--out');
});
