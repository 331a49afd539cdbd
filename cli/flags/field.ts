import type { InferredOptionTypes, Options } from 'yargs';
import type { ReadOptions } from '../../formats/field-files.js';
import { InputError } from '../../model/input-error.js';
import { DEGREE } from '../../model/units.js';

const group = 'Reading the field:';
const value = { group, requiresArg: true } as const;
const toggle = { group, type: 'boolean' } as const;

/** The flags of every command that reads a field file. */
export const fieldFlags = {
  columns: { ...value, type: 'string', describe: 'Names for the columns, such as az_deg,el_deg,-,amp_db,phase_deg' },
  'angle-unit': {
    ...value,
    choices: ['deg', 'arcmin', 'arcsec', 'rad'],
    describe: 'The unit of the directions, if the header states none',
  },
  'amplitude-unit': {
    ...value,
    choices: ['linear', 'db'],
    describe: 'The unit of the amplitude, if the header states none',
  },
  'phase-unit': { ...value, choices: ['deg', 'rad'], describe: 'The unit of the phase, if the header states none' },
  'elevation-deg': {
    ...value,
    type: 'number',
    describe: 'The elevation of the source, for az and el offsets (default: 0)',
  },
  conjugate: { ...toggle, describe: 'Reverse the sign of the phase' },
  'swap-axes': { ...toggle, describe: 'Exchange u and v, before any flip' },
  'flip-u': { ...toggle, describe: 'Reverse the sign of u' },
  'flip-v': { ...toggle, describe: 'Reverse the sign of v' },
  set: { ...value, type: 'number', describe: 'Which of several sets (frequencies) in the file to read, from 1' },
  sample: { ...value, type: 'number', describe: 'Which sample of a dataset to read, from 0' },
} as const satisfies Record<string, Options>;

/** What the flags say. The command adds what the scenario knows: frequency, polarization and range. */
export function readOptionsFrom(argv: Partial<InferredOptionTypes<typeof fieldFlags>>): ReadOptions {
  for (const flag of Object.keys(fieldFlags) as (keyof typeof fieldFlags)[]) {
    if (Array.isArray(argv[flag])) throw new InputError(`--${flag} is given more than once`);
  }
  const { columns, set, sample, 'elevation-deg': elevation } = argv;
  if (set !== undefined && !(Number.isInteger(set) && set >= 1))
    throw new InputError('--set must be a whole number from 1');
  if (sample !== undefined && !(Number.isInteger(sample) && sample >= 0))
    throw new InputError('--sample must be a whole number from 0');
  if (elevation !== undefined && !(Math.abs(elevation) < 90)) {
    throw new InputError('--elevation-deg must be a number between -90 and 90');
  }
  return {
    columns: columns?.trim().split(/[,;]/.test(columns) ? /\s*[,;]\s*/ : /\s+/),
    angleUnit: argv['angle-unit'],
    amplitudeUnit: argv['amplitude-unit'],
    phaseUnit: argv['phase-unit'],
    elevation: elevation === undefined ? undefined : elevation * DEGREE,
    conjugate: argv.conjugate,
    swapAxes: argv['swap-axes'],
    flipU: argv['flip-u'],
    flipV: argv['flip-v'],
    set,
    sample,
  };
}
