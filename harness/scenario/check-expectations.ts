import { InputError } from '../../model/input-error.js';
import { choicesFor } from '../../model/near-match.js';
import type { Scenario } from '../../model/scenario.generated.js';
import { EXTERNAL } from '../../scoring/expectations.js';
import type { Kind } from '../kind.js';
import { refuseFileName } from '../reserved-names.js';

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
