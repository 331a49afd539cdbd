import type { Expectation } from '../model/scenario.generated.js';
import { type CheckedExpectation, type MethodResult, RESULT_VERSION, type ScenarioResult } from './result.js';

/** The method name of an outside solver. Expectations on it apply only when one is given. */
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
    return meant.map(({ label, metrics }) => {
      const value = metrics[metric] ?? null;
      return {
        method: label,
        metric,
        min,
        max,
        value,
        passed: value !== null && value >= (min ?? value) && value <= (max ?? value),
      };
    });
  });
}

export function scenarioResult(
  name: string,
  expect: Expectation[],
  results: MethodResult[],
  repeats: number,
): ScenarioResult {
  const expectations = judge(expect, results);
  return {
    version: RESULT_VERSION,
    scenario: name,
    passed: expectations.every(({ passed }) => passed) && results.every(({ failure }) => !failure),
    repeats,
    results,
    expectations,
  };
}
