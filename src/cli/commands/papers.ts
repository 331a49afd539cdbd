import { command, jsonFlag, outFlag } from '../command.js';

export const papersCommand = command<object>()({
  usage: 'papers',
  summary: "Remake the Noto papers' tables and curves beside the published figures",
  positionals: {},
  flags: {
    draws: {
      type: 'number',
      requiresArg: true,
      describe: 'Noise draws for each figure; with few, an expectation on a mean may fail',
    },
    out: outFlag,
    json: jsonFlag,
  },
  run: async (argv) => (await import('../actions/papers.js')).papers(argv),
});
