import type { ArgumentsCamelCase, Argv, InferredOptionTypes, Options } from 'yargs';
import { InputError } from '../model/input-error.js';
import { dropReplaced, setAside } from './stale.js';

export const EXIT = { success: 0, failed: 1, badInput: 2, internalError: 3 } as const;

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

interface CommandDefinition<Flags extends Record<string, Options>, Positionals> {
  positionals: Record<keyof Positionals, string>;
  flags: Flags;
  /** The files in which it states its verdict. Those of an earlier run are set aside before it starts. */
  verdicts?: (argv: ArgumentsCamelCase<InferredOptionTypes<Flags>> & Positionals) => string[];
  /** Gives the exit status. */
  run: (argv: ArgumentsCamelCase<InferredOptionTypes<Flags>> & Positionals) => Promise<number> | number;
}

/** Receives the function that runs the named command, to call once parsing has ended. */
export type Choose = (run: () => Promise<number> | number) => void;

/** Declares a command's arguments to its own parser. */
type Command = (parser: Argv, choose: Choose) => Argv;

export interface CommandEntry {
  /** As yargs takes it, such as `run <scenarios..>`. */
  usage: string;
  summary: string;
  load: () => Promise<{ default: Command }>;
}

/** `Positionals` types the positional arguments; the flags' types are inferred. */
export function command<Positionals>(): <const Flags extends Record<string, Options>>(
  definition: CommandDefinition<Flags, Positionals>,
) => Command {
  return ({ positionals, flags, verdicts, run }) =>
    (parser, choose) => {
      for (const [name, describe] of Object.entries<string>(positionals))
        parser.positional(name, { type: 'string', describe });
      // Before a handler, yargs lays out the help text, which is slow. So the command has none, and is run afterward.
      return parser.options(flags).middleware((argv) =>
        choose(async () => {
          const { out, junit } = argv as Record<string, unknown>;
          const isPlaceKnown = [out, junit].every((place) => place !== '' && !Array.isArray(place));
          const earlier = (isPlaceKnown && verdicts?.(argv as never)) || [];
          setAside(earlier);
          checkFlags(flags, argv);
          try {
            return await run(argv as never);
          } finally {
            dropReplaced(earlier);
          }
        }),
      );
    };
}
