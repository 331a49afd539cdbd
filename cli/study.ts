import { join } from 'node:path';
import { InputError, within } from '../model/input-error.js';
import type { Monitor } from '../model/monitor.js';
import { isFolder } from '../platform/files.js';
import { usableThreads } from '../platform/pool.js';
import { RESULT_VERSION } from '../scoring/result.js';
import { checkSbatchOptions, JOBS_FOLDER, submitToSlurm } from '../studies/slurm.js';
import { computeMissingParts } from '../studies/store/compute.js';
import { claimFolder, readStudy } from '../studies/store/folder.js';
import { isOfThisRelease, releaseIn, requireStoredParts } from '../studies/store/release.js';
import { parseShard, partsOfShard } from '../studies/store/shards.js';
import type { Part, Place, Study, StudyType } from '../studies/store/study.js';
import { EXIT } from './command.js';
import { checkWhole, type StudyFlags } from './flags/study.js';
import { printJson } from './terminal.js';

/** A type of study, with what its command does once every part is there. */
export interface StudyCommand<Recipe, OwnPart extends Part> extends StudyType<Recipe, OwnPart> {
  /** Writes and prints the results, and gives the exit status. */
  conclude(study: Study<Recipe>, place: Place, json?: boolean): Promise<number> | number;
}

const DEFAULT_SHARDS = 8;
/** Limits that only a slip of the keyboard would pass. */
const MOST_THREADS = 1024;
const MOST_SHARDS = 100_000;

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

export function defaultFolder(name: string, type: Study['type']): string {
  return join('out', `${name}-${type}`);
}

/** The study to continue, where a folder is named in place of a scenario. */
export function storedStudy<Recipe>(path: string, type: Study['type']): Study<Recipe> | undefined {
  if (!isFolder(path)) return undefined;
  const study = readStudy(path);
  if (study.type !== type) throw new InputError(`${path} holds a ${study.type}, not a ${type}`);
  return study as Study<Recipe>;
}

function checkSharing({ threads, shard, slurm, shards, sbatch, 'most-running': mostRunning }: StudyFlags): void {
  checkWhole('most-running', mostRunning, 1, MOST_SHARDS);
  checkWhole('threads', threads, 1, MOST_THREADS);
  checkWhole('shards', shards, 1, MOST_SHARDS);
  if (slurm && shard) throw new InputError('--slurm submits every shard, so it takes --shards n, not --shard');
  if (!slurm && shards) throw new InputError('--shards goes with --slurm; to run one share here, use --shard i/n');
  if (!slurm && sbatch) throw new InputError('--sbatch goes with --slurm');
  if (!slurm && mostRunning) throw new InputError('--most-running goes with --slurm');
  checkSbatchOptions(sbatch ?? []);
}

/**
 * Does a study, or one shard of it, or submits it to Slurm.
 * @param shardFlags What a Slurm job needs on its command line besides the folder.
 */
export async function runOrSubmit<Recipe, OwnPart extends Part>(
  type: StudyCommand<Recipe, OwnPart>,
  asked: Study<Recipe>,
  argv: StudyFlags & { scenario: string },
  monitor: Monitor,
  shardFlags: string[] = [],
): Promise<number> {
  checkSharing(argv);
  const shard = argv.shard === undefined ? undefined : within('--shard', () => parseShard(argv.shard!));
  const folder = argv.out ?? (isFolder(argv.scenario) ? argv.scenario : defaultFolder(asked.name, asked.type));
  const study = { ...asked, holodish: releaseIn(folder, asked) };
  // This comes before the claim, which would store a new size.
  const keptWhole = isOfThisRelease(study)
    ? undefined
    : requireStoredParts(study, partsOfShard(type.parts(study), shard), folder, monitor);
  const place = claimFolder(folder, study);
  const announce = (facts: object, text: string): number => {
    if (argv.json) printJson({ version: RESULT_VERSION, scenario: study.name, folder, ...facts });
    else console.log(`${study.name}: ${text}`);
    return EXIT.success;
  };
  if (argv.slurm) {
    const shards = Math.min(argv.shards ?? DEFAULT_SHARDS, type.parts(study).length);
    const jobs = submitToSlurm(study, folder, {
      shards,
      threads: argv.threads,
      mostRunning: argv['most-running'],
      sbatchOptions: argv.sbatch ?? [],
      shardFlags,
    });
    const text = `submitted ${counted(shards, 'shard')} as job ${jobs.arrayJob}, and their merge as job ${jobs.mergeJob}`;
    return announce({ shards, ...jobs }, `${text}\nLogs: ${join(folder, JOBS_FOLDER)}`);
  }
  const threads = argv.threads ?? usableThreads();
  const tally = keptWhole ?? (await computeMissingParts(type, study, place, { threads, shard, monitor }));
  if (!shard) return type.conclude(study, place, argv.json);
  return announce(
    { shard: shard.index, shards: shard.count, ...tally },
    `shard ${shard.index}/${shard.count} is done, in ${folder}. When all are, join them with holodish merge.`,
  );
}
