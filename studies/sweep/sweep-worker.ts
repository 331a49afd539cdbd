import { kindOf } from '../../harness/kinds.js';
import type { Solver } from '../../harness/solver.js';
import { withinAsync } from '../../model/input-error.js';
import { silentMonitor } from '../../model/monitor.js';
import type { Scenario } from '../../model/scenario.generated.js';
import { createMemo } from '../../numerics/basics/memo.js';
import type { MethodResult } from '../../scoring/result.js';
import { savePart } from '../store/parts.js';
import type { Part, Place } from '../store/study.js';

export interface SweepTask {
  place: Place;
  part: Part;
  variants: { scenario: Scenario; title: string }[];
  solver?: Solver;
  /** How many variants will each be run again after the others. */
  takingTurns: number;
}

/** What a part's record holds: the results by draw, by variant and by method. */
export type PartResults = MethodResult[][][];

/** Fields and plans outlive the part, so a thread computes each once. */
const memo = createMemo();

export default async function computeDraws({ place, part, variants, solver, takingTurns }: SweepTask): Promise<void> {
  const kind = await kindOf(variants[0].scenario);
  const draws: PartResults = [];
  for (let draw = part.from; draw < part.to; draw++) {
    const context = { draw, detailed: false, memo, monitor: silentMonitor, solver, takingTurns };
    const results: MethodResult[][] = [];
    for (const { scenario, title } of variants)
      results.push((await withinAsync(title, async () => kind.trial(scenario, context))).results);
    draws.push(results);
  }
  savePart(place, part, { data: draws, failed: draws.flat(2).some(({ failure }) => failure) });
}
