import type { CheckedExpectation, ScenarioResult } from './result.js';

/** One thing that passed or failed, in words that a terminal, a test runner and a CI page can all show. */
export interface Check {
  name: string;
  /** Why it failed. Absent if it passed. */
  failure?: string;
}

export const briefValue = (value: number | null): string =>
  value === null ? 'nothing' : String(Number(value.toPrecision(6)));

export function limitsOf({ min, max }: Pick<CheckedExpectation, 'min' | 'max'>): string {
  return min === undefined ? `at most ${max}` : max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

/** That each method ran, and each expectation. A failure carries its method's warnings, which often say why. */
export function resultChecks({ results, expectations }: ScenarioResult): Check[] {
  return results.flatMap(({ label, failure, warnings }) => {
    const own = failure ? [] : expectations.filter(({ method }) => method === label);
    const checks = own.map((one) => {
      const missed = `${label} ${one.metric}: expected ${limitsOf(one)}, found ${briefValue(one.value)}`;
      return { name: `${label} ${one.metric}`, failure: one.passed ? undefined : [missed, ...warnings].join('\n') };
    });
    return checks.length ? checks : [{ name: `${label} runs`, failure: failure && `${label}: ${failure}` }];
  });
}

export function failuresOf(checks: Check[]): string[] {
  return checks.flatMap(({ failure }) => failure ?? []);
}
