import type { InferredOptionTypes, Options } from 'yargs';
import { InputError } from '../../model/input-error.js';
import { jsonFlag, textFlag } from './common.js';

const value = { group: 'Sharing the work:', requiresArg: true } as const;

/** The flags that `sweep` and `dataset` share. */
export const studyFlags = {
  out: {
    ...textFlag,
    describe: 'The folder to write into, or to continue in (default: out/NAME-sweep or out/NAME-dataset)',
  },
  json: jsonFlag,
  threads: { ...value, type: 'number', describe: 'The threads to use, or the cores of each Slurm job (default: all)' },
  shard: { ...value, type: 'string', describe: 'Do only share i of n, written i/n; holodish merge joins the shares' },
  slurm: { group: value.group, type: 'boolean', describe: 'Submit the shards as a job array, and a merge after it' },
  shards: { ...value, type: 'number', describe: 'The number of jobs in that array (default: 8)' },
  'most-running': { ...value, type: 'number', describe: 'The most of those jobs that may run at once (default: all)' },
  sbatch: {
    ...value,
    type: 'string',
    array: true,
    nargs: 1,
    describe: 'An option for sbatch, as in --sbatch=--time=2:00:00; may be repeated',
  },
} as const satisfies Record<string, Options>;

export type StudyFlags = Partial<InferredOptionTypes<typeof studyFlags>>;

export function checkWhole(flag: string, value: number | undefined, least: number, most: number): void {
  if (value === undefined || (Number.isInteger(value) && value >= least && value <= most)) return;
  throw new InputError(`--${flag}: expected a whole number from ${least} to ${most}, found ${value}`);
}
