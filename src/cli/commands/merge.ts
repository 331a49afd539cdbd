import { command, jsonFlag } from '../command.js';

export const mergeCommand = command<{ folders: string[] }>()({
  usage: 'merge <folders..>',
  summary: 'Check and join the shards of a sweep or dataset',
  positionals: { folders: 'The folders that the shards were written into' },
  flags: {
    out: { type: 'string', requiresArg: true, describe: 'The folder to join them in (default: the only one named)' },
    json: jsonFlag,
  },
  run: async (argv) => (await import('../actions/merge.js')).merge(argv),
});
