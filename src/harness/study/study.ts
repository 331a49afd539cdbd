import { createHash } from 'node:crypto';
import type { Expectation } from '../../model/scenario.generated.js';
import { keyName } from '../scenario/schema-faults.js';
import type { KeyPath } from '../scenario/parse.js';
import type { RunTask } from '../pool.js';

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
export interface StudyType<Recipe, Piece extends Part> {
  parts(study: Study<Recipe>): Piece[];
  /** Whether the workers are processes, not threads. */
  inProcesses?: boolean;
  /** Has a worker compute and store a part. */
  compute(run: RunTask, study: Study<Recipe>, part: Piece, place: Place): Promise<void>;
}

export function partName(stem: string, from: number, to: number): string {
  return [stem, ...[from, to - 1].map((draw) => String(draw).padStart(7, '0'))].join('-');
}

export function sha256(contents: string | Uint8Array): string {
  return createHash('sha256').update(contents).digest('hex');
}

export function isKeyed(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** JSON with its keys in order, so that equal values give equal text. */
export function canonical(value: unknown): string {
  return JSON.stringify(value ?? null, (_key, inner: unknown) =>
    isKeyed(inner) ? Object.fromEntries(Object.entries(inner).sort(([a], [b]) => (a < b ? -1 : 1))) : inner,
  );
}

/** Studies of one identity give the same numbers, so their parts may be mixed. */
export function identityOf({ type, holodish, recipe }: Study): string {
  return sha256(canonical({ type, holodish, recipe }));
}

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
    value === undefined ? 'absent' : JSON.stringify(value).replace(/(?<=^.{60}).+/, '…');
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
