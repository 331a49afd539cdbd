import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkSbatchOptions } from '../../studies/slurm.js';
import { SWEPT, unbroken, workshop } from './support.js';

/** Keeps the words of call n in the file call-n, and answers with the job id 40 + n. It refuses the call named in REFUSE. */
const MOCK = `#!/bin/sh
n=1; while [ -e call-$n ]; do n=$((n + 1)); done
printf '%s\\n' "$@" > call-$n
[ "$REFUSE" = $n ] && echo 'invalid partition' >&2 && exit 1
echo "4$n;cluster"
`;

function withMock() {
  const shop = workshop(SWEPT);
  mkdirSync(shop.path('bin'));
  writeFileSync(shop.path('bin/sbatch'), MOCK, { mode: 0o755 });
  return { ...shop, env: { PATH: shop.path('bin') } };
}

describe('--slurm', () => {
  it('submits an array and a dependent merge, whose scripts survive odd paths and an edited scenario', async () => {
    const { run, env, text, tree, write } = withMock();
    const out = `it's "100%" $HOME`;
    const flags = ['--slurm', '--shards=2', '--threads=3', '--sbatch=--time=5', '--sbatch=--comment=a b', '--json'];
    const { stdout } = await run(['sweep', 's.json', '--out', out, ...flags], { env });
    expect(JSON.parse(stdout)).toMatchObject({ shards: 2, arrayJob: '41', mergeJob: '42' });
    const [array, merge] = ['call-1', 'call-2'].map((name) => text(name).trim().split('\n'));
    expect(array).toEqual(expect.arrayContaining(['--array=1-2', '--cpus-per-task=3', '--time=5', '--comment=a b']));
    expect(merge).toEqual(expect.arrayContaining(['--dependency=afterany:41', '--time=5']));
    write({ ...SWEPT, frequencyGHz: 9 });
    const job = (words, env) => spawnSync('/bin/sh', [words.at(-1)], { cwd: '/', env }).status;
    expect([job(array, { SLURM_ARRAY_TASK_ID: 2 }), job(array, { SLURM_ARRAY_TASK_ID: 1 }), job(merge, {})]).toEqual([
      0, 0, 0,
    ]);
    expect(tree(out)).toEqual(await unbroken(SWEPT, 'sweep s.json'));
  });

  it("keeps within Slurm's default array size, throttles, and stays on the cluster that took the first job", async () => {
    const { run, env, text, write } = withMock();
    write({ ...SWEPT, repeats: 100_000 });
    const { status, stderr } = await run('sweep s.json --slurm --shards 1100 --most-running 20 --out a', { env });
    expect(status, stderr).toBe(0);
    const [first, second, merge] = [1, 2, 3].map((call) => text(`call-${call}`).trim().split('\n'));
    expect(first).toContain('--array=1-1000%20');
    expect(second).toEqual(
      expect.arrayContaining(['--array=1-100%20', '--clusters=cluster', '--dependency=afterany:41', '1000']),
    );
    expect(merge).toEqual(expect.arrayContaining(['--clusters=cluster', '--dependency=afterany:41:42']));
    expect(text('a/slurm/shard-of-1100.sh')).toContain('SLURM_CPUS_ON_NODE');
  });

  it('says what is queued when sbatch refuses the merge, and when there is no sbatch', async () => {
    const { run, env, cwd } = withMock();
    const [refused, absent] = await Promise.all([
      run('sweep s.json --slurm --out a', { env: { ...env, REFUSE: 2 } }),
      run('sweep s.json --slurm --out b', { env: { PATH: cwd } }),
    ]);
    expect([refused.status, absent.status]).toEqual([2, 2]);
    expect(refused.stderr).toMatch(/invalid partition\n.*queued as job 41.*holodish merge 'a'/);
    expect(absent.stderr).toContain('cannot run sbatch: it is not on the PATH');
  });

  it.each(['time=5', '--time 5', '--array=1-3', '--wrap=ls'])('refuses the option %s', (option) => {
    expect(() => checkSbatchOptions([option])).toThrow('--sbatch');
  });
});
