import type { InferredOptionTypes, Options } from 'yargs';
import type { ReadOptions } from '../../formats/field-files.js';
import { InputError } from '../../model/input-error.js';
import { MOST_SAMPLES } from '../../model/samples.js';
import { DEGREE } from '../../model/units.js';
import { readBytes } from '../../platform/files.js';
import { numbersIn, repeatedFlag } from './common.js';
import { checkWhole } from './study.js';

const group = 'Reading the field:';
const value = { group, requiresArg: true } as const;
const repeated = { ...repeatedFlag, group } as const;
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
  'source-deg': {
    ...value,
    type: 'string',
    describe: "The source's azimuth and elevation, for a log of the mount's own angles: AZ,EL",
  },
  scale: {
    ...repeated,
    describe: 'Turns a column of counts into its unit, as COLUMN=FACTOR or COLUMN=FACTOR,ZERO; may be repeated',
  },
  'matrix-step': {
    ...value,
    type: 'string',
    describe: 'The step of a bare matrix, or its two steps: in u and v, or in --angle-unit',
  },
  'matrix-axis': { ...value, type: 'string', describe: 'Its column and row on the axis, from 0 (default: the middle)' },
  'matrix-columns': {
    ...value,
    type: 'number',
    describe: 'The length of its rows, if the file is one long list (default: a square)',
  },
  'phase-file': { ...repeated, describe: 'The phases, where the file holds only amplitudes; one for each file' },
  'reference-horn-m': {
    ...value,
    type: 'number',
    describe: 'How far in front of the pivot a reference horn rides on the dish',
  },
  'reference-horn-width-deg': {
    ...value,
    type: 'number',
    describe: "That horn's full width at half power (default: its pattern is flat)",
  },
  conjugate: { ...toggle, describe: 'Reverse the sign of the phase' },
  'swap-axes': { ...toggle, describe: 'Exchange u and v, before any flip' },
  'flip-u': { ...toggle, describe: 'Reverse the sign of u' },
  'flip-v': { ...toggle, describe: 'Reverse the sign of v' },
  set: { ...value, type: 'number', describe: 'Which of several sets (frequencies) in the file to read, from 1' },
  sample: { ...value, type: 'number', describe: 'Which sample of a dataset to read, from 0' },
} as const satisfies Record<string, Options>;

export type FieldFlags = Partial<InferredOptionTypes<typeof fieldFlags>>;

function sourceFrom({ 'source-deg': text }: FieldFlags): ReadOptions['source'] {
  if (text === undefined) return undefined;
  const [azimuth, elevation] = numbersIn('source-deg', text, [2], 'an azimuth and an elevation, such as 48.36,18.7');
  if (Math.abs(elevation) >= 90) throw new InputError('--source-deg: expected the elevation second, and under 90');
  return [azimuth * DEGREE, elevation * DEGREE];
}

function scaleFrom(text: string): [string, { factor: number; zero: number }] {
  const at = text.lastIndexOf('=');
  const [factor, zero = 0] = numbersIn(
    'scale',
    at > 0 ? text.slice(at + 1) : '',
    [1, 2],
    'COLUMN=FACTOR or COLUMN=FACTOR,ZERO, such as phase_deg=0.0313',
  );
  if (factor === 0) throw new InputError('--scale: a factor of 0 leaves nothing');
  return [text.slice(0, at), { factor, zero }];
}

function matrixFrom({
  'matrix-step': steps,
  'matrix-axis': axis,
  'matrix-columns': columns,
}: FieldFlags): ReadOptions['matrix'] {
  if (steps === undefined) {
    if (axis === undefined && columns === undefined) return undefined;
    throw new InputError('--matrix-axis and --matrix-columns need --matrix-step');
  }
  const [across, up = across] = numbersIn(
    'matrix-step',
    steps,
    [1, 2],
    'one step, or one along the rows and one between them',
  );
  if (across * up === 0) throw new InputError('--matrix-step: a step cannot be 0');
  checkWhole('matrix-columns', columns, 1, MOST_SAMPLES);
  return {
    step: [across, up],
    axis: axis === undefined ? undefined : numbersIn('matrix-axis', axis, [2], 'a column and a row, such as 48,48'),
    columns,
  };
}

function phaseFileFrom({ 'phase-file': names }: FieldFlags, file: number, files: number): ReadOptions['phaseFile'] {
  if (!names) return undefined;
  if (names.length !== files)
    throw new InputError(
      `--phase-file: expected one for each of the ${files} files of amplitudes, found ${names.length}`,
    );
  return { name: names[file], bytes: readBytes(names[file]) };
}

function hornFrom({
  'reference-horn-m': distance,
  'reference-horn-width-deg': width,
}: FieldFlags): ReadOptions['referenceHorn'] {
  if (width !== undefined && width <= 0) throw new InputError('--reference-horn-width-deg: expected a number above 0');
  return distance === undefined && width === undefined
    ? undefined
    : { distance: distance ?? 0, width: width && width * DEGREE };
}

/** What the flags say of one of several files. The command adds what the scenario knows: frequency, polarization and range. */
export function readOptionsFrom(argv: FieldFlags, file: number = 0, files: number = 1): ReadOptions {
  for (const flag of Object.keys(fieldFlags) as (keyof typeof fieldFlags)[]) {
    if (Array.isArray(argv[flag]) && !('array' in fieldFlags[flag]))
      throw new InputError(`--${flag} is given more than once`);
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
    source: sourceFrom(argv),
    scales: argv.scale && Object.fromEntries(argv.scale.map(scaleFrom)),
    matrix: matrixFrom(argv),
    phaseFile: phaseFileFrom(argv, file, files),
    referenceHorn: hornFrom(argv),
    conjugate: argv.conjugate,
    swapAxes: argv['swap-axes'],
    flipU: argv['flip-u'],
    flipV: argv['flip-v'],
    set,
    sample,
  };
}
