import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, rmSync, statSync, truncateSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { CLI, DATASET, flipByte, RANDOM, SWEPT, unbroken, workshop } from '../support.js';

describe.each([
  { type: 'sweep', scenario: SWEPT, command: 'sweep s.json --repeats 20', last: 'result.json' },
  { type: 'dataset', scenario: RANDOM, command: `${DATASET} --count 40`, last: 'manifest.json' },
])('a $type', ({ scenario, command, last }) => {
  it('that is killed leaves only whole files, and ends as an unbroken run on one thread does', async () => {
    const { run, tree, path } = workshop(scenario);
    const whole = await unbroken(scenario, command);
    const stored = () => (existsSync(path('broken/parts')) ? readdirSync(path('broken/parts')).length : 0);
    for (const parts of [3, 8]) {
      const running = run(`${command} --out broken`);
      while (stored() < parts && running.child.exitCode === null) await setTimeout(1);
      running.child.kill('SIGKILL');
      await running;
      const visible = Object.entries(tree('broken')).filter(([name]) => !name.endsWith('.partial'));
      expect(whole).toMatchObject(Object.fromEntries(visible));
    }
    const { status, stderr } = await run(`${command} --out broken --threads 2`);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Keeping the \d+ of \d+/)]);
    expect(tree('broken')).toEqual(whole);
    expect(whole).toHaveProperty([last]);
  });
});

describe('a folder', () => {
  it('on a full disk holds nothing half written, and is completed once there is room', async () => {
    const { run, tree, cwd, path } = workshop(RANDOM);
    const command = `${DATASET} --count 11 --out disk/set --threads 1`;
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
    const [whole] = await Promise.all([unbroken(RANDOM, `${DATASET} --count 11`), run(command)]);
    expect(left).not.toHaveProperty(['manifest.json']);
    expect(whole).toMatchObject(left);
    expect(tree('disk/set')).toEqual(whole);
  });

  it('that is deleted along with the working folder stops the run with an error', async () => {
    const { run, cwd, path } = workshop(SWEPT);
    const running = run('sweep s.json --repeats 1000 --out gone', { timeout: 30_000, killSignal: 'SIGKILL' });
    while (!existsSync(path('gone/parts')) && running.child.exitCode === null) await setTimeout(1);
    running.child.kill('SIGSTOP');
    rmSync(cwd, { recursive: true, maxRetries: 3 });
    running.child.kill('SIGCONT');
    const { status, stderr } = await running;
    expect([status, stderr]).toEqual([2, expect.stringMatching(/cannot .* gone.*: no such file or folder/)]);
  });

  it('whose path leads through a file is bad input', async () => {
    const { status, stderr } = await workshop(SWEPT).run('sweep s.json/inside');
    expect([status, stderr]).toEqual([2, expect.stringContaining('a part of the path is a file')]);
  });

  it('has its damaged files named and made again, and keeps the rest as it grows', async () => {
    const { run, tree, path } = workshop(RANDOM);
    const [whole] = await Promise.all([
      unbroken(RANDOM, `${DATASET} --count 11`),
      run(`${DATASET} --count 9 --out set`),
    ]);
    const kept = statSync(path('set/samples-0000006-0000007.npz'));
    flipByte(path('set/samples-0000000-0000001.npz'), 5000);
    truncateSync(path('set/parts/samples-0000002-0000003.record'), 100);
    rmSync(path('set/samples-0000004-0000005.npz'));
    flipByte(path('set/holodish.study'), 200);
    const { stderr } = await run(`${DATASET} --count 11 --out set`);
    expect(stderr).toMatch(/0001.npz is damaged.*\n.*0003.record is damaged.*\n.*0005.npz is missing/);
    expect(statSync(path('set/samples-0000006-0000007.npz')).ino).toBe(kept.ino);
    expect(tree('set')).toEqual(whole);
  });

  it('survives two runs at once, and of two different ones takes only one', async () => {
    const { run, tree, write, text } = workshop(SWEPT);
    const twins = await Promise.all([1, 2].map(() => run('sweep s.json --out both')));
    expect(twins.map(({ status }) => status)).toEqual([0, 0]);
    expect(tree('both')).toEqual(await unbroken(SWEPT, 'sweep s.json'));
    write({ ...SWEPT, frequencyGHz: 9 }, 'other.json');
    const rivals = await Promise.all(['s.json', 'other.json'].map((file) => run(`sweep ${file} --out one`)));
    expect(rivals.map(({ status }) => status).sort()).toEqual([0, 2]);
    expect(text('one/draws.csv') === text('both/draws.csv')).toBe(rivals[0].status === 0);
  });
});
