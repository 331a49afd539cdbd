import type { Metrics } from '../model/metrics.js';
import { silentMonitor } from '../model/monitor.js';
import { createMemo } from '../numerics/basics/memo.js';
import { mean } from '../numerics/statistics/moments.js';
import { scenarioResult } from '../scoring/expectations.js';
import { type MethodResult, type ScenarioResult, withNewWarnings } from '../scoring/result.js';
import type { TrialContext } from './kind.js';
import { kindOf } from './kinds.js';
import type { Checked } from './scenario/load.js';

/** A scenario's result, with what its report and data files are made from. */
export interface Outcome<Detail = unknown> {
  scenario: Checked;
  result: ScenarioResult;
  /** From the first draw, if the run was detailed. */
  detail?: Detail;
}

/** Each metric's mean over the draws that gave it. The fitted terms are those of the first draw, as the report is. */
function meanResult(draws: MethodResult[], repeats: number): MethodResult {
  const [metrics, missingDraws]: Metrics[] = [{}, {}];
  for (const name of new Set(draws.flatMap((draw) => Object.keys(draw.metrics)))) {
    const given = draws.map((draw) => draw.metrics[name]).filter((value) => value !== undefined);
    metrics[name] = mean(given);
    if (given.length < repeats) missingDraws[name] = repeats - given.length;
  }
  const warnings = draws.map((draw) => draw.warnings).reduce(withNewWarnings);
  const failure = draws.find((draw) => draw.failure)?.failure;
  return {
    ...draws[0],
    metrics,
    warnings,
    ...(failure && { failure }),
    ...(Object.keys(missingDraws).length > 0 && { missingDraws }),
  };
}

/** Simulates, reconstructs, scores and checks a scenario of any kind. */
export async function runChecked(
  scenario: Checked,
  context: Partial<Omit<TrialContext, 'draw'>> = {},
): Promise<Outcome> {
  const { detailed = false, memo = createMemo(), monitor = silentMonitor } = context;
  const kind = await kindOf(scenario);
  const { name, repeats = 1, expect = [] } = scenario;
  if (scenario.sweep)
    monitor.notice(
      `${name}: taking the scenario's own values and ignoring its sweep; "holodish sweep" runs its variants.`,
    );
  const draws: MethodResult[][] = [];
  let detail: unknown;
  let { solver } = context;
  for (let draw = 0; draw < repeats; draw++) {
    const trial = await kind.trial(scenario, {
      ...context,
      solver,
      draw,
      detailed: detailed && draw === 0,
      memo,
      monitor,
    });
    draws.push(trial.results);
    detail ??= trial.detail;
    // A solver that has failed once has failed the case, and may take its whole time-out again.
    if (trial.results.some(({ failure }) => failure)) solver = undefined;
    if (repeats > 1) monitor.progress(name, draw + 1, repeats);
  }
  const results = draws[0].map((_, method) =>
    meanResult(
      draws.flatMap((results) => results[method] ?? []),
      repeats,
    ),
  );
  return { scenario, result: scenarioResult(name, expect, results, repeats), detail };
}
