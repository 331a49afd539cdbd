import type { Expectation } from '../model/scenario.generated.js';
import {
  type CheckedExpectation,
  hasFailed,
  type MethodResult,
  RESULT_VERSION,
  type ScenarioResult,
  type SkippedExpectation,
} from './result.js';

/** The method name of an outside solver. Expectations on it are skipped unless one is given. */
export const EXTERNAL = 'external';

/**
 * Checks each expectation on the result that has its label, or else on all results of its method.
 * One that is limited to some variants of a sweep is passed over.
 */
export function judge(expectations: Expectation[], results: MethodResult[]): CheckedExpectation[] {
  return expectations.flatMap(({ method, metric, min, max, where }) => {
    if (where) return [];
    const labelled = results.filter(({ label }) => label === method);
    const meant = labelled.length
      ? labelled
      : results.filter((result) => method === undefined || result.method === method);
    return meant.map(({ label, metrics, missingDraws }) => {
      const missing = missingDraws?.[metric];
      const value = missing ? null : (metrics[metric] ?? null);
      return {
        method: label,
        metric,
        min,
        max,
        value,
        passed: value !== null && value >= (min ?? value) && value <= (max ?? value),
        ...(missing && { missingDraws: missing }),
      };
    });
  });
}

export function skip({ method, metric, min, max }: Expectation, reason: string): SkippedExpectation {
  return { method, metric, min, max, reason };
}

/** Why an expectation met no result. */
export function reasonToSkip({ method, where }: Expectation): string {
  if (method === EXTERNAL) return 'no outside solver was run; name one with --solver';
  return where ? 'it is for variants of the sweep that were not run' : 'no method was run';
}

/** The part of a result that follows from its checks. */
export function conclusionOf<Checked extends CheckedExpectation>(
  results: MethodResult[],
  expectations: Checked[],
  skipped: SkippedExpectation[],
): { passed: boolean; expectations: Checked[]; skipped?: SkippedExpectation[] } {
  const isUnchecked = skipped.length > 0 && expectations.length === 0;
  return {
    passed: !hasFailed({ expectations, results }) && !isUnchecked,
    expectations,
    ...(skipped.length > 0 && { skipped }),
  };
}

/** `skipped` are expectations beyond `expect`, which the caller knows that it cannot check. */
export function scenarioResult(
  name: string,
  expect: Expectation[],
  results: MethodResult[],
  repeats: number,
  skipped: SkippedExpectation[] = [],
): ScenarioResult {
  const unmet = expect.filter((one) => judge([one], results).length === 0).map((one) => skip(one, reasonToSkip(one)));
  const { passed, ...checks } = conclusionOf(results, judge(expect, results), [...unmet, ...skipped]);
  return { version: RESULT_VERSION, scenario: name, passed, repeats, results, ...checks };
}

export function expects({ expect = [] }: { expect?: Expectation[] }, metric: string): boolean {
  return expect.some((one) => one.metric === metric);
}

/** Whether the scenario says for itself how much of the reflector an outside solver must map. */
export function limitsSolversShare({ expect = [] }: { expect?: Expectation[] }): boolean {
  return expect.some(({ method = EXTERNAL, metric }) => method === EXTERNAL && metric === 'mappedShare');
}
