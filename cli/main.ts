#!/usr/bin/env node
import { setFlagsFromString } from 'node:v8';
import yargs from 'yargs';
import { InputError } from '../model/input-error.js';
import { watchStages } from '../numerics/basics/stages.js';
import { causeOf } from '../platform/files.js';
import { PACKAGE_VERSION } from '../platform/package.js';
import { type Choose, EXIT } from './command.js';
import { COMMANDS } from './commands/index.js';
import { statusLine } from './status-line.js';

/** yargs takes a value such as -1e-3 or -,az_deg for a flag of its own, so it is joined to the flag before it. */
function withNegativeValues(words: string[]): string[] {
  return words.reduce<string[]>((joined, word) => {
    const isValue = /^-(?:\.?\d|[,; ])/.test(word) && /^--[^=]+$/.test(joined.at(-1) ?? '');
    return isValue ? [...joined.slice(0, -1), `${joined.at(-1)}=${word}`] : [...joined, word];
  }, []);
}

// The kernels are small and hot from their first call, so the baseline compiler would only slow them.
setFlagsFromString('--no-liftoff');
if (process.stderr.isTTY) watchStages(statusLine.show);
// A reader such as `head` may leave early. Any other loss of the output must not end as a success.
let lostOutput: NodeJS.ErrnoException | undefined;
process.stdout.on(
  'error',
  (error: NodeJS.ErrnoException) => (lostOutput ??= error.code === 'EPIPE' ? undefined : error),
);
process.once('exit', () => {
  if (!lostOutput) return;
  console.error(`holodish: cannot write to standard output: ${causeOf(lostOutput)}`);
  process.exitCode = EXIT.badInput;
});

const parser = yargs(withNegativeValues(process.argv.slice(2)))
  .scriptName('holodish')
  .usage('Simulate, invert and score microwave holography of reflector antennas.\n\nUsage: $0 <command> [options]')
  .version(PACKAGE_VERSION)
  .alias('help', 'h')
  .locale('en')
  .demandCommand(1, 'Name a command')
  .recommendCommands()
  .strict()
  .wrap(Math.min(110, process.stdout.columns || 110))
  .epilogue('Exit status: 0 success, 1 a check failed or none could run, 2 bad input.')
  .fail((message, error) => {
    throw error && error.name !== 'YError'
      ? error
      : new InputError(`${message.replace(/^Did you/, 'Unknown command. $&')}\nSee holodish --help.`);
  });

try {
  let run: Parameters<Choose>[0] | undefined;
  for (const { usage, summary, load } of COMMANDS)
    parser.command(usage, summary, async (own) => (await load()).default(own, (chosen) => (run = chosen)));
  await parser.parseAsync();
  process.exitCode = await run?.();
} catch (error) {
  const isInput = error instanceof InputError;
  console.error(
    isInput ? `holodish: ${error.message}` : `holodish: internal error, please report it.\n${(error as Error).stack}`,
  );
  process.exitCode = isInput ? EXIT.badInput : EXIT.internalError;
}
