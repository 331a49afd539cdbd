import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../model/input-error.js';
import { namesIn, removeFile, writeDurably } from './disk.js';
import { RECORDS_FOLDER } from './parts.js';

/** One of several shares of a study's parts. */
export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

export function parseShard(text: string): Shard {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new InputError(`expected i/n with i from 1 to n, such as 1/4, found "${text}"`);
}

/** Parts are dealt in turn, so that costly variants spread over the shards and a study that grows keeps its deal. */
export function shardOf(part: number, count: number): number {
  return (part % count) + 1;
}

/** The parts that a shard is dealt, or all of them where the study is not split. */
export function partsOfShard<OwnPart>(parts: OwnPart[], shard: Shard | undefined): OwnPart[] {
  return parts.filter((_, i) => !shard || shardOf(i, shard.count) === shard.index);
}

const SPLIT_PREFIX = 'split-into-';

/** Leaves an empty file whose name lets a merge tell which shard a missing part belongs to. */
export function markSplit(folder: string, count: number): void {
  if (!splitsOf(folder).includes(count)) writeDurably(folder, { [join(RECORDS_FOLDER, SPLIT_PREFIX + count)]: '' });
}

/** The numbers of shards that a folder's study has been run in. */
export function splitsOf(folder: string): number[] {
  const names = existsSync(join(folder, RECORDS_FOLDER)) ? namesIn(join(folder, RECORDS_FOLDER)) : [];
  return names.filter((name) => name.startsWith(SPLIT_PREFIX)).map((name) => Number(name.slice(SPLIT_PREFIX.length)));
}

export function unmarkSplits(folder: string): void {
  for (const count of splitsOf(folder)) removeFile(join(folder, RECORDS_FOLDER, SPLIT_PREFIX + count));
}
