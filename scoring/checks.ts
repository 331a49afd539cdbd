import { type CheckedExpectation, type ScenarioResult, verdictOf } from './result.js';

/** One thing that passed, failed or was skipped, in words that a terminal, a test runner and a CI page can all show. */
export interface Check {
  name: string;
  /** Why it failed. */
  failure?: string;
  /** Why it did not run. With neither, it passed. */
  skipped?: string;
}

export const briefValue = (value: number | null): string =>
  value === null ? 'nothing' : String(Number(value.toPrecision(6)));

export function limitsOf({ min, max }: Pick<CheckedExpectation, 'min' | 'max'>): string {
  return min === undefined ? `at most ${max}` : max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

/** What stands in the place of a value that some draws lack. */
export function absenceOf({ missingDraws }: CheckedExpectation, repeats: number): string | undefined {
  return missingDraws ? `nothing in ${missingDraws} of ${repeats} draws` : undefined;
}

export function skippedChecks({ skipped = [] }: Pick<ScenarioResult, 'skipped'>): Check[] {
  return skipped.map(({ method, metric, reason }) => ({
    name: method ? `${method} ${metric}` : metric,
    skipped: reason,
  }));
}

/** That each method ran, and each expectation. A failure carries its method's warnings, which often say why. */
export function resultChecks(result: ScenarioResult): Check[] {
  const { results, expectations, repeats } = result;
  const ran = results.flatMap(({ label, failure, warnings }): Check[] => {
    const checks = expectations
      .filter(({ method }) => method === label)
      .map((one): Check => {
        const name = `${label} ${one.metric}`;
        if (failure) return { name, skipped: `${label} failed` };
        const missed = `${name}: expected ${limitsOf(one)}, found ${absenceOf(one, repeats) ?? briefValue(one.value)}`;
        return { name, failure: one.passed ? undefined : [missed, ...warnings].join('\n') };
      });
    if (failure) return [{ name: `${label} runs`, failure: `${label}: ${failure}` }, ...checks];
    // Merely to have run is no pass where there was more to check.
    return checks.length > 0 || verdictOf(result) === 'NOT CHECKED' ? checks : [{ name: `${label} runs` }];
  });
  return [...ran, ...skippedChecks(result)];
}

/** Whether there were checks, and every one was skipped. */
export function isUnchecked(checks: Check[]): boolean {
  return checks.length > 0 && checks.every(({ skipped }) => skipped);
}

export function tallyOf(checks: Check[]): string {
  const [failed, skipped] = [failuresOf(checks).length, checks.filter((check) => check.skipped).length];
  return `${checks.length - failed - skipped} passed, ${failed} failed, ${skipped} skipped`;
}

export function failuresOf(checks: Check[]): string[] {
  return checks.flatMap(({ failure }) => failure ?? []);
}
