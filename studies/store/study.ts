import { canonical, isKeyed } from '../../formats/json.js';
import { keyName, type KeyPath } from '../../harness/scenario/key-paths.js';
import type { Expectation } from '../../model/scenario.generated.js';
import { sha256 } from '../../platform/checksum.js';
import type { PoolOptions } from '../../platform/pool.js';

/** A sweep or a dataset: long work that is done in parts, which can be resumed, shared out and merged. */
export interface Study<Recipe = unknown> {
  type: 'sweep' | 'dataset';
  /** The release that computes it. Another might round differently. */
  holodish: string;
  /** All that the numbers depend on. */
  recipe: Recipe;
  /** The draws of each variant, or the samples. It may grow, since draw i does not depend on it. */
  size: number;
  name: string;
  description?: string;
  expect?: Expectation[];
}

/** The unit of work and of storage. Its limits depend on neither the threads nor the shards. */
export interface Part {
  /** Ends in the numbers of its first and last draws. */
  name: string;
  /** The file that holds its data, where its record does not. */
  file?: string;
  /** The draws from `from` up to, but without, `to`. */
  from: number;
  to: number;
  /** The reconstructed maps or the samples in it, for showing progress. */
  draws: number;
}

/** Where a part is stored, and the identity of the study that it belongs to. */
export interface Place {
  folder: string;
  id: string;
}

/** What sweeps and datasets do differently. */
export interface StudyType<Recipe, OwnPart extends Part> {
  parts(study: Study<Recipe>): OwnPart[];
  pool: Omit<PoolOptions, 'threads'>;
  /** What a worker needs to compute and store a part. */
  taskOf(study: Study<Recipe>, part: OwnPart, place: Place): object;
}

/** The digits of a draw's number in a part's name, so that names sort in order. They hold the largest study. */
export const DRAW_DIGITS = 7;

export function partName(stem: string, from: number, to: number): string {
  return [stem, ...[from, to - 1].map((draw) => String(draw).padStart(DRAW_DIGITS, '0'))].join('-');
}

/** Studies of one identity give the same numbers, so their parts may be mixed. */
export function identityOf({ type, holodish, recipe }: Study): string {
  return sha256(canonical({ type, holodish, recipe }));
}

/** What a message leaves out of a long value: all after its first 60 characters. */
const TAIL_OF_LONG_VALUE = /(?<=^.{60}).+/;

function firstDifference(before: unknown, now: unknown, path: KeyPath): string | undefined {
  if (canonical(before) === canonical(now)) return undefined;
  const areLists = Array.isArray(before) && Array.isArray(now) && before.length === now.length;
  if (areLists || (isKeyed(before) && isKeyed(now))) {
    const [old, fresh] = [before, now] as Record<string, unknown>[];
    for (const key of Object.keys({ ...old, ...fresh })) {
      const difference = firstDifference(old[key], fresh[key], [...path, areLists ? Number(key) : key]);
      if (difference) return difference;
    }
  }
  const shown = (value: unknown): string =>
    value === undefined ? 'absent' : JSON.stringify(value).replace(TAIL_OF_LONG_VALUE, '…');
  return `${keyName(path)} is ${shown(before)} there and ${shown(now)} here`;
}

/** Why the parts of one study may not be mixed with those of another, if they may not. */
export function mismatch(there: Study, here: Study): string | undefined {
  if (there.type !== here.type) return `holds a ${there.type}, not a ${here.type}`;
  if (there.holodish !== here.holodish)
    return `holds a ${there.type} made by holodish ${there.holodish}, not by ${here.holodish}`;
  const difference = firstDifference(there.recipe, here.recipe, []);
  return difference && `holds a different ${there.type}: ${difference}`;
}
