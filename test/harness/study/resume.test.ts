import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, truncateSync, writeFileSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { CLI, flipByte, RANDOM, SWEPT, workshop } from './support.js';

const DATASET = 'dataset s.json --pixels 16 --per-file 2';

describe.each([
  { type: 'sweep', scenario: SWEPT, command: 'sweep s.json --repeats 40', last: 'result.json' },
  { type: 'dataset', scenario: RANDOM, command: `${DATASET} --count 60`, last: 'manifest.json' },
])('a $type', ({ scenario, command, last }) => {
  it('that is killed leaves only whole files, and ends as an unbroken run on one thread does', async () => {
    const { run, tree, path } = workshop(scenario);
    await run(`${command} --out whole --threads 1`);
    const whole = tree('whole');
    const stored = () => (existsSync(path('broken/parts')) ? readdirSync(path('broken/parts')).length : 0);
    for (const parts of [2, 9]) {
      const running = run(`${command} --out broken --threads 2`);
      while (stored() < parts && running.child.exitCode === null) await setTimeout(1);
      running.child.kill('SIGKILL');
      await running;
      const visible = Object.entries(tree('broken')).filter(([name]) => !name.endsWith('.partial'));
      expect(whole).toMatchObject(Object.fromEntries(visible));
    }
    const { status, stderr } = await run(`${command} --out broken --threads 3`);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Keeping the \d+ of \d+/)]);
    expect(tree('broken')).toEqual(whole);
    expect(whole).toHaveProperty([last]);
  });
});

describe('a folder', () => {
  it('on a full disk holds nothing half written, and is completed once there is room', async () => {
    const { run, tree, cwd, path } = workshop(RANDOM);
    const command = `${DATASET} --count 12 --out disk/set`;
    mkdirSync(path('disk'));
    const mount = (options) => spawnSync('mount', ['-t', 'tmpfs', '-o', options, 'tmpfs', path('disk')]).status === 0;
    // Where mounting is not allowed, a limit on the size of files stands in.
    const isMounted = mount('size=128k');
    if (isMounted) onTestFinished(() => void spawnSync('umount', [path('disk')]));
    const limit = isMounted ? '' : 'ulimit -f 16;';
    const full = spawnSync('sh', ['-c', `${limit} exec "$@"`, '-', process.execPath, CLI, ...command.split(' ')], {
      cwd,
    });
    expect(full.status).toBe(2);
    expect(String(full.stderr)).toMatch(/cannot write .*: the (disk is full|file would be larger)/);
    const left = tree('disk/set');
    if (isMounted) mount('remount,size=4m');
    await Promise.all([run(command), run(`${DATASET} --count 12 --out whole`)]);
    expect(left).not.toHaveProperty(['manifest.json']);
    expect(tree('whole')).toMatchObject(left);
    expect(tree('disk/set')).toEqual(tree('whole'));
  });

  it('has its damaged files named and made again, and keeps the rest as it grows', async () => {
    const { run, tree, path } = workshop(RANDOM);
    await Promise.all([run(`${DATASET} --count 9 --out set`), run(`${DATASET} --count 12 --out whole`)]);
    const kept = statSync(path('set/samples-0000006-0000007.npz'));
    flipByte(path('set/samples-0000000-0000001.npz'), 5000);
    truncateSync(path('set/parts/samples-0000002-0000003.record'), 100);
    rmSync(path('set/samples-0000004-0000005.npz'));
    flipByte(path('set/holodish.study'), 200);
    const { stderr } = await run(`${DATASET} --count 12 --out set`);
    expect(stderr).toMatch(/0001.npz is damaged.*\n.*0003.record is damaged.*\n.*0005.npz is missing/);
    expect(statSync(path('set/samples-0000006-0000007.npz')).ino).toBe(kept.ino);
    expect(tree('set')).toEqual(tree('whole'));
  });

  it('survives two runs at once, and of two different ones takes only one', async () => {
    const { run, tree, write, text } = workshop(SWEPT);
    const twins = await Promise.all(['both', 'both', 'alone'].map((out) => run(`sweep s.json --out ${out}`)));
    expect(twins.map(({ status }) => status)).toEqual([0, 0, 0]);
    expect(tree('both')).toEqual(tree('alone'));
    write({ ...SWEPT, frequencyGHz: 9 }, 'other.json');
    const rivals = await Promise.all(['s.json', 'other.json'].map((file) => run(`sweep ${file} --out one`)));
    expect(rivals.map(({ status }) => status).sort()).toEqual([0, 2]);
    expect(text('one/draws.csv') === text('alone/draws.csv')).toBe(rivals[0].status === 0);
  });

  it('that holodish did not make is left as it is', async () => {
    const { run, path, tree } = workshop(RANDOM);
    mkdirSync(path('mine'));
    writeFileSync(path('mine/manifest.json'), '{}');
    const before = tree('mine');
    const { status, stderr } = await run(`${DATASET} --count 2 --out mine`);
    expect([status, stderr]).toEqual([2, expect.stringContaining('mine already holds manifest.json')]);
    expect(tree('mine')).toEqual(before);
  });
});
