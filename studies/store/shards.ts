import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../../model/input-error.js';
import { RECORDS } from './parts.js';
import { namesIn, remove, store } from './sealed.js';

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

const SPLIT = 'split-into-';

/** Leaves an empty file whose name lets a merge tell which shard a missing part belongs to. */
export function markSplit(folder: string, count: number): void {
  if (!splitsOf(folder).includes(count)) store(folder, { [join(RECORDS, SPLIT + count)]: '' });
}

/** The numbers of shards that a folder's study has been run in. */
export function splitsOf(folder: string): number[] {
  const names = existsSync(join(folder, RECORDS)) ? namesIn(join(folder, RECORDS)) : [];
  return names.filter((name) => name.startsWith(SPLIT)).map((name) => Number(name.slice(SPLIT.length)));
}

export function unmarkSplits(folder: string): void {
  for (const count of splitsOf(folder)) remove(join(folder, RECORDS, SPLIT + count));
}
