import type { Memo } from './memo.js';

/** Named figures in the units of their names. A figure that is undefined for the case is left out. */
export type Metrics = Record<string, number>;

/** Fitted nuisance terms and their error bars, in the units of their names. */
export type FitValues = Record<string, number | number[]>;

export interface MethodResult {
  method: string;
  /** The method's name, unless the scenario labels it. */
  label: string;
  metrics: Metrics;
  fit: FitValues;
  warnings: string[];
  /** Why an outside solver gave no map. The case then fails. */
  failure?: string;
}

/** An outside program to score. It is named on the command line or in code, and never in a scenario. */
export interface Solver {
  /** A shell command, in which {field}, {scenario} and {out} stand for paths. */
  command: string;
  /** Default: 600. */
  timeoutSeconds?: number;
}

/** How long work reports to the user. */
export interface Monitor {
  notice(message: string): void;
  progress(task: string, done: number, total: number): void;
}

export const silentMonitor: Monitor = { notice: () => undefined, progress: () => undefined };

export interface TrialContext {
  /** Which draw of the scenario's random streams to use, from 0. */
  draw: number;
  /** Whether the report and the output files are wanted, or the metrics alone. */
  detailed: boolean;
  memo: Memo;
  monitor: Monitor;
  solver?: Solver;
}

export interface Trial<Detail> {
  results: MethodResult[];
  /** What the report draws. Present when the trial was detailed. */
  detail?: Detail;
}

/** File contents by name. */
export type OutputFiles = Record<string, string | Uint8Array>;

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
