import type { Monitor } from '../model/monitor.js';
import type { Memo } from '../numerics/basics/memo.js';
import type { OutputFiles } from '../platform/files.js';
import type { MethodResult } from '../scoring/result.js';
import type { AnySolver } from './solver.js';

export interface TrialContext {
  /** Which draw of the scenario's random streams to use, from 0. */
  draw: number;
  /** Whether the report and the output files are wanted, or the metrics alone. */
  detailed: boolean;
  memo: Memo;
  monitor: Monitor;
  solver?: AnySolver;
  /** How many scenarios are run in turn again and again, and so should keep their plans. Default: 1. */
  takingTurns?: number;
}

export interface Trial<Detail> {
  results: MethodResult[];
  /** What the report draws. Present when the trial was detailed. */
  detail?: Detail;
}

/** All that `run`, `golden` and `sweep` need to know of one kind of scenario. */
export interface Kind<Scenario, Detail> {
  /** Each metric that a trial can give, with its meaning. */
  metrics: Record<string, string>;
  /** The methods that the scenario runs, in order. */
  methods(scenario: Scenario): { method: string; label?: string }[];
  /** Puts the contents of the files that the scenario names, relative to `folder`, in their place. */
  inlineFiles?(scenario: Scenario, folder: string): Promise<Scenario>;
  /** Throws an InputError, starting with the key at fault, for what the schema allows and physics does not. */
  check(scenario: Scenario): void;
  /** Simulates, reconstructs and scores one draw. */
  trial(scenario: Scenario, context: TrialContext): Trial<Detail> | Promise<Trial<Detail>>;
  /** The data files that go beside the report. */
  files(detail: Detail): OutputFiles | Promise<OutputFiles>;
}
