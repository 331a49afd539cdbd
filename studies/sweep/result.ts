import { onVariant, type SweepAxis, type VariantValues } from '../../harness/scenario/sweep-axes.js';
import { meanInterval, type MeanInterval } from '../../numerics/statistics/interval.js';
import { conclusionOf, judge, reasonToSkip, skip } from '../../scoring/expectations.js';
import {
  type CheckedExpectation,
  FIT_PREFIX,
  type FitValues,
  type MethodResult,
  RESULT_VERSION,
  type ScenarioResult,
} from '../../scoring/result.js';
import type { VariantDraws } from './collect.js';
import type { SweepStudy } from './plan.js';

interface OfVariant {
  /** From 1. */
  variant: number;
  values: VariantValues;
}

/** One method on one variant. Its metrics and fitted terms are means over the draws. */
export interface VariantResult extends MethodResult, OfVariant {
  estimates: Record<string, MeanInterval>;
}

export interface VariantExpectation extends CheckedExpectation, OfVariant {
  /** Its place in the scenario's `expect`, from 0. */
  expectation: number;
}

/** The contents of a sweep's result.json. */
export interface SweepResult extends ScenarioResult {
  sweep: SweepAxis[];
  results: VariantResult[];
  expectations: VariantExpectation[];
}

function meansOf({ figures, failures, warnings, ...names }: VariantDraws, repeats: number): VariantResult {
  const estimates: VariantResult['estimates'] = {};
  const metrics: MethodResult['metrics'] = {};
  const fit: FitValues = {};
  const missingDraws: Record<string, number> = {};
  for (const [name, draws] of figures) {
    const estimate = meanInterval(draws);
    if (!estimate) continue;
    estimates[name] = estimate;
    if (estimate.draws < repeats) missingDraws[name] = repeats - estimate.draws;
    const [term, index] = name.slice(FIT_PREFIX.length).split(/[[\]]/);
    if (!name.startsWith(FIT_PREFIX)) metrics[name] = estimate.mean;
    else if (index === undefined) fit[term] = estimate.mean;
    else ((fit[term] ??= []) as number[])[Number(index)] = estimate.mean;
  }
  const [first] = failures.values();
  const failure = first && `${failures.size} of ${repeats} draws failed. The first: ${first}`;
  return {
    ...names,
    metrics,
    fit,
    estimates,
    warnings,
    failure,
    ...(Object.keys(missingDraws).length > 0 && { missingDraws }),
  };
}

export function sweepResult({ name, size, expect = [], recipe }: SweepStudy, cases: VariantDraws[][]): SweepResult {
  const byVariant = cases.map((methods) => methods.map((one) => meansOf(one, size)));
  const expectations = expect.flatMap((written, expectation) =>
    byVariant.flatMap((results) => {
      const { variant, values = {} } = results[0] ?? {};
      const applied = onVariant(written, values);
      return judge(applied ? [applied] : [], results).map((one) => ({ expectation, variant, values, ...one }));
    }),
  );
  const results = byVariant.flat();
  const skipped = expect
    .filter((_, place) => !expectations.some(({ expectation }) => expectation === place))
    .map((one) => skip(one, reasonToSkip(one)));
  const { passed, ...checks } = conclusionOf(results, expectations, skipped);
  return { version: RESULT_VERSION, scenario: name, passed, repeats: size, sweep: recipe.sweep, results, ...checks };
}
