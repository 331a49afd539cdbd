import { command, jsonFlag, outFlag } from '../command.js';
import { fieldFlags, readOptionsFrom } from '../field-flags.js';

export const inspectCommand = command<{ field: string }>()({
  usage: 'inspect <field>',
  summary: 'Say what is understood of a field file, and plot its beam',
  positionals: { field: 'A text table, or a .grd, .cut or .npz file' },
  flags: {
    'frequency-ghz': {
      type: 'number',
      requiresArg: true,
      describe: 'The frequency, if the file states none or several',
    },
    scenario: { type: 'string', requiresArg: true, describe: 'Read the file as the measurement of this scenario' },
    out: outFlag,
    json: jsonFlag,
    ...fieldFlags,
  },
  run: async (argv) => (await import('../actions/inspect.js')).inspect(argv, readOptionsFrom(argv)),
});
