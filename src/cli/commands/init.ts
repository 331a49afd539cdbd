import { command } from '../command.js';

export const initCommand = command<{ file?: string }>()({
  usage: 'init [file]',
  summary: 'Write a commented scenario to start from',
  positionals: { file: 'Where to write it (default: scenario.yaml)' },
  flags: { examples: { type: 'boolean', describe: 'Copy the shipped scenarios, goldens and examples here instead' } },
  run: async (argv) => (await import('../actions/init.js')).init(argv),
});
