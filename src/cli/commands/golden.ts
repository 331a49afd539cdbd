import { command, jsonFlag } from '../command.js';

export const goldenCommand = command<{ scenarios?: string[] }>()({
  usage: 'golden [scenarios..]',
  summary: "Compare scenarios' results with their stored goldens",
  positionals: { scenarios: 'Scenario files, or folders of them (default: scenarios)' },
  flags: {
    golden: { type: 'string', requiresArg: true, default: 'golden', describe: 'The folder of goldens' },
    update: { type: 'boolean', describe: 'Write the results as the new goldens' },
    json: jsonFlag,
  },
  run: async (argv) => (await import('../actions/golden.js')).golden(argv),
});
