import { readFileSync, writeFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { readField } from '../../formats/field-files.js';
import { assertGolden, loadScenario } from '../../library/index.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { errorDb } from '../support.js';
import { contentsOf } from './outcome.js';
import { expectAsReleased, project, SAME_FIELD_DB } from './support.js';
import { filesIn, fixture, FIXTURES, readJson, stopRunner } from './workspace.js';

afterAll(stopRunner);

const KINDS = ['reflector', 'cylinder', 'line'];
const contentsAt = (path) => contentsOf(path, readFileSync(path));

test('no fixture holds an absolute path', () => {
  const isAbsolute = ([, bytes]) => /file:\/\/|["'\s=]\/(tmp|home|root|usr|var|Users)\//.test(bytes);
  expect(
    Object.entries(filesIn(FIXTURES))
      .filter(isAbsolute)
      .map(([name]) => name),
  ).toEqual([]);
});

test.each(KINDS)('a released %s scenario opens with every key', async (kind) => {
  const path = fixture(`scenarios/${kind}.yaml`);
  expect(await loadScenario(path)).toMatchObject(parse(readFileSync(path, 'utf8')));
});

describe('a released field file', () => {
  /** GRASP's files print ten digits, and the others more. */
  const PRINTED_DB = -160;
  /** The directions in one order, each with its mean values, since cuts have their own order and repeat the axis. */
  function byDirection(u, v, columns) {
    const place = (i) => `${Math.round(1e6 * u[i])} ${Math.round(1e6 * v[i])}`;
    const groups = groupsOf([...u.keys()], place).sort(([a], [b]) => (place(a) < place(b) ? -1 : 1));
    const means = (values) => groups.map((rows) => rows.reduce((total, i) => total + values[i], 0) / rows.length);
    return [groups.map(([i]) => place(i)), ...columns.map(({ re, im }) => ({ re: means(re), im: means(im) }))];
  }

  test.each([
    ['far.csv', 'far.csv'],
    ['far.npz', 'far.csv'],
    ['far.grd', 'far.csv'],
    ['near.csv', 'near.csv'],
    ['near.cut', 'near.csv'],
  ])('%s opens with every sample of %s, in both polarisations', async (name, twin) => {
    const table = contentsAt(fixture(`fields/${twin}`));
    const options = { polarization: 'x', ...(name.endsWith('.cut') && { range: 60, frequency: 10e9 }) };
    const { field, frequency } = await readField(readFileSync(fixture(`fields/${name}`)), name, options);
    const { u, v, range } = field.samples;
    const [directions, co, cross] = byDirection(u, v, [field.co, field.cross]);
    const written = byDirection(table.u, table.v, [table, { re: table.cross_re, im: table.cross_im }]);
    expect(directions).toEqual(written[0]);
    expect(errorDb(co, written[1])).toBeLessThan(PRINTED_DB);
    expect(errorDb(cross, written[2])).toBeLessThan(PRINTED_DB);
    expect(new Set(range)).toEqual(new Set(table.range_m));
    expect(frequency).toBe(10e9);
  });
});

test("the released goldens and results hold, and a cylinder's scan keeps its noise", async () => {
  const { run, path } = project();
  const { scenarios } = JSON.parse((await run('golden scenarios --out made --json')).stdout);
  const moved = scenarios.map(({ scenario, passed, moves }) => [
    scenario,
    passed,
    ...new Set(moves.map(({ method }) => method)),
  ]);
  expect(moved).toEqual([
    ['cylinder', true],
    ['line', true],
    ['reflector', true],
  ]);
  expectAsReleased(...[path('made/reflector/fft/surface.csv'), fixture('result/surface.csv')].map(contentsAt));
  for (const kind of KINDS)
    expectAsReleased(readJson(path(`made/${kind}/result.json`)), readJson(fixture(`result/${kind}.json`)));
  const [today, released] = [path('made/cylinder/scan.csv'), fixture('scan/scan.csv')].map(contentsAt);
  expectAsReleased(today, released);
  for (const part of ['ez', 'ephi']) {
    const valuesOf = (scan) => ({ re: scan[`${part}_re`], im: scan[`${part}_im`] });
    expect(errorDb(valuesOf(today), valuesOf(released))).toBeLessThan(SAME_FIELD_DB);
  }
});

test('each figure of a released golden is read and compared', async () => {
  const { path } = project();
  const golden = readJson(path('golden/line.golden.json'));
  const moved = Object.entries(golden.results).flatMap(([method, metrics]) =>
    Object.keys(metrics).map((metric) => ((metrics[metric] = 2 * metrics[metric] + 1), `${method} ${metric}:`)),
  );
  writeFileSync(path('golden/line.golden.json'), JSON.stringify(golden));
  const { message } = await assertGolden(path('scenarios/line.yaml'), { folder: path('golden') }).catch(
    (error) => error,
  );
  expect(message.match(/^\w+ \w+:/gm).slice(1)).toEqual(moved);
});
