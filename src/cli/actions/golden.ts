import { compareWithGolden, goldenPath, type Move, updateGolden } from '../../harness/golden.js';
import { createMemo } from '../../harness/memo.js';
import { type CheckedExpectation, RESULT_VERSION } from '../../harness/result.js';
import { runChecked } from '../../harness/run.js';
import { loadScenarios } from '../../harness/scenario/find.js';
import { withinAsync } from '../../model/input-error.js';
import { EXIT } from '../command.js';
import { limitsOf, plainNumber, printJson, printTable, terminalMonitor } from '../terminal.js';

interface Comparison {
  scenario: string;
  passed: boolean;
  golden: 'same' | 'moved' | 'missing' | 'written';
  moves: Move[];
  /** The expectations that failed. */
  missed: CheckedExpectation[];
}

function printComparison({ scenario, passed, golden, moves, missed }: Comparison, folder: string): void {
  const states = {
    same: 'as its golden',
    moved: 'moved',
    written: 'golden written',
    missing: `no ${goldenPath(folder, scenario)}; write it with --update`,
  };
  console.log(
    `${passed ? 'ok    ' : 'FAILED'} ${scenario}: ${states[golden]}${missed.length ? ', and missed expectations' : ''}`,
  );
  const change = ({ golden: before, value }: Move): string =>
    before === null || value === null
      ? ''
      : `by ${plainNumber(value - before)}${before ? ` (${plainNumber((100 * (value - before)) / Math.abs(before))} %)` : ''}`;
  printTable(
    [
      ...moves.map((move) => [
        move.method,
        move.metric,
        `${plainNumber(move.golden)} -> ${plainNumber(move.value)}`,
        change(move),
        `allowed ${plainNumber(move.allowed)}`,
      ]),
      ...missed.map((one) => [one.method, one.metric, plainNumber(one.value), `expected ${limitsOf(one)}`, '']),
    ],
    '         ',
  );
}

export async function golden(argv: {
  scenarios?: string[];
  golden: string;
  update?: boolean;
  json?: boolean;
}): Promise<number> {
  const files = await loadScenarios(argv.scenarios?.length ? argv.scenarios : ['scenarios']);
  const context = { memo: createMemo(), monitor: terminalMonitor() };
  const comparisons: Comparison[] = [];
  for (const { path, scenario } of files) {
    const { result } = await withinAsync(path, () => runChecked(scenario, context));
    const moves = compareWithGolden(result, argv.golden);
    if (argv.update) updateGolden(result, argv.golden);
    const state = argv.update ? 'written' : !moves ? 'missing' : moves.length ? 'moved' : 'same';
    const passed = result.passed && (state === 'same' || state === 'written');
    const missed = result.expectations.filter((expectation) => !expectation.passed);
    comparisons.push({ scenario: scenario.name, passed, golden: state, moves: moves ?? [], missed });
    if (!argv.json) printComparison(comparisons[comparisons.length - 1], argv.golden);
  }
  const failed = comparisons.filter(({ passed }) => !passed).length;
  if (argv.json) printJson({ version: RESULT_VERSION, passed: failed === 0, scenarios: comparisons });
  else console.log(`${comparisons.length - failed} passed, ${failed} failed`);
  return failed ? EXIT.failed : EXIT.success;
}
