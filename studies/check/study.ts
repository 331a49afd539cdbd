import { runChecked } from '../../harness/run.js';
import { checkScenario } from '../../harness/scenario/load.js';
import type { AnySolver } from '../../harness/solver.js';
import { within } from '../../model/input-error.js';
import type { Metrics } from '../../model/metrics.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { type Check, failuresOf, resultChecks } from '../../scoring/checks.js';
import { EXTERNAL } from '../../scoring/expectations.js';
import { type MethodResult, RESULT_VERSION, type ScenarioResult } from '../../scoring/result.js';
import { ALL_CLAIMS, type Claim, claimsNamed } from './claims.js';
import { diagnosesIn, runSolver, shrink, withoutMethods } from './shrink.js';
import {
  conformanceExercises,
  type Exercise,
  FIRST_CASE,
  propertyExercises,
  robustnessExercises,
  robustnessLimits,
  type Suite,
} from './suites.js';

export interface CheckRequest {
  suites: Suite[];
  /** Of each property. */
  cases: number;
  seed: number;
  /** In place of the solver's own. */
  claims?: Claim[];
}

/** How a solver fared on one exercise. */
export interface Finding extends Check {
  suite: Suite | 'start';
  description?: string;
  /** The number of scenarios that were run. */
  cases: number;
  seconds: number;
  diagnoses?: string[];
  /** Each method's metrics on a robustness scenario, by its label. */
  scores?: Record<string, Metrics>;
  /** The smallest scenario found that still fails. */
  smallest?: ReflectorScenario;
}

export interface CheckResult {
  version: typeof RESULT_VERSION;
  passed: boolean;
  seed: number;
  claims: Claim[];
  findings: Finding[];
}

/** The missed expectations, without the warnings that come with them. */
function failureIn(result: ScenarioResult): string {
  const { failure } = result.results[0];
  return (
    failure ??
    failuresOf(resultChecks(result))
      .map((text) => text.split('\n')[0].replace(`${EXTERNAL} `, ''))
      .join('\n')
  );
}

async function findingOfFailure(
  scenario: ReflectorScenario,
  result: ScenarioResult,
  solver: AnySolver,
): Promise<Partial<Finding>> {
  const diagnoses = diagnosesIn(result);
  return {
    failure: [...diagnoses, failureIn(result)].join('\n'),
    diagnoses,
    smallest: await shrink(scenario, result, solver),
  };
}

async function attempt(
  { suite, needs, scenarios }: Exercise,
  solver: AnySolver,
  claims: Claim[],
): Promise<Partial<Finding>> {
  const skipped = needs && !claims.includes(needs) ? `the solver does not claim ${needs}` : undefined;
  if (suite === 'robustness') {
    // What is not claimed is still scored, to show what the claim would be worth.
    const { results: ours } = (await runChecked(await checkScenario(scenarios[0]))).result;
    const scenario = { ...scenarios[0], expect: robustnessLimits(scenarios[0], ours, claims) };
    const result = await runSolver(scenario, solver);
    const scores = Object.fromEntries([...result.results, ...ours].map(({ label, metrics }) => [label, metrics]));
    return {
      cases: 1,
      scores,
      skipped,
      ...(!skipped && !result.passed && (await findingOfFailure(scenario, result, solver))),
    };
  }
  if (skipped) return { skipped };
  for (const [i, scenario] of scenarios.entries()) {
    const result = await runSolver(scenario, solver);
    if (!result.passed) return { cases: i + 1, ...(await findingOfFailure(scenario, result, solver)) };
  }
  return { cases: scenarios.length };
}

/** A solver that states no claims is held to all, but for error bars if it gives none. */
function claimsShownBy({ claims, metrics }: MethodResult): Claim[] {
  if (claims) return within("the solver's claims.txt", () => claimsNamed(claims));
  return ALL_CLAIMS.filter((claim) => 'coverage' in metrics || !claim.endsWith('error-bars'));
}

/** Runs the suites on a solver. `report` is told of each finding as it is made. */
export async function studySolver(
  solver: AnySolver,
  { suites, cases, seed, claims: given }: CheckRequest,
  report: (finding: Finding) => void,
): Promise<CheckResult> {
  const findings: Finding[] = [];
  let since = Date.now();
  function record(finding: Omit<Finding, 'seconds'>): void {
    findings.push({ ...finding, seconds: (Date.now() - since) / 1000 });
    since = Date.now();
    report(findings.at(-1)!);
  }
  const [first] = (await runSolver(FIRST_CASE, solver)).results;
  const { failure } = first;
  record({
    suite: 'start',
    name: 'runs',
    description: 'The solver gives a map of a small dish.',
    cases: 1,
    failure,
    ...(failure && { smallest: withoutMethods(FIRST_CASE) }),
  });
  const claims = given ?? claimsShownBy(first);
  const exercises = [
    ...(await conformanceExercises()),
    ...propertyExercises(claims, cases, seed),
    ...(await robustnessExercises()),
  ];
  for (const exercise of exercises) {
    const { suite, name, description } = exercise;
    const skipped = failure ? 'the solver does not run' : suites.includes(suite) ? undefined : 'left out by --only';
    record({
      suite,
      name,
      description,
      cases: 0,
      ...(skipped ? { skipped } : await attempt(exercise, solver, claims)),
    });
  }
  return { version: RESULT_VERSION, passed: failuresOf(findings).length === 0, seed, claims, findings };
}
