import { command, fitFlag, jsonFlag, outFlag } from '../command.js';

const number = { type: 'number', requiresArg: true } as const;

export const boundCommand = command<{ scenario: string }>()({
  usage: 'bound <scenario>',
  summary: "Give the Cramér–Rao bound on each panel's piston",
  positionals: { scenario: 'A reflector scenario' },
  flags: {
    fit: { ...fitFlag, default: 'none' },
    'snr-db': { ...number, describe: "The peak signal over the noise (default: the scenario's)" },
    'target-mm': { ...number, describe: 'An accuracy, to find the SNR that it takes' },
    widen: { ...number, default: 1, describe: "Carry the curve of accuracy on to this many times a raster's width" },
    out: outFlag,
    json: jsonFlag,
  },
  run: async (argv) => (await import('../actions/bound.js')).bound(argv),
});
