import { InputError } from '../model/input-error.js';
import type { Expectation, Scenario } from '../model/scenario.generated.js';
import { refuseFileName } from './files.js';
import type { Kind, MethodResult } from './kind.js';
import { choicesFor } from './near-match.js';
import type { CheckedExpectation } from './result.js';

/** The method name of an outside solver. Expectations on it apply only when one is given. */
export const EXTERNAL = 'external';

/** Refuses labels and expectations that could never be checked. */
export function checkExpectations(scenario: Scenario, kind: Kind<Scenario, unknown>): void {
  const methods = kind.methods(scenario);
  const labels = methods.map(({ method, label = method }) => label.toLowerCase());
  labels.forEach((label, i) => {
    if (label === EXTERNAL)
      throw new InputError(`reconstruct[${i}].label: "${EXTERNAL}" is kept for an outside solver`);
    refuseFileName(`reconstruct[${i}].label`, label);
    if (labels.indexOf(label) < i)
      throw new InputError(`reconstruct[${i}]: "${label}" is used twice; give each its own label`);
  });
  const names = [...new Set([...methods.flatMap(({ method, label = method }) => [label, method]), EXTERNAL])];
  scenario.expect?.forEach(({ method, metric, min, max, where }, i) => {
    // A sweep may vary the methods, so an expectation that is limited to some variants is checked on those.
    if (!where && method !== undefined && !names.includes(method)) {
      throw new InputError(`expect[${i}].method: this scenario does not run "${method}"; ${choicesFor(method, names)}`);
    }
    if (!Object.hasOwn(kind.metrics, metric)) {
      throw new InputError(`expect[${i}].metric: found "${metric}"; ${choicesFor(metric, Object.keys(kind.metrics))}`);
    }
    if ((min ?? max) === undefined) throw new InputError(`expect[${i}]: expected min, max or both`);
    if ((min ?? -Infinity) > (max ?? Infinity))
      throw new InputError(`expect[${i}]: expected min (${min}) no greater than max (${max})`);
  });
}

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
