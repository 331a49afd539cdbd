import { join } from 'node:path';
import { kindOf } from '../harness/kinds.js';
import { runChecked } from '../harness/run.js';
import { likelyNames, type ScenarioFile } from '../harness/scenario/find.js';
import type { Solver } from '../harness/solver.js';
import { InputError } from '../model/input-error.js';
import { createMemo } from '../numerics/basics/memo.js';
import { inStageAsync } from '../numerics/basics/stages.js';
import { makeFolder, writeWhole } from '../platform/files.js';
import { reportOf } from '../report/kinds.js';
import { indexPage, junitXml, type SuiteEntry } from '../report/suite.js';
import { type Check, failuresOf, isUnchecked } from '../scoring/checks.js';
import { EXTERNAL } from '../scoring/expectations.js';
import type { ScenarioResult } from '../scoring/result.js';
import { EXIT } from './command.js';
import { saveResult } from './save.js';
import { resultFiles, setAside } from './stale.js';
import { terminalMonitor } from './terminal.js';

export interface BatchOptions {
  /** Where reports go. Without it none is made. */
  out?: string;
  junit?: string;
  json?: boolean;
  solver?: Solver;
}

/** The files that state the verdicts on some scenarios, even on those that cannot be loaded. */
export function batchVerdicts(paths: string[], { out, junit }: Pick<BatchOptions, 'out' | 'junit'>): string[] {
  if (!out) return junit ? [junit] : [];
  const own = likelyNames(paths).flatMap((name) => resultFiles(join(out, name)));
  return [junit ?? join(out, 'junit.xml'), join(out, 'index.html'), ...own];
}

/**
 * Runs scenarios one after another, and writes their reports, index page and JUnit file. `judge` turns a result into
 * its checks. One scenario's failure, or refusal, does not stop the others. Gives the exit status.
 */
export async function runBatch(
  files: ScenarioFile[],
  { out, junit = out && join(out, 'junit.xml'), json, solver }: BatchOptions,
  judge: (result: ScenarioResult, report?: string) => Check[],
): Promise<number> {
  if (out) makeFolder(out);
  const context = { detailed: out !== undefined, memo: createMemo(), monitor: terminalMonitor(), solver };
  const entries: SuiteEntry[] = [];
  for (const { path, scenario } of files) {
    const { name, description } = scenario;
    const started = Date.now();
    const record = (checks: Check[], refused: boolean): number =>
      entries.push({ name, description, checks, refused, seconds: (Date.now() - started) / 1000 });
    try {
      const outcome = await runChecked(scenario, context);
      const data = out
        ? await inStageAsync('Making the tables', async () => (await kindOf(scenario)).files(outcome.detail))
        : {};
      // A solver that gave no map this time must not be credited with an earlier one.
      if (out && !(`${EXTERNAL}/surface.csv` in data))
        setAside(['surface.csv', 'panels.csv'].map((file) => join(out, name, EXTERNAL, file)));
      record(
        judge(outcome.result, out && saveResult(join(out, name), outcome.result, await reportOf(outcome), data)),
        false,
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(`holodish: ${path}: ${error.message}`);
      record([{ name: 'runs', failure: error.message }], true);
    }
  }
  if (junit) writeWhole(junit, junitXml(entries));
  const index = out && files.length > 1 && join(out, 'index.html');
  if (index) writeWhole(index, indexPage(entries));
  const failed = entries.filter(({ checks }) => failuresOf(checks).length > 0).length;
  const unchecked = entries.filter(({ checks }) => isUnchecked(checks)).length;
  if (index && !json) console.log(`Index: ${index}`);
  if (files.length > 1 && !json)
    console.log(
      `${entries.length - failed - unchecked} passed, ${failed} failed${unchecked ? `, ${unchecked} not checked` : ''}`,
    );
  if (entries.some(({ refused }) => refused)) return EXIT.badInput;
  return failed || unchecked === entries.length ? EXIT.failed : EXIT.success;
}
