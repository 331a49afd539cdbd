import { spawnSync } from 'node:child_process';
import { join, resolve } from 'node:path';
import { InputError } from '../model/input-error.js';
import { shipped } from '../platform/package.js';
import { writeDurably } from './store/disk.js';
import { markSplit } from './store/shards.js';
import type { Study } from './store/study.js';

/** The folder, within the study's, of the job scripts and their logs. */
export const JOBS_FOLDER = 'slurm';

export interface Submission {
  shards: number;
  /** The cores of each shard. Default: what Slurm grants. */
  threads?: number;
  /** The most shards of an array that may run at once. */
  mostRunning?: number;
  /** Options for sbatch, one word each. */
  sbatchOptions: string[];
  /** Further flags for each shard's command. */
  shardFlags: string[];
}

const shellQuoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** The jobs start where the user stood, since a solver's command may name files from there. */
function jobScript(words: string[], unquoted: string[] = []): string {
  const command = [process.execPath, shipped('dist/cli.js'), ...words].map(shellQuoted);
  return `#!/bin/sh\ncd ${shellQuoted(process.cwd())} || exit 2\nexec ${[...command, ...unquoted].join(' ')}\n`;
}

export function checkSbatchOptions(options: string[]): void {
  for (const option of options) {
    if (!option.startsWith('-') || /^--[\w-]+\s/.test(option))
      throw new InputError(`--sbatch: expected one option of sbatch, as in --sbatch=--time=2:00:00, found "${option}"`);
    if (/^(-a|--(array|wrap|test-only)\b)/.test(option))
      throw new InputError(
        `--sbatch: holodish lays out the jobs itself, so it cannot take ${option}; see --shards and --most-running`,
      );
  }
}

/** Slurm's default MaxArraySize allows no higher index. More shards go in further arrays. */
const HIGHEST_INDEX = 1000;

/** Hands a script and its arguments to sbatch. The cluster is named only where there are several. */
function queueJob(options: string[], ...script: string[]): { id: string; cluster?: string } {
  const { error, status, stdout, stderr } = spawnSync('sbatch', ['--parsable', ...options, ...script], {
    encoding: 'utf8',
  });
  if (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'ENOENT';
    const cause = isAbsent ? 'it is not on the PATH; submit from a login node of the cluster' : error.message;
    throw new InputError(`--slurm: cannot run sbatch: ${cause}`);
  }
  // With --parsable it prints ID or ID;CLUSTER.
  const [, id, cluster] = /^(\d+)(?:;(.+))?$/m.exec(stdout) ?? [];
  if (status !== 0 || !id) throw new InputError(`--slurm: sbatch refused the job: ${(stderr || stdout).trim()}`);
  return { id, cluster };
}

/**
 * Submits the shards of a claimed folder as a job array, and their merge as a job that waits for it. The jobs read the
 * study from the folder, so the scenario's file may be edited while they queue.
 */
export function submitToSlurm(
  study: Study,
  folder: string,
  { shards, threads, mostRunning, sbatchOptions, shardFlags }: Submission,
): { arrayJob: string; mergeJob: string } {
  const out = resolve(folder);
  const jobsFolder = join(out, JOBS_FOLDER);
  const flagsFromSlurm = [
    `--shard "$((SLURM_ARRAY_TASK_ID + \${1:-0}))/${shards}"`,
    // Under --exclusive, Slurm sets only the second.
    '--threads "${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}"',
  ];
  const shardScript = `shard-of-${shards}.sh`;
  writeDurably(jobsFolder, {
    [shardScript]: jobScript([study.type, out, ...shardFlags], flagsFromSlurm),
    'merge.sh': jobScript(['merge', out]),
  });
  // In a log's name, Slurm takes % for a pattern, and drops a backslash along with every pattern.
  if (out.includes('\\'))
    throw new InputError(`--slurm: Slurm cannot write logs under ${out}; choose a path without \\`);
  const log = (pattern: string): string => `--output=${join(jobsFolder.replaceAll('%', '%%'), pattern)}.log`;
  const cores = threads ? [`--cpus-per-task=${threads}`] : [];
  const arrays: string[] = [];
  // A job can wait only for jobs of its own cluster, so all follow the first.
  let sameCluster: string[] = [];
  const after = (): string => `--dependency=afterany:${arrays.join(':')}`;
  try {
    for (let before = 0; before < shards; before += HIGHEST_INDEX) {
      const array = `--array=1-${Math.min(HIGHEST_INDEX, shards - before)}${mostRunning ? `%${mostRunning}` : ''}`;
      // Arrays that ran side by side would each use the whole limit.
      const turn = mostRunning && before > 0 ? [after()] : [];
      const options = [
        `--job-name=${study.name}`,
        log('shard-%A-%a'),
        ...cores,
        ...sbatchOptions,
        ...sameCluster,
        ...turn,
        array,
      ];
      const { id, cluster } = queueJob(options, join(jobsFolder, shardScript), ...(before > 0 ? [String(before)] : []));
      if (cluster) sameCluster = [`--clusters=${cluster}`];
      arrays.push(id);
      markSplit(folder, shards);
    }
    // The merge runs after failures too, so that its log names the shards to repeat and no job waits for ever.
    const options = [`--job-name=${study.name}-merge`, log('merge-%j'), ...sbatchOptions, ...sameCluster, after()];
    return { arrayJob: arrays.join(','), mergeJob: queueJob(options, join(jobsFolder, 'merge.sh')).id };
  } catch (error) {
    if (!(error instanceof InputError) || arrays.length === 0) throw error;
    const isWhole = arrays.length * HIGHEST_INDEX >= shards;
    const advice = isWhole
      ? `The shards are queued as job ${arrays.join(',')}, but not their merge. When they end, run: holodish merge ${shellQuoted(folder)}`
      : `The first ${arrays.length * HIGHEST_INDEX} shards are queued as job ${arrays.join(',')}. When they end, run this command again for the rest.`;
    throw new InputError(`${error.message}\n${advice}`);
  }
}
