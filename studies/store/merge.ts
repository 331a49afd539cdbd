import { resolve } from 'node:path';
import { InputError } from '../../model/input-error.js';
import type { Monitor } from '../../model/monitor.js';
import { groupsOf } from '../../numerics/basics/groups.js';
import { abridged, MOST_FAULTS_LISTED } from './abridged.js';
import { claimFolder, readStudy } from './folder.js';
import { type PartFault, inspectPart, savePart } from './parts.js';
import { isOfThisRelease } from './release.js';
import { shardOf, splitsOf } from './shards.js';
import { mismatch, type Part, type Place, type Study } from './study.js';

const MOST_SHARDS_LISTED = 20;

/** The study that all the folders hold shards of, at the greatest size that any has. */
export function commonStudy(folders: string[]): Study {
  const studies = folders.map(readStudy);
  studies.forEach((study, i) => {
    const reason = mismatch(study, studies[0]);
    if (reason) throw new InputError(`${folders[i]} cannot be merged with ${folders[0]}, since it ${reason}`);
  });
  return studies.reduce((largest, study) => (study.size > largest.size ? study : largest));
}

/** A part that no folder has whole, with its place among the study's parts. */
interface Gap extends PartFault {
  index: number;
}

/** Brings a part into place from the first folder that has it whole, if possible without failures. Else says why not. */
function fetchPart(place: Place, part: Part, others: string[]): PartFault | undefined {
  const faults: PartFault[] = [];
  for (const folder of [place.folder, ...others]) {
    const found = inspectPart({ ...place, folder }, part);
    if (found.fault !== undefined) faults.push(found);
    else if (folder !== place.folder) savePart(place, part, found.record, found.contents);
    if (found.fault === undefined && !found.record.failed) return undefined;
  }
  return faults.length > others.length ? (faults.find(({ isDamage }) => isDamage) ?? faults[0]) : undefined;
}

function describeGaps(study: Study, gaps: Gap[], partCount: number, shardCount: number | undefined): string {
  const faultsOf = (some: Gap[]): string[] =>
    some.toSorted((a, b) => Number(b.isDamage) - Number(a.isDamage)).map(({ fault }) => fault);
  const heading = `cannot merge: ${gaps.length} of ${partCount} parts are missing or damaged`;
  const withItsRelease = isOfThisRelease(study) ? '' : ` with holodish ${study.holodish}`;
  if (!shardCount) {
    const lines = abridged(faultsOf(gaps), MOST_SHARDS_LISTED, '\n  ');
    return `${heading}\n  ${lines}\nRepeat the command that made the folder${withItsRelease}: it computes only what is lacking.`;
  }
  const shards = groupsOf(gaps, ({ index }) => shardOf(index, shardCount))
    .map((own) => [shardOf(own[0].index, shardCount), own] as const)
    .sort(([a], [b]) => a - b);
  const lines = shards.map(([shard, own]) => {
    const partsDealt = Math.ceil((partCount - shard + 1) / shardCount);
    const isAbsent = own.length === partsDealt;
    const state = own.some(({ isDamage }) => isDamage) ? 'damaged' : isAbsent ? 'missing' : 'unfinished';
    return `shard ${shard}/${shardCount} is ${state}: ${abridged(faultsOf(own), MOST_FAULTS_LISTED, ', ')}`;
  });
  const which = shards.map(([shard]) => shard).join(', ');
  return `${heading}\n  ${abridged(lines, MOST_SHARDS_LISTED, '\n  ')}\nRun --shard i/${shardCount} again for i = ${which}${withItsRelease}, then merge again.`;
}

/**
 * Copies every whole part of the sources into `out`, which may be one of them. The sources are only read.
 * @throws InputError naming the shards that are missing or damaged.
 */
export function mergeFolders(study: Study, parts: Part[], sources: string[], out: string, monitor: Monitor): Place {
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
  throw new InputError(describeGaps(study, gaps, parts.length, splits.size === 1 ? [...splits][0] : undefined));
}
