import { command } from '../command.js';
import { studyFlags } from '../study-flags.js';

const number = { type: 'number', requiresArg: true } as const;

export const datasetCommand = command<{ scenario: string }>()({
  usage: 'dataset <scenario>',
  summary: 'Draw synthetic samples with their truth, as NumPy files',
  positionals: { scenario: 'A reflector scenario with something random, or the folder of a dataset to continue' },
  flags: {
    count: { ...number, describe: 'The number of samples' },
    seed: { ...number, describe: "Combined with each of the scenario's seeds (default: 0, which leaves them)" },
    pixels: { ...number, describe: "The true map's pixels across the dish (default: 128)" },
    'per-file': { ...number, describe: 'The samples in each file (default: 16, or what fits in 32 MB)' },
    ...studyFlags,
  },
  run: async (argv) => (await import('../actions/dataset.js')).dataset(argv),
});
