import type { Metrics } from '../model/metrics.js';
import type { AntennaDescription } from '../model/scenario.generated.js';

export const RESULT_VERSION = 1;

/** Fitted nuisance terms and their error bars, in the units of their names. */
export type FitValues = Record<string, number | number[]>;

/** The start of a fitted term's name among the metrics. */
export const FIT_PREFIX = 'fit.';

/** Each fitted number under a name of its own, such as `fit.pointingArcsec[0]`. */
export function fitFigures(fit: FitValues): [name: string, value: number][] {
  return Object.entries(fit).flatMap(([name, value]): [string, number][] =>
    Array.isArray(value) ? value.map((part, i) => [`${FIT_PREFIX}${name}[${i}]`, part]) : [[FIT_PREFIX + name, value]],
  );
}

export interface MethodResult {
  method: string;
  /** The method's name, unless the scenario labels it. */
  label: string;
  metrics: Metrics;
  fit: FitValues;
  warnings: string[];
  /** Why an outside solver gave no map. The case then fails. */
  failure?: string;
  /** For each metric that only some draws gave, the number of draws that did not. Its mean is over the others. */
  missingDraws?: Record<string, number>;
  /** What an outside solver says that it can do, if it says so. */
  claims?: string[];
}

export interface CheckedExpectation {
  /** The label of the result that was checked. */
  method: string;
  metric: string;
  min?: number;
  max?: number;
  /** Null where the method gave no such metric in one draw or more, which fails. */
  value: number | null;
  passed: boolean;
  /** The number of those draws, where others did give it. */
  missingDraws?: number;
}

/** An expectation that could not be checked. It neither passes nor fails. */
export interface SkippedExpectation {
  method?: string;
  metric: string;
  min?: number;
  max?: number;
  reason: string;
}

/** The contents of result.json. */
export interface ScenarioResult {
  version: typeof RESULT_VERSION;
  /** The scenario's name. */
  scenario: string;
  /** False too where there are expectations, and every one was skipped. */
  passed: boolean;
  /** The number of draws that the metrics are means over. */
  repeats: number;
  results: MethodResult[];
  expectations: CheckedExpectation[];
  skipped?: SkippedExpectation[];
  /** The antenna of a measured map, so that two results can be compared without their scenario. */
  antenna?: AntennaDescription;
}

export type Verdict = 'FAILED' | 'NOT CHECKED' | 'passed' | 'done';

export function hasFailed({ expectations, results }: Pick<ScenarioResult, 'expectations' | 'results'>): boolean {
  return expectations.some(({ passed }) => !passed) || results.some(({ failure }) => failure);
}

/** A run with nothing to check is `done`. */
export function verdictOf(result: Pick<ScenarioResult, 'passed' | 'expectations' | 'results' | 'skipped'>): Verdict {
  if (result.passed) return result.expectations.length > 0 ? 'passed' : 'done';
  return result.skipped && result.expectations.length === 0 && !hasFailed(result) ? 'NOT CHECKED' : 'FAILED';
}

/** A warning without its numbers, which may differ in every draw. */
export function gistOf(warning: string): string {
  return warning.replace(/-?\d[\d.]*/g, '');
}

/** The warnings so far, and those of a later draw that say something else. */
export function withNewWarnings(earlier: string[], later: string[]): string[] {
  const said = new Set(earlier.map(gistOf));
  return [...earlier, ...later.filter((warning) => !said.has(gistOf(warning)))];
}
