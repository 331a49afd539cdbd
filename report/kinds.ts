import { type KindName, kindNameOf, kindOf } from '../harness/kinds.js';
import type { Outcome } from '../harness/run.js';
import { inStage } from '../numerics/basics/stages.js';
import type { ScenarioResult } from '../scoring/result.js';
import type { Content } from './html.js';
import { page } from './page.js';
import { judgement, metricsSection } from './verdict.js';

export interface ReportOptions {
  /** Adds what a reflector's crew needs: every correction, the surface after setting, and the aperture in any case. */
  isForCrew?: boolean;
}

type Sections = (detail: never, result: ScenarioResult, options: ReportOptions) => Content;

/** What each kind of scenario draws under the verdict. */
const sections: Record<KindName, () => Promise<Sections>> = {
  reflector: async () => (await import('./reflector/index.js')).reflectorSections,
  cylinder: async () => (await import('./cylinder/sections.js')).cylinderSections,
  line: async () => (await import('./line.js')).lineSections,
};

/** A run's report: one HTML document that needs no other file. */
export async function reportOf({ scenario, result, detail }: Outcome, options: ReportOptions = {}): Promise<string> {
  const { metrics } = await kindOf(scenario);
  const draw = await sections[kindNameOf(scenario)]();
  const drawn = detail ? inStage('Drawing the report', () => draw(detail as never, result, options)) : undefined;
  const parts = [metricsSection(result, metrics), drawn];
  // A reflector has some thirty metrics, which would push its maps out of sight.
  if (kindNameOf(scenario) === 'reflector') parts.reverse();
  return page(result.scenario, judgement(result, scenario.description), parts);
}
