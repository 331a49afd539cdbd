import type { Solver } from '../../harness/solver.js';
import { InputError } from '../../model/input-error.js';
import { numberFlag, textFlag } from './common.js';

export const solverFlags = {
  solver: {
    ...textFlag,
    describe: "An outside program to score as the method external: 'COMMAND {field} {scenario} {out}'",
  },
  'solver-timeout': { ...numberFlag, describe: 'The seconds that it may take for one field (default: 600)' },
} as const;

export function solverFrom({ solver, solverTimeout }: { solver?: string; solverTimeout?: number }): Solver | undefined {
  if (solver === undefined) {
    if (solverTimeout !== undefined) throw new InputError('--solver-timeout needs --solver');
    return undefined;
  }
  if (!solver.includes('{out}'))
    throw new InputError("--solver: expected a command with {out} in it, such as 'mysolver {field} {scenario} {out}'");
  if (solverTimeout !== undefined && solverTimeout <= 0)
    throw new InputError('--solver-timeout: expected seconds above 0');
  return { command: solver, timeoutSeconds: solverTimeout };
}
