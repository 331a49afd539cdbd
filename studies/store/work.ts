import { InputError } from '../../model/input-error.js';
import type { Monitor } from '../../model/monitor.js';
import { sum } from '../../numerics/statistics/moments.js';
import type { OutputFiles } from '../../platform/files.js';
import { withPool } from '../../platform/pool.js';
import { readStudy } from './folder.js';
import { inspectPart, inspectRecord, type PartRecord, removeLeftovers } from './parts.js';
import { store } from './sealed.js';
import { markSplit, type Shard, shardOf, unmarkSplits } from './shards.js';
import type { Part, Place, Study, StudyType } from './study.js';

export interface SharingOptions {
  threads: number;
  shard?: Shard;
  monitor: Monitor;
}

const drawsIn = (parts: Part[]): number => sum(parts.map(({ draws }) => draws));

function unfinished<Piece extends Part>(parts: Piece[], place: Place, monitor: Monitor): Piece[] {
  return parts.filter((part, i) => {
    const found = inspectPart(place, part);
    monitor.progress('checking', i + 1, parts.length);
    if (found.fault !== undefined && found.isDamage) monitor.notice(`${found.fault}: computing it again.`);
    return found.fault !== undefined || found.record.failed;
  });
}

/** Computes those parts of a study, or of one shard of it, that its folder lacks. Counts their draws. */
export async function computeMissingParts<Recipe, Piece extends Part>(
  type: StudyType<Recipe, Piece>,
  study: Study<Recipe>,
  place: Place,
  { threads, shard, monitor }: SharingOptions,
): Promise<{ computed: number; kept: number }> {
  const own = type.parts(study).filter((_, i) => !shard || shardOf(i, shard.count) === shard.index);
  if (shard) markSplit(place.folder, shard.count);
  const waiting = unfinished(own, place, monitor);
  const total = drawsIn(waiting);
  const kept = drawsIn(own) - total;
  if (kept > 0) {
    const what = study.type === 'sweep' ? 'draws' : 'samples';
    monitor.notice(`Keeping the ${kept} of ${kept + total} ${what} that ${place.folder} already holds.`);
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

/** The record of a part that has been computed or checked. */
export function recordOf<Data>(place: Place, part: Part): PartRecord<Data> {
  const found = inspectRecord<Data>(place, part);
  if (found.fault === undefined) return found.record;
  throw new InputError(`${found.fault}: something changed ${place.folder} during the run. Run the command again`);
}

/** Writes the files that stand for the whole study, the last of which vouches for the rest. */
export function finish(study: Study, { folder }: Place, parts: Part[], files: OutputFiles): void {
  const { size } = readStudy(folder);
  if (size !== study.size)
    throw new InputError(`another run has changed the size of the ${study.type} in ${folder} to ${size}`);
  store(folder, files);
  unmarkSplits(folder);
  removeLeftovers(folder, parts, size);
}
