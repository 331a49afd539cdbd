import { command, jsonFlag } from '../command.js';

export const simulateCommand = command<{ scenario: string }>()({
  usage: 'simulate <scenario>',
  summary: "Write a scenario's measured field, and print the antenna's figures",
  positionals: { scenario: 'A reflector scenario' },
  flags: {
    out: {
      type: 'string',
      requiresArg: true,
      demandOption: true,
      describe: 'The field file: .csv, .npz, .grd or .cut',
    },
    engine: { choices: ['fast', 'direct'], requiresArg: true, describe: 'direct is the plain sum (default: fast)' },
    'tolerance-db': {
      type: 'number',
      requiresArg: true,
      describe: "The error allowed, relative to the map's peak (default: -100)",
    },
    'cross-polar': { type: 'boolean', describe: 'Write the cross-polar field too, as GRASP files always do' },
    json: jsonFlag,
  },
  run: async (argv) => (await import('../actions/simulate.js')).simulate(argv),
});
