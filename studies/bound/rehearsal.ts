// A plan as a scenario, and what it gives when it is run. A run shows what a linear forecast cannot.
import { runChecked } from '../../harness/run.js';
import type { Checked } from '../../harness/scenario/load.js';
import { substanceOf } from '../../harness/scenario/sweep-axes.js';
import { declaredSampling } from '../../harness/reflector/setup.js';
import type { Monitor } from '../../model/monitor.js';
import type { MethodSpec, ReflectorScenario } from '../../model/scenario.generated.js';
import type { Memo } from '../../numerics/basics/memo.js';

export type Planned = Checked<ReflectorScenario>;
export type PlannedMetric = 'panelErrorRmsMm' | 'mapErrorRmsMm';

/** A run meets a promise if its error is no more than this many times as large. */
export const LEEWAY = 1.2;
/** Enough draws to hold this many panels give their RMS error to some 5 %. */
const PANELS_DRAWN = 400;
const DRAWS = { most: 12, ofMap: 4 };

export const drawsFor = (panels: number): number =>
  panels === 1 ? DRAWS.ofMap : Math.min(DRAWS.most, Math.ceil(PANELS_DRAWN / panels));

/** The scenario with one method, and none of its own expectations, repeats or sweep. */
export function byMethod(scenario: Planned, method: MethodSpec): Planned {
  const { external, ...substance } = substanceOf(scenario);
  return { ...substance, name: `${scenario.name}-plan`, reconstruct: [method] };
}

export function atSnr(scenario: Planned, snrDb: number): Planned {
  const { measurement } = scenario;
  return { ...scenario, measurement: { ...measurement, noise: { ...measurement?.noise, snrDb } } };
}

/** The same dish, measured without noise or any fault that the budget counts. */
export function withoutErrors(scenario: Planned): Planned {
  const { measurement = {} } = scenario;
  const { pivotZM, actual } = measurement;
  return { ...scenario, measurement: { ...declaredSampling(measurement), pivotZM, actual } };
}

/** The scenario's error in mm, as a mean over its repeats. */
export async function rehearse(
  scenario: Planned,
  metric: PlannedMetric,
  context: { memo: Memo; monitor: Monitor },
): Promise<number> {
  const { result } = await runChecked(scenario, context);
  return result.results[0].metrics[metric] ?? NaN;
}
