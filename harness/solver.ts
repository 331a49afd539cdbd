import type { PanelRow } from '../formats/surface-file.js';
import { InputError } from '../model/input-error.js';
import type { ReflectorScenario } from '../model/scenario.generated.js';
import type { Field } from './reflector/published-field.js';

/** An outside program to score. It is named on the command line or in code, and never in a scenario. */
export interface Solver {
  /** A shell command, in which {field}, {scenario} and {out} stand for paths. */
  command: string;
  /** Default: 600. */
  timeoutSeconds?: number;
}

/** The displacement along z, at any points. */
export interface Surface {
  xM: ArrayLike<number>;
  yM: ArrayLike<number>;
  dzMm: ArrayLike<number>;
}

/** A map, alone or with what a command would write as panels.csv and claims.txt. */
export type SolverAnswer = Surface | { surface: Surface; panels?: PanelRow[]; claims?: string[] };

/** A solver in JavaScript. It is given what a command is: the field, and the scenario without its truth. */
export type SolverFunction = (field: Field, scenario: ReflectorScenario) => SolverAnswer | Promise<SolverAnswer>;

export type AnySolver = Solver | SolverFunction;

/** Refuses what a program without types might pass. */
export function checkSolver(solver: AnySolver | undefined): void {
  if (solver === undefined || typeof solver === 'function' || typeof solver?.command === 'string') return;
  throw new InputError("solver: expected a function, or { command: 'PROGRAM {field} {scenario} {out}' }");
}
