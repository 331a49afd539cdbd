import type { Monitor } from '../../model/monitor.js';
import { sum } from '../../numerics/statistics/moments.js';
import { withPool } from '../../platform/pool.js';
import { inspectPart } from './parts.js';
import { markSplit, partsOfShard, type Shard } from './shards.js';
import type { Part, Place, Study, StudyType } from './study.js';

export interface SharingOptions {
  threads: number;
  shard?: Shard;
  monitor: Monitor;
}

/** The draws that a run computed, and those that it found stored. */
export interface Tally {
  computed: number;
  kept: number;
}

export const drawsIn = (parts: Part[]): number => sum(parts.map(({ draws }) => draws));

function partsToCompute<OwnPart extends Part>(parts: OwnPart[], place: Place, monitor: Monitor): OwnPart[] {
  return parts.filter((part, i) => {
    const found = inspectPart(place, part);
    monitor.progress('checking', i + 1, parts.length);
    if (found.fault !== undefined && found.isDamage) monitor.notice(`${found.fault}: computing it again.`);
    return found.fault !== undefined || found.record.failed;
  });
}

/** Computes those parts of a study, or of one shard of it, that its folder lacks. Counts their draws. */
export async function computeMissingParts<Recipe, OwnPart extends Part>(
  type: StudyType<Recipe, OwnPart>,
  study: Study<Recipe>,
  place: Place,
  { threads, shard, monitor }: SharingOptions,
): Promise<Tally> {
  const share = partsOfShard(type.parts(study), shard);
  if (shard) markSplit(place.folder, shard.count);
  const waiting = partsToCompute(share, place, monitor);
  const total = drawsIn(waiting);
  const kept = drawsIn(share) - total;
  if (kept > 0) {
    const noun = study.type === 'sweep' ? 'draws' : 'samples';
    monitor.notice(`Keeping the ${kept} of ${kept + total} ${noun} that ${place.folder} already holds.`);
  }
  if (total === 0) return { computed: 0, kept };
  const lanes = Math.min(threads, waiting.length);
  const failures: unknown[] = [];
  let [next, done] = [0, 0];
  monitor.progress(study.name, 0, total);
  await withPool({ ...type.pool, threads: lanes }, async (run) => {
    // After a failure the other threads finish their parts, so that their work is kept too.
    async function lane(): Promise<void> {
      while (next < waiting.length && failures.length === 0) {
        const part = waiting[next++];
        await run(type.taskOf(study, part, place));
        monitor.progress(study.name, (done += part.draws), total);
      }
    }
    await Promise.all(Array.from({ length: lanes }, () => lane().catch((error: unknown) => failures.push(error))));
  });
  if (failures.length > 0) throw failures[0];
  return { computed: total, kept };
}
