// A plan as a scenario, and what it gives when it is run. A run shows what a linear forecast cannot.
import { kindOf } from '../../harness/kinds.js';
import type { Checked } from '../../harness/scenario/load.js';
import { substanceOf } from '../../harness/scenario/sweep-axes.js';
import { declaredSampling } from '../../harness/reflector/setup.js';
import type { Monitor } from '../../model/monitor.js';
import type { MethodSpec, ReflectorScenario } from '../../model/scenario.generated.js';
import type { Memo } from '../../numerics/basics/memo.js';
import { mean } from '../../numerics/statistics/moments.js';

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
  return { ...substanceOf(scenario), external: undefined, name: `${scenario.name}-plan`, reconstruct: [method] };
}

export function atSnr(scenario: Planned, snrDb: number): Planned {
  const { measurement } = scenario;
  return { ...scenario, measurement: { ...measurement, noise: { ...measurement?.noise, snrDb } } };
}

export function byRays(scenario: Planned): Planned {
  const antenna = typeof scenario.antenna === 'string' ? { preset: scenario.antenna } : scenario.antenna;
  const subreflector = { ...antenna.subreflector, optics: 'rays', directRadiation: false } as const;
  return { ...scenario, antenna: { ...antenna, subreflector } };
}

/** The same dish, measured without noise or any fault that the budget counts. */
export function withoutErrors(scenario: Planned): Planned {
  const { measurement = {} } = scenario;
  const { pivotZM, actual } = measurement;
  return { ...scenario, measurement: { ...declaredSampling(measurement), pivotZM, actual } };
}

export interface Rehearsal {
  /** Over the scenario's repeats. */
  meanMm: number;
  /** The mean and two of its standard errors, which other draws will seldom exceed. A wander makes draws differ much. */
  safeMm: number;
}

export async function rehearse(
  scenario: Planned,
  metric: PlannedMetric,
  context: { memo: Memo; monitor: Monitor },
): Promise<Rehearsal> {
  const [kind, draws] = [await kindOf(scenario), scenario.repeats ?? 1];
  const errors: number[] = [];
  for (let draw = 0; draw < draws; draw++) {
    context.monitor.progress('rehearsing', draw, draws);
    const { results } = await kind.trial(scenario, { ...context, draw, detailed: false });
    errors.push(results[0].metrics[metric] ?? NaN);
  }
  context.monitor.progress('rehearsing', draws, draws);
  const meanMm = mean(errors);
  const scatter = mean(errors.map((error) => (error - meanMm) ** 2));
  return { meanMm, safeMm: meanMm + 2 * Math.sqrt(scatter / Math.max(1, draws - 1)) };
}
