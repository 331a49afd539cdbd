import { join } from 'node:path';
import { makeFolder } from '../../harness/files.js';
import { kindNameOf, kindOf } from '../../harness/kinds.js';
import { createMemo } from '../../harness/memo.js';
import { asReflector, fitTermsOf, withFit } from '../../harness/reflector/setup.js';
import type { ScenarioResult } from '../../harness/result.js';
import { runChecked } from '../../harness/run.js';
import { loadScenarios } from '../../harness/scenario/find.js';
import { within, withinAsync } from '../../model/input-error.js';
import { reportOf } from '../../report/kinds.js';
import { EXIT } from '../command.js';
import { saveResult } from '../save.js';
import { printJson, printResult, printWarnings, terminalMonitor } from '../terminal.js';

export async function run(argv: { scenarios: string[]; out: string; fit?: string; json?: boolean }): Promise<number> {
  const fit = argv.fit === undefined ? undefined : within('--fit', () => fitTermsOf(argv.fit));
  const files = await loadScenarios(argv.scenarios);
  makeFolder(argv.out);
  const context = { detailed: true, memo: createMemo(), monitor: terminalMonitor() };
  const results: ScenarioResult[] = [];
  for (const { path, scenario: loaded } of files) {
    const scenario = fit && kindNameOf(loaded) === 'reflector' ? withFit(asReflector(loaded), fit) : loaded;
    const outcome = await withinAsync(path, () => runChecked(scenario, context));
    const data = await (await kindOf(scenario)).files(outcome.detail);
    const report = saveResult(join(argv.out, scenario.name), outcome.result, await reportOf(outcome), data);
    results.push(outcome.result);
    printWarnings(outcome.result);
    if (argv.json) continue;
    printResult(outcome.result);
    console.log(`Report: ${report}${files.length > 1 ? '\n' : ''}`);
  }
  const passed = results.filter((result) => result.passed).length;
  if (argv.json) printJson(results.length === 1 ? results[0] : results);
  else if (results.length > 1) console.log(`${passed} passed, ${results.length - passed} failed`);
  return passed === results.length ? EXIT.success : EXIT.failed;
}
