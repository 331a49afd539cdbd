import { compareWithGolden, goldenCheck, goldenPath, type MovedFigure, updateGolden } from '../../harness/golden.js';
import { loadScenarios } from '../../harness/scenario/find.js';
import { failuresOf, resultChecks } from '../../scoring/checks.js';
import { EXTERNAL } from '../../scoring/expectations.js';
import { RESULT_VERSION, type SkippedExpectation } from '../../scoring/result.js';
import { type BatchOptions, batchVerdicts, runBatch } from '../batch.js';
import { command, EXIT } from '../command.js';
import { jsonFlag, junitFlag, textFlag } from '../flags/common.js';
import { solverFlags, solverFrom } from '../flags/solver.js';
import { printJson, warnOfSkipped } from '../terminal.js';

export default command<{ scenarios?: string[] }>()({
  positionals: { scenarios: 'Scenario files, or folders of them (default: scenarios)' },
  flags: {
    golden: { ...textFlag, default: 'golden', describe: 'The folder of goldens' },
    update: { type: 'boolean', describe: 'Write the results as the new goldens' },
    out: { ...textFlag, describe: 'A folder for reports, their index and JUnit XML (default: none are written)' },
    ...solverFlags,
    junit: junitFlag,
    json: jsonFlag,
  },
  verdicts: (argv) => batchVerdicts(pathsOf(argv), argv),
  run: (argv) => golden({ ...argv, solver: solverFrom(argv) }),
});

const pathsOf = ({ scenarios }: { scenarios?: string[] }): string[] => (scenarios?.length ? scenarios : ['scenarios']);

async function golden(
  argv: BatchOptions & { scenarios?: string[]; golden: string; update?: boolean },
): Promise<number> {
  const files = await loadScenarios(pathsOf(argv));
  const scenarios: {
    scenario: string;
    passed: boolean;
    moves: MovedFigure[];
    failures: string[];
    skipped?: SkippedExpectation[];
  }[] = [];
  const status = await runBatch(files, argv, (result) => {
    // An update keeps the figures of a solver that was not run, so they have not moved.
    const moves = compareWithGolden(result, argv.golden)?.filter(
      ({ method }) => !argv.update || argv.solver || method !== EXTERNAL,
    );
    const comparison = goldenCheck(moves, goldenPath(argv.golden, result.scenario));
    // A solver that failed left no figures, and must not wipe out those that are stored.
    const writes = argv.update && result.results.every(({ failure }) => !failure);
    if (writes) updateGolden(result, argv.golden);
    const checks = [...resultChecks(result), writes ? { name: 'golden is written' } : comparison];
    const failures = failuresOf(checks);
    scenarios.push({
      scenario: result.scenario,
      passed: failures.length === 0,
      moves: moves ?? [],
      failures,
      skipped: result.skipped,
    });
    warnOfSkipped(result);
    if (argv.json) return checks;
    console.log(`${failures.length ? 'FAILED' : 'ok    '} ${result.scenario}${writes ? ': golden written' : ''}`);
    for (const line of [...failures, ...(writes && moves ? failuresOf([comparison]) : [])])
      console.log(line.replace(/^/gm, '         '));
    return checks;
  });
  if (argv.json) printJson({ version: RESULT_VERSION, passed: status === EXIT.success, scenarios });
  return status;
}
