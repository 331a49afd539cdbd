import type { Move } from './golden.js';
import type { CheckedExpectation, ScenarioResult } from './result.js';

/** One thing that passed or failed, in words that a terminal, a test runner and a CI page can all show. */
export interface Check {
  name: string;
  /** Why it failed. Absent if it passed. */
  failure?: string;
}

const brief = (value: number | null): string => (value === null ? 'nothing' : String(Number(value.toPrecision(6))));

export function limitsOf({ min, max }: Pick<CheckedExpectation, 'min' | 'max'>): string {
  return min === undefined ? `at most ${max}` : max === undefined ? `at least ${min}` : `${min} to ${max}`;
}

/** That each method ran, and each expectation. A failure carries its method's warnings, which often say why. */
export function resultChecks({ results, expectations }: ScenarioResult): Check[] {
  return results.flatMap(({ label, failure, warnings }) => {
    const own = failure ? [] : expectations.filter(({ method }) => method === label);
    const checks = own.map((one) => {
      const missed = `${label} ${one.metric}: expected ${limitsOf(one)}, found ${brief(one.value)}`;
      return { name: `${label} ${one.metric}`, failure: one.passed ? undefined : [missed, ...warnings].join('\n') };
    });
    return checks.length ? checks : [{ name: `${label} runs`, failure: failure && `${label}: ${failure}` }];
  });
}

function describeMove({ method, metric, golden, value, allowed }: Move): string {
  const change = `${method} ${metric}: ${brief(golden)} -> ${brief(value)}`;
  if (golden === null || value === null) return change;
  const percent = golden ? ` (${((100 * (value - golden)) / Math.abs(golden)).toPrecision(3)} %)` : '';
  return `${change}, moved by ${brief(value - golden)}${percent} where ${brief(allowed)} is allowed`;
}

/** `moves` is absent where the golden is. */
export function goldenCheck(moves: Move[] | undefined, path: string): Check {
  const failure = moves
    ? moves.map(describeMove).join('\n')
    : `there is no golden ${path}; write it with "holodish golden --update"`;
  return { name: 'golden', failure: failure || undefined };
}

export function failuresOf(checks: Check[]): string[] {
  return checks.flatMap(({ failure }) => failure ?? []);
}
