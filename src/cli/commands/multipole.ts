import type { InferredOptionTypes } from 'yargs';
import { command, jsonFlag, outFlag } from '../command.js';
import { fieldFlags } from '../field-flags.js';

const number = { type: 'number', requiresArg: true } as const;
const text = { type: 'string', requiresArg: true } as const;

const flags = {
  'frequency-ghz': { ...number, demandOption: true, describe: 'The frequency' },
  order: { ...number, demandOption: true, describe: 'L, the highest order of the waves' },
  'center-z-m': { ...number, default: 0, describe: "The z of the expansion's centre, on the scan's axis" },
  'source-radius-m': { ...number, describe: 'A sphere about the centre that holds every source (default: L/k)' },
  method: {
    ...text,
    choices: ['svd', 'least-squares'],
    default: 'svd',
    describe: 'Whether small singular values are dropped or kept',
  },
  'cutoff-db': { ...number, describe: 'The least singular value, relative to the largest (default: set by the noise)' },
  'accuracy-db': { ...number, describe: 'Lower L until the far-field bound in the sector is this far under the peak' },
  'trust-db': { ...number, describe: 'The bound under which the field is trusted (default: the accuracy, or -30)' },
  'sector-deg': { ...text, describe: 'The least and greatest theta to judge, such as 40,120' },
  points: { ...text, describe: 'A table of x_m,y_m,z_m, whose field goes to near-field.csv' },
  out: outFlag,
  json: jsonFlag,
  columns: { ...fieldFlags.columns, describe: 'Names for the columns, such as rho_m,phi_deg,z_mm,-,ez_re,ez_im' },
  components: { ...fieldFlags.columns, describe: 'Some of z,phi,rho (default: all that the file has)' },
  conjugate: fieldFlags.conjugate,
} as const;

export type MultipoleArguments = InferredOptionTypes<typeof flags> & { scan: string };

export const multipoleCommand = command<{ scan: string }>()({
  usage: 'multipole <scan>',
  summary: 'Fit spherical waves to a cylindrical near-field scan',
  positionals: { scan: 'A table of rho_m,phi_deg,z_m,ez_re,ez_im,ephi_re,ephi_im' },
  flags,
  run: async (argv) => (await import('../actions/multipole.js')).multipole(argv),
});
