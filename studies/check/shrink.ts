import { taskOf } from '../../harness/reflector/outside-solver.js';
import { runChecked } from '../../harness/run.js';
import { checkScenario } from '../../harness/scenario/load.js';
import type { AnySolver } from '../../harness/solver.js';
import { InputError } from '../../model/input-error.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { EXTERNAL } from '../../scoring/expectations.js';
import { gistOf, type ScenarioResult } from '../../scoring/result.js';
import { SIMPLIFICATIONS } from './simpler.js';

/** Each try runs the solver, so their number is limited. */
const MOST_TRIES = 40;

/** The solver alone, told what it would be told beside the scenario's own methods. */
export function withoutMethods<S extends ReflectorScenario>(scenario: S): S {
  return { ...scenario, external: taskOf(scenario), reconstruct: [] };
}

export async function runSolver(scenario: ReflectorScenario, solver: AnySolver): Promise<ScenarioResult> {
  return (await runChecked(await checkScenario(withoutMethods(scenario)), { solver })).result;
}

/** What conformance says of a map. Each such sentence starts with "Your". */
export function diagnosesIn({ results }: ScenarioResult): string[] {
  return results.flatMap(({ method, warnings }) =>
    method === EXTERNAL ? warnings.filter((warning) => warning.startsWith('Your ')) : [],
  );
}

/** Failures are alike if they have the same cause, whatever their numbers. */
function kindOfFailure(result: ScenarioResult): string {
  const [{ failure }] = result.results;
  return gistOf(failure ? failure.split('\n')[0] : [result.passed, ...diagnosesIn(result)].join());
}

/** The scenario with our fft beside the solver. It passes where a sound solver could. */
function withControl(scenario: ReflectorScenario): ReflectorScenario {
  return { ...scenario, reconstruct: [{ method: 'fft', ...taskOf(scenario) }] };
}

async function isFair(scenario: ReflectorScenario): Promise<boolean> {
  return (await runChecked(await checkScenario(withControl(scenario)))).result.passed;
}

/**
 * Simplifies a scenario step by step, as long as the solver fails on it in the same way and our fft passes. Without that
 * second rule it would end at a case that nobody could solve.
 */
export async function shrink(
  failed: ReflectorScenario,
  result: ScenarioResult,
  solver: AnySolver,
): Promise<ReflectorScenario> {
  const missed = result.expectations.find(({ passed }) => !passed);
  const [{ failure }] = result.results;
  const expect = failure || !missed ? failed.expect : [{ metric: missed.metric, min: missed.min, max: missed.max }];
  let smallest: ReflectorScenario = { ...withoutMethods(failed), expect };
  const kind = kindOfFailure(result);
  const stillFails = async (scenario: ReflectorScenario): Promise<boolean> => {
    try {
      return kindOfFailure(await runSolver(scenario, solver)) === kind && (await isFair(scenario));
    } catch (error) {
      if (error instanceof InputError) return false;
      throw error;
    }
  };
  // Each try of a solver that hangs would take its whole time-out.
  let tries = failure?.includes('timed out') ? MOST_TRIES : 0;
  for (const simplify of SIMPLIFICATIONS) {
    let candidates = simplify(smallest);
    for (let i = 0; i < candidates.length && tries < MOST_TRIES; tries++) {
      if (await stillFails(candidates[i])) candidates = simplify((smallest = candidates[i]));
      else i++;
    }
  }
  return (await isFair(smallest)) ? withControl(smallest) : smallest;
}
