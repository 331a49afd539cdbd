import type { ArgumentsCamelCase, Argv, InferredOptionTypes, Options } from 'yargs';
import { InputError } from '../model/input-error.js';

export const EXIT = { success: 0, failed: 1, badInput: 2, fault: 3 } as const;

export const jsonFlag = { type: 'boolean', describe: 'Print the result alone, as JSON' } as const;
export const outFlag = {
  type: 'string',
  requiresArg: true,
  default: 'out',
  describe: 'The folder to write into',
} as const;
export const junitFlag = {
  type: 'string',
  requiresArg: true,
  describe: 'Where to write JUnit XML (default: junit.xml in --out)',
} as const;
export const fitFlag = {
  type: 'string',
  requiresArg: true,
  describe: 'Nuisance terms to solve for: none, or some of phase,pointing,focus,lateral,astigmatism',
} as const;

export interface Command<Flags extends Record<string, Options>, Places> {
  /** As yargs takes it, such as `run <scenarios..>`. */
  usage: string;
  summary: string;
  positionals: Record<keyof Places, string>;
  flags: Flags;
  /** Loads what it needs only now, so that --help stays quick. Gives the exit status. */
  run(argv: ArgumentsCamelCase<InferredOptionTypes<Flags>> & Places): Promise<number>;
}

/** Refuses what yargs lets through: a flag given twice, a number that is none, and empty text. */
function checkFlags(flags: Record<string, Options>, argv: Record<string, unknown>): void {
  for (const [name, { type, array }] of Object.entries(flags)) {
    const value = argv[name];
    if (Array.isArray(value) && !array) throw new InputError(`--${name} is given more than once`);
    if (type === 'number' && value !== undefined && !Number.isFinite(value))
      throw new InputError(`--${name}: expected a number`);
    if (value === '') throw new InputError(`--${name}: expected a value`);
  }
}

/** Adds a command to the parser. If the command is the one named, `choose` is given the function that runs it. */
type AddCommand = (parser: Argv, choose: (run: () => Promise<number>) => void) => Argv;

/** `Places` types the positional arguments; the flags' types are inferred. */
export function command<Places>(): <const Flags extends Record<string, Options>>(
  definition: Command<Flags, Places>,
) => AddCommand {
  return ({ usage, summary, positionals, flags, ...definition }) =>
    (parser, choose) =>
      // Before a handler, yargs lays out the help text, which is slow. So the command has none, and is run afterward.
      parser.command(usage, summary, (own) => {
        for (const [name, describe] of Object.entries<string>(positionals))
          own.positional(name, { type: 'string', describe });
        return own.options(flags).middleware((argv) =>
          choose(() => {
            checkFlags(flags, argv);
            return definition.run(argv as never);
          }),
        );
      });
}
