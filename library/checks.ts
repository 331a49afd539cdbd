import { AssertionError } from 'node:assert';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { compareWithGolden, goldenCheck, goldenPath, updateGolden } from '../harness/golden.js';
import { runChecked } from '../harness/run.js';
import { checkSolver, type Solver, type SolverFunction } from '../harness/solver.js';
import { shipped } from '../platform/package.js';
import { type Check, failuresOf, isUnchecked, resultChecks } from '../scoring/checks.js';
import type { ScenarioResult } from '../scoring/result.js';
import type { WithKnownMetrics } from './names.js';
import { loadScenario, type ScenarioSource } from './scenarios.js';

export interface RunOptions {
  /** A program or a function to score beside the scenario's own methods, as the method `external`. */
  solver?: Solver | SolverFunction;
}

export interface GoldenOptions extends RunOptions {
  /** The folder of goldens. Default: `golden`. */
  folder?: string;
  /** Whether to write the result as the golden. Default: false. */
  update?: boolean;
}

/** Simulates, reconstructs and scores a scenario of any kind. It writes no file. */
export async function runScenario<const Source extends ScenarioSource>(
  source: Source & NoInfer<WithKnownMetrics<Source>>,
  { solver }: RunOptions = {},
): Promise<ScenarioResult> {
  checkSolver(solver);
  return (await runChecked(await loadScenario(source), { solver })).result;
}

function requirePassed(result: ScenarioResult, checks: Check[]): ScenarioResult {
  const failures = isUnchecked(checks)
    ? checks.map(({ name, skipped }) => `${name} was not checked: ${skipped}`)
    : failuresOf(checks);
  if (failures.length > 0)
    throw new AssertionError({ message: [`${result.scenario} failed:`, ...failures].join('\n') });
  return result;
}

/**
 * Runs a scenario inside a test.
 * @throws AssertionError listing each missed expectation, and why a solver failed. It is also thrown if every
 * expectation was skipped.
 */
export async function assertScenario<const Source extends ScenarioSource>(
  source: Source & NoInfer<WithKnownMetrics<Source>>,
  options: RunOptions = {},
): Promise<ScenarioResult> {
  const result = await runScenario<ScenarioSource>(source, options);
  return requirePassed(result, resultChecks(result));
}

/**
 * As `assertScenario`, and also compares the result with its golden.
 * @throws AssertionError saying what moved and by how much.
 */
export async function assertGolden<const Source extends ScenarioSource>(
  source: Source & NoInfer<WithKnownMetrics<Source>>,
  { folder = 'golden', update, solver }: GoldenOptions = {},
): Promise<ScenarioResult> {
  const result = await runScenario<ScenarioSource>(source, { solver });
  requirePassed(
    result,
    resultChecks(result).filter(({ skipped }) => !skipped),
  );
  if (update) {
    updateGolden(result, folder);
    return result;
  }
  return requirePassed(result, [goldenCheck(compareWithGolden(result, folder), goldenPath(folder, result.scenario))]);
}

/** The paths of the shipped scenarios that tell a solver's author of a mirrored, reversed, shifted or misscaled map. */
export function conformanceScenarios(): string[] {
  const folder = shipped('scenarios/conformance');
  return readdirSync(folder)
    .sort()
    .map((name) => join(folder, name));
}
