import { command } from '../command.js';
import { solverFlags } from '../solver-flags.js';
import { studyFlags } from '../study-flags.js';

export const sweepCommand = command<{ scenario: string }>()({
  usage: 'sweep <scenario>',
  summary: "Run every variant and repeat of a scenario's sweep",
  positionals: { scenario: 'A scenario, or the folder of a sweep to continue' },
  flags: {
    repeats: { type: 'number', requiresArg: true, describe: "The draws of each variant (default: the scenario's)" },
    ...studyFlags,
    ...solverFlags,
  },
  run: async (argv) => (await import('../actions/sweep.js')).sweep(argv),
});
