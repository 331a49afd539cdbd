import { command, fitFlag, jsonFlag, outFlag } from '../command.js';

export const runCommand = command<{ scenarios: string[] }>()({
  usage: 'run <scenarios..>',
  summary: 'Simulate, reconstruct, score and check scenarios',
  positionals: { scenarios: 'Scenario files, or folders of them' },
  flags: { out: outFlag, fit: fitFlag, json: jsonFlag },
  run: async (argv) => (await import('../actions/run.js')).run(argv),
});
