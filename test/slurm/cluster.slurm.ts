// Needs the cluster that scripts/slurm-node.sh starts: run it with "npm run test:slurm".
import { execFileSync } from 'node:child_process';
import { existsSync, writeFileSync } from 'node:fs';
import { beforeAll, describe, expect, it } from 'vitest';
import { RANDOM, SWEPT, workshop } from '../studies/support.js';

const slurm = (...words) => execFileSync(words[0], words.slice(1), { encoding: 'utf8' });
const jobState = (id) => slurm('scontrol', 'show', 'job', id).match(/JobState=(\w+)/)[1];
const drained = () => expect.poll(() => slurm('squeue', '--noheader'), { timeout: 240_000, interval: 250 }).toBe('');

// Without this guard, a run on a real cluster's login node would submit to that cluster.
beforeAll(() => expect(process.env.SLURM_CONF ?? '', 'run this with "npm run test:slurm"').toContain('holodish-slurm'));

describe('on a real Slurm', () => {
  it('a dataset in a folder with an odd name is that of an unsharded run', async () => {
    const { run, tree, text } = workshop(RANDOM);
    const out = `it's "100%j" $HOME`;
    const command = ['dataset', 's.json', '--count=20', '--per-file=3', '--seed=7'];
    const { stdout } = await run([...command, '--out', out, '--slurm', '--shards=3', '--threads=2', '--json']);
    await Promise.all([drained(), run([...command, '--out=whole'])]);
    const { arrayJob, mergeJob } = JSON.parse(stdout);
    expect(jobState(mergeJob)).toBe('COMPLETED');
    expect(text(out, `slurm/shard-${arrayJob}-2.log`)).toContain('shard 2/3 is done');
    expect(tree(out)).toEqual(tree('whole'));
  });

  it('the merge of a sweep names a cancelled shard, and a second submission completes it', async () => {
    const { run, tree, text, path } = workshop({ ...SWEPT, repeats: 2 });
    const grid = Array.from({ length: 441 }, (_, i) => `${(i % 21) / 10 - 1},${Math.floor(i / 21) / 10 - 1},0,0.01\n`);
    writeFileSync(path('flat.csv'), `x_m,y_m,dz_mm,area_m2\n${grid.join('')}`);
    writeFileSync(path('flat map.sh'), 'cp flat.csv "$1/surface.csv"');
    const solver = ['--solver', `sh 'flat map.sh' {out}`];
    const flags = [...solver, '--slurm', '--shards=3', '--json'];
    const first = JSON.parse((await run(['sweep', 's.json', '--out=out', ...flags, '--sbatch=--hold'])).stdout);
    slurm('scancel', `${first.arrayJob}_2`);
    slurm('scontrol', 'release', `${first.arrayJob}_1,${first.arrayJob}_3,${first.mergeJob}`);
    await drained();
    expect(jobState(first.mergeJob)).toBe('FAILED');
    expect(text(`out/slurm/merge-${first.mergeJob}.log`)).toContain('shard 2/3 is missing');
    expect(existsSync(path('out/result.json'))).toBe(false);
    const second = JSON.parse((await run(['sweep', 'out', ...flags])).stdout);
    await Promise.all([drained(), run(['sweep', 's.json', '--out=whole', ...solver])]);
    expect(jobState(second.mergeJob)).toBe('COMPLETED');
    expect(text('out/summary.csv')).toContain('external,mapErrorRmsMm');
    expect(tree('out')).toEqual(tree('whole'));
  });

  it("sbatch's refusal reaches the user", async () => {
    const { status, stderr } = await workshop(SWEPT).run('sweep s.json --slurm --sbatch=--partition=absent');
    expect([status, stderr]).toEqual([2, expect.stringMatching(/sbatch refused the job.*partition/s)]);
  });
});
