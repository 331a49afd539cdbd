import { command, fitFlag, jsonFlag, junitFlag, outFlag } from '../command.js';
import { solverFlags, solverFrom } from '../solver-flags.js';

export const runCommand = command<{ scenarios: string[] }>()({
  usage: 'run <scenarios..>',
  summary: 'Simulate, reconstruct, score and check scenarios',
  positionals: { scenarios: 'Scenario files, or folders of them' },
  flags: { out: outFlag, fit: fitFlag, ...solverFlags, junit: junitFlag, json: jsonFlag },
  run: async (argv) => (await import('../actions/run.js')).run({ ...argv, solver: solverFrom(argv) }),
});
