import type { TrialContext } from '../../harness/kind.js';
import { asReflector } from '../../harness/reflector/setup.js';
import { runChecked } from '../../harness/run.js';
import { loadScenarios } from '../../harness/scenario/find.js';
import type { Checked } from '../../harness/scenario/load.js';
import type { Monitor } from '../../model/monitor.js';
import type { SvdMethod } from '../../model/scenario.generated.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { shipped } from '../../platform/package.js';
import { RESULT_VERSION, type ScenarioResult } from '../../scoring/result.js';
import { compareWithPapers, type Comparison } from './comparison.js';

const THRESHOLDS = [30, 40, 50, 55, 60, 65, 70, 80, 100];
const CURVE_SCENARIOS = ['far-63db', 'far-68db', 'far-73db', '700m-38db', '700m-43db', '700m-48db'].map(
  (name) => `noto-${name}`,
);
const CURVE_DRAWS = 20;

/** The SVD's results against the threshold of its harmonic filter, as means over the same draws. */
export interface ThresholdCurve {
  /** Absent in the far field. */
  rangeM?: number;
  snrDb: number;
  draws: number;
  points: { filterPercent: number; qT: number; testMeanMm: number; rmsUMm: number; harmonics: number }[];
}

export interface PapersStudy {
  version: typeof RESULT_VERSION;
  passed: boolean;
  scenarios: ScenarioResult[];
  tables: Comparison[];
  curves: ThresholdCurve[];
}

async function thresholdCurve(
  base: Checked,
  draws: number,
  context: Pick<TrialContext, 'memo' | 'monitor'>,
): Promise<ThresholdCurve> {
  const scenario = asReflector(base);
  const reconstruct = THRESHOLDS.map((filterPercent): SvdMethod => ({
    method: 'svd',
    label: `at-${filterPercent}`,
    filterPercent,
  }));
  const { result } = await runChecked({ ...scenario, reconstruct, expect: [], repeats: draws }, context);
  const points = result.results.map(({ metrics: { qT, testMeanMm, rmsUMm, harmonics } }, i) => ({
    filterPercent: THRESHOLDS[i],
    qT,
    testMeanMm,
    rmsUMm,
    harmonics,
  }));
  return { rangeM: scenario.measurement?.rangeM, snrDb: scenario.measurement?.noise?.snrDb ?? Infinity, draws, points };
}

/** Runs the shipped scenarios of the Noto papers. `draws` replaces the number of draws of each noisy one. */
export async function studyPapers(monitor: Monitor, draws?: number): Promise<PapersStudy> {
  const files = await loadScenarios([shipped('scenarios/noto-one-panel.yaml'), shipped('scenarios/papers')]);
  const noto = files.map(({ scenario }) => scenario).filter(({ name }) => name.startsWith('noto-'));
  const context = { memo: createMemo(), monitor };
  const scenarios: ScenarioResult[] = [];
  const curves: ThresholdCurve[] = [];
  monitor.progress('papers', 0, noto.length);
  for (const scenario of noto) {
    const repeats = scenario.repeats && (draws ?? scenario.repeats);
    scenarios.push((await runChecked({ ...scenario, repeats }, context)).result);
    if (CURVE_SCENARIOS.includes(scenario.name))
      curves.push(await thresholdCurve(scenario, draws ?? CURVE_DRAWS, context));
    monitor.progress('papers', scenarios.length, noto.length);
  }
  const passed = scenarios.every((result) => result.passed);
  return { version: RESULT_VERSION, passed, scenarios, tables: compareWithPapers(scenarios), curves };
}
