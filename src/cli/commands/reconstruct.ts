import { command, fitFlag, jsonFlag, outFlag } from '../command.js';
import { fieldFlags, readOptionsFrom } from '../field-flags.js';

export const reconstructCommand = command<{ field: string }>()({
  usage: 'reconstruct <field>',
  summary: 'Invert a field file into a surface map and panel settings',
  positionals: { field: 'A text table, or a .grd, .cut or .npz file' },
  flags: {
    scenario: {
      type: 'string',
      requiresArg: true,
      describe: "The antenna and the measurement (default: the scenario beside the field's file)",
    },
    method: {
      type: 'string',
      requiresArg: true,
      describe:
        "svd, fft, backus-gilbert, panel-fit, sparse, or a label in the scenario (default: the scenario's first)",
    },
    unknowns: {
      choices: ['pistons', 'rigid', 'actuators'] as const,
      requiresArg: true,
      describe: "What panel-fit solves for; rigid adds two tilts (default: the scenario's, or pistons)",
    },
    fit: { ...fitFlag, describe: `${fitFlag.describe} (default: the method's in the scenario, or phase,pointing)` },
    reference: {
      type: 'string',
      requiresArg: true,
      describe: 'A measured map of the antenna as it should be, in place of the simulated one',
    },
    out: outFlag,
    json: jsonFlag,
    ...fieldFlags,
  },
  run: async (argv) => (await import('../actions/reconstruct.js')).reconstruct(argv, readOptionsFrom(argv)),
});
