import { appendFileSync, rmSync, writeFileSync } from 'node:fs';
import { afterAll, describe, expect, test } from 'vitest';
import { listNpz, readNpzArray } from '../../formats/npz.js';
import { PACKAGE_VERSION } from '../../platform/package.js';
import { readStudy } from '../../studies/store/folder.js';
import { errorDb } from '../support.js';
import { STUDY_LINES } from './command-lines.js';
import { contentsOf } from './outcome.js';
import { expectAsReleased, project, SAME_FIELD_DB } from './support.js';
import { filesIn, fixture, readJson, stopRunner } from './workspace.js';

afterAll(stopRunner);

const RESULTS = { sweep: ['result.json', 'draws.csv', 'summary.csv', 'report.html'], dataset: ['manifest.json'] };

/** The folder has the released study's parts, byte for byte, and results that say all that the released ones do. */
function expectReleasedStudy(folder, type) {
  const today = filesIn(folder);
  for (const [name, bytes] of Object.entries(filesIn(fixture(`studies/${type}`)))) {
    if (RESULTS[type].includes(name)) expectAsReleased(contentsOf(name, today[name]), contentsOf(name, bytes));
    else expect(String(today[name]?.toString('latin1')), name).toBe(bytes.toString('latin1'));
  }
}

async function expectRefusal({ run, path }, line, message) {
  const before = filesIn(path());
  const { status, stderr } = await run(line);
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  const after = filesIn(path());
  expect(Object.keys(after)).toEqual(Object.keys(before));
  expect(Object.keys(after).filter((name) => !after[name].equals(before[name]))).toEqual([]);
}

const ADDS_NO_PARTS = /made by holodish 0\.1\.0, to which .* adds no parts[^]*Continue it with holodish 0\.1\.0/;

describe.each([
  { type: 'sweep', grow: '--repeats 3', part: 'parts/variant-2-draws-0000001-0000001.record' },
  { type: 'dataset', grow: '--count 4', part: 'samples-0000002-0000002.npz' },
])('a $type that the release stored', ({ type, grow, part }) => {
  const folder = `studies/${type}`;

  test.each([
    ['merge', `merge ${folder}`],
    ['its folder', `${type} ${folder}`],
    ['the command that made it', `${STUDY_LINES[type]} --out ${folder}`],
  ])('is verified and reported by %s', async (_, line) => {
    const { run, path } = project();
    for (const name of RESULTS[type]) rmSync(path(folder, name));
    const { status, stderr } = await run(line);
    expect(status, stderr).toBe(0);
    expectReleasedStudy(path(folder), type);
  });

  test('is merged from its shards', async () => {
    const { run, path } = project();
    expect((await run(`merge ${folder}-shard-1 ${folder}-shard-2 --out joined`)).status).toBe(0);
    expectReleasedStudy(path('joined'), type);
  });

  test('does not grow', async () => {
    await expectRefusal(project(), `${type} ${folder} ${grow}`, ADDS_NO_PARTS);
  });

  test('has a damaged part named, and not computed again', async () => {
    const copy = project();
    appendFileSync(copy.path(folder, part), '!');
    await expectRefusal(copy, `${STUDY_LINES[type]} --out ${folder}`, `${part} is damaged\nNothing was changed`);
  });
});

describe('a stored study of the release', () => {
  test.each([
    ['another shard', 'sweep studies/sweep-shard-1 --shard 2/3'],
    ['Slurm jobs', 'dataset studies/dataset-shard-1 --slurm'],
  ])('takes no parts from %s', async (_, line) => {
    await expectRefusal(project(), line, ADDS_NO_PARTS);
  });

  test('still tells another study from its own', async () => {
    const line = `${STUDY_LINES.dataset.replace('--seed 7', '--seed 8')} --out studies/dataset`;
    await expectRefusal(project(), line, /holds a different dataset: seed is 7 there and 8 here/);
  });

  test('has a finished shard verified', async () => {
    const { stdout } = await project().run(`${STUDY_LINES['sweep-shard-1']} --out studies/sweep-shard-1 --json`);
    expect(JSON.parse(stdout)).toMatchObject({ shard: 1, computed: 0, kept: 2 });
  });

  test("is not merged with today's shards, and a merge names the release that can fill its gaps", async () => {
    const copy = project();
    expect((await copy.run(`${STUDY_LINES['sweep-shard-2']} --out new`)).status).toBe(0);
    await expectRefusal(copy, 'merge studies/sweep-shard-1 new --out joined', /cannot be merged.* not by 0\.1\.0/);
    await expectRefusal(copy, 'merge studies/sweep-shard-1', /again for i = 2 with holodish 0\.1\.0/);
  });

  test('gets back a damaged study file from the command that made it', async () => {
    const { run, path } = project();
    writeFileSync(path('studies/dataset/holodish.study'), '{');
    expect((await run(`${STUDY_LINES.dataset} --out studies/dataset`)).status).toBe(0);
    expectReleasedStudy(path('studies/dataset'), 'dataset');
    expect(readJson(path('studies/dataset/manifest.json')).holodish).toBe('0.1.0');
  });

  test('reports the draws on which a solver failed, and does not try them again', async () => {
    const { run, path } = project();
    writeFileSync(path('mended'), '');
    const { status, stderr } = await run(`${STUDY_LINES['sweep-failed']} --out studies/sweep-failed`);
    expect([status, stderr]).toEqual([1, expect.stringContaining('failed draws included')]);
    expect(filesIn(path('studies/sweep-failed/parts'))).toEqual(filesIn(fixture('studies/sweep-failed/parts')));
  });
});

describe("computed anew in another folder, under today's release,", () => {
  test('the sweep gives the same draws', async () => {
    const { run, path } = project();
    expect((await run('sweep studies/sweep --threads 1 --out new')).status).toBe(0);
    expect(readStudy(path('new')).holodish).toBe(PACKAGE_VERSION);
    expectAsReleased(readJson(path('new/result.json')), readJson(fixture('studies/sweep/result.json')));
  });

  test('the dataset gives the same seeds and arrays, and the stored ones open whole', async () => {
    const { run, path } = project();
    expect((await run(`${STUDY_LINES.dataset} --out new`)).status).toBe(0);
    const [today, released] = [path('new'), fixture('studies/dataset')].map(filesIn);
    const [manifest, releasedManifest] = [today, released].map((files) => JSON.parse(files['manifest.json']));
    expectAsReleased(manifest, releasedManifest);
    expect(manifest).toMatchObject({ holodish: PACKAGE_VERSION, seeds: releasedManifest.seeds });
    for (const { file } of releasedManifest.shards) {
      expect(listNpz(released[file])).toEqual(Object.keys(releasedManifest.arrays));
      for (const name of listNpz(released[file])) {
        const [now, then] = [today, released].map((files) => readNpzArray(files[file], name, 1000));
        expect(now.shape, name).toEqual(then.shape);
        expect([...now.re].map(Number.isNaN), name).toEqual([...then.re].map(Number.isNaN));
        expect(errorDb(withoutGaps(now), withoutGaps(then)), name).toBeLessThan(SAME_FIELD_DB);
      }
    }
  });
});

/** An array as complex values, with 0 for a lost sample. */
function withoutGaps({ re, im = re.map(() => 0) }) {
  return { re: re.map((value) => value || 0), im: im.map((value) => value || 0) };
}
