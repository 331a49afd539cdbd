import { command, jsonFlag, junitFlag } from '../command.js';
import { solverFlags, solverFrom } from '../solver-flags.js';

export const goldenCommand = command<{ scenarios?: string[] }>()({
  usage: 'golden [scenarios..]',
  summary: "Compare scenarios' results with their stored goldens",
  positionals: { scenarios: 'Scenario files, or folders of them (default: scenarios)' },
  flags: {
    golden: { type: 'string', requiresArg: true, default: 'golden', describe: 'The folder of goldens' },
    update: { type: 'boolean', describe: 'Write the results as the new goldens' },
    out: {
      type: 'string',
      requiresArg: true,
      describe: 'A folder for reports, their index and JUnit XML (default: none are written)',
    },
    ...solverFlags,
    junit: junitFlag,
    json: jsonFlag,
  },
  run: async (argv) => (await import('../actions/golden.js')).golden({ ...argv, solver: solverFrom(argv) }),
});
