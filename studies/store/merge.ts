import { resolve } from 'node:path';
import { InputError } from '../../model/input-error.js';
import type { Monitor } from '../../model/monitor.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { claimFolder, readStudy } from './folder.js';
import { type Fault, inspectPart, savePart } from './parts.js';
import { shardOf, splitsOf } from './shards.js';
import { mismatch, type Part, type Place, type Study } from './study.js';

/** How many shards, and how many faults of each, a message lists. */
const MOST_SHARDS = 20;
const MOST_FAULTS = 3;

/** The study that all the folders hold shards of, at the greatest size that any has. */
export function commonStudy(folders: string[]): Study {
  const studies = folders.map(readStudy);
  studies.forEach((study, i) => {
    const reason = mismatch(study, studies[0]);
    if (reason) throw new InputError(`${folders[i]} cannot be merged with ${folders[0]}, since it ${reason}`);
  });
  return studies.reduce((largest, study) => (study.size > largest.size ? study : largest));
}

interface Gap extends Fault {
  index: number;
}

/** Brings a part into place from the first folder that has it whole, if possible without failures. Else says why not. */
function fetchPart(place: Place, part: Part, others: string[]): Fault | undefined {
  const faults: Fault[] = [];
  for (const folder of [place.folder, ...others]) {
    const found = inspectPart({ ...place, folder }, part);
    if (found.fault !== undefined) faults.push(found);
    else if (folder !== place.folder) savePart(place, part, found.record, found.contents);
    if (found.fault === undefined && !found.record.failed) return undefined;
  }
  return faults.length > others.length ? (faults.find(({ isDamage }) => isDamage) ?? faults[0]) : undefined;
}

function listed(items: string[], most: number, separator: string): string {
  const more = items.length - most;
  return [...items.slice(0, most), ...(more > 0 ? [`and ${more} more`] : [])].join(separator);
}

function describeGaps(gaps: Gap[], parts: number, count: number | undefined): string {
  const faultsOf = (some: Gap[]): string[] =>
    some.toSorted((a, b) => Number(b.isDamage) - Number(a.isDamage)).map(({ fault }) => fault);
  const heading = `cannot merge: ${gaps.length} of ${parts} parts are missing or damaged`;
  if (!count) {
    const lines = listed(faultsOf(gaps), MOST_SHARDS, '\n  ');
    return `${heading}\n  ${lines}\nRepeat the command that made the folder: it computes only what is lacking.`;
  }
  const shards = groupsOf(gaps, ({ index }) => shardOf(index, count))
    .map((own) => [shardOf(own[0].index, count), own] as const)
    .sort(([a], [b]) => a - b);
  const lines = shards.map(([shard, own]) => {
    const isAbsent = own.length === Math.ceil((parts - shard + 1) / count);
    const state = own.some(({ isDamage }) => isDamage) ? 'damaged' : isAbsent ? 'missing' : 'unfinished';
    return `shard ${shard}/${count} is ${state}: ${listed(faultsOf(own), MOST_FAULTS, ', ')}`;
  });
  const which = shards.map(([shard]) => shard).join(', ');
  return `${heading}\n  ${listed(lines, MOST_SHARDS, '\n  ')}\nRun --shard i/${count} again for i = ${which}, then merge again.`;
}

/**
 * Copies every whole part of the sources into `out`, which may be one of them. The sources are only read.
 * @throws InputError naming the shards that are missing or damaged.
 */
export function gather(study: Study, parts: Part[], sources: string[], out: string, monitor: Monitor): Place {
  const place = claimFolder(out, study);
  const others = sources.filter((folder) => resolve(folder) !== resolve(out));
  const gaps: Gap[] = [];
  parts.forEach((part, index) => {
    const fault = fetchPart(place, part, others);
    if (fault) gaps.push({ index, ...fault });
    monitor.progress('merging', index + 1, parts.length);
  });
  if (gaps.length === 0) return place;
  // Under two different splits, a part has no one shard.
  const splits = new Set([out, ...others].flatMap(splitsOf));
  throw new InputError(describeGaps(gaps, parts.length, splits.size === 1 ? [...splits][0] : undefined));
}
