import { kindNameOf } from '../../harness/kinds.js';
import { fitTermsOf } from '../../harness/reflector/recipe.js';
import { asReflector, withFit } from '../../harness/reflector/setup.js';
import { loadScenarios } from '../../harness/scenario/find.js';
import { within } from '../../model/input-error.js';
import { resultChecks } from '../../scoring/checks.js';
import type { ScenarioResult } from '../../scoring/result.js';
import { type BatchOptions, batchVerdicts, runBatch } from '../batch.js';
import { command } from '../command.js';
import { fitFlag, jsonFlag, junitFlag, outFlag } from '../flags/common.js';
import { solverFlags, solverFrom } from '../flags/solver.js';
import { printJson, printResult, printWarnings, warn } from '../terminal.js';

export default command<{ scenarios: string[] }>()({
  positionals: { scenarios: 'Scenario files, or folders of them' },
  flags: { out: outFlag, fit: fitFlag, ...solverFlags, junit: junitFlag, json: jsonFlag },
  verdicts: (argv) => batchVerdicts(argv.scenarios, argv),
  run: (argv) => run({ ...argv, solver: solverFrom(argv) }),
});

async function run(argv: BatchOptions & { scenarios: string[]; fit?: string }): Promise<number> {
  const fit = argv.fit === undefined ? undefined : within('--fit', () => fitTermsOf(argv.fit));
  const files = (await loadScenarios(argv.scenarios)).map(({ path, scenario }) => {
    if (kindNameOf(scenario) === 'reflector')
      return { path, scenario: fit ? withFit(asReflector(scenario), fit) : scenario };
    if (fit ?? argv.solver) warn(`${path}: --fit and --solver apply only to reflector scenarios`);
    return { path, scenario };
  });
  const results: ScenarioResult[] = [];
  const status = await runBatch(files, argv, (result, report) => {
    results.push(result);
    printWarnings(result);
    if (!argv.json) {
      printResult(result);
      console.log(`Report: ${report}${files.length > 1 ? '\n' : ''}`);
    }
    return resultChecks(result);
  });
  if (argv.json && results.length > 0) printJson(files.length === 1 ? results[0] : results);
  return status;
}
