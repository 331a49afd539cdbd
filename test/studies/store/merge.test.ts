import { describe, expect, it } from 'vitest';
import { parseShard } from '../../../studies/store/shards.js';
import { DATASET, flipByte, RANDOM, SWEPT, unbroken, workshop } from '../support.js';

describe('shards', () => {
  it('of a sweep, run at once in one folder, merge into the files of an unsharded run', async () => {
    const { run, tree } = workshop(SWEPT);
    const shard = (i) => run(`sweep s.json --out shared --shard ${i}/2`);
    await Promise.all([shard(1), shard(2)]);
    expect(tree('shared')).not.toHaveProperty(['result.json']);
    expect((await run('merge shared')).status).toBe(0);
    expect(tree('shared')).toEqual(await unbroken(SWEPT, 'sweep s.json'));
  });

  it('of a dataset, in separate folders, are named when missing or damaged, and merge once repeated', async () => {
    const { run, tree, path } = workshop(RANDOM);
    const command = `${DATASET} --count 11`;
    const shard = (i) => run(`${command} --out s${i} --shard ${i}/3`);
    await Promise.all([shard(1), shard(3)]);
    flipByte(path('s3/samples-0000010-0000010.npz'), 300);
    const gaps = await run('merge s1 s3 --out all');
    expect(gaps.status).toBe(2);
    expect(gaps.stderr).toMatch(/shard 2\/3 is missing.*\n.*shard 3\/3 is damaged: s3.samples-0000010-0000010.npz/);
    expect(gaps.stderr).not.toContain('shard 1/3');
    expect(tree('all')).not.toHaveProperty(['manifest.json']);
    await Promise.all([shard(2), shard(3)]);
    expect((await run('merge s3 s2 s1 --out all')).status).toBe(0);
    expect(tree('all')).toEqual(await unbroken(RANDOM, command));
  });

  it.each(['0/2', '3/2', '1', '1/2/3', '1.5/2', 'a/b'])('cannot be %s', (text) => {
    expect(() => parseShard(text)).toThrow('i from 1 to n');
  });
});
