import { InputError } from '../../model/input-error.js';
import { makeFolder } from '../../platform/files.js';
import { papersReport } from '../../report/papers/index.js';
import { papersMarkdown } from '../../report/papers/tables.js';
import { papersFiles } from '../../studies/papers/files.js';
import { studyPapers } from '../../studies/papers/study.js';
import { command, EXIT } from '../command.js';
import { jsonFlag, numberFlag, outFlag } from '../flags/common.js';
import { saveResult } from '../save.js';
import { verdictsInOut } from '../stale.js';
import { printJson, printResult, printWarnings, terminalMonitor } from '../terminal.js';

export default command<object>()({
  positionals: {},
  flags: {
    draws: { ...numberFlag, describe: 'Noise draws for each figure; with few, an expectation on a mean may fail' },
    out: outFlag,
    json: jsonFlag,
  },
  verdicts: verdictsInOut,
  run: papers,
});

async function papers({ draws, out, json }: { draws?: number; out: string; json?: boolean }): Promise<number> {
  if (draws !== undefined && !(Number.isInteger(draws) && draws >= 1))
    throw new InputError('--draws: expected a whole number from 1');
  makeFolder(out);
  const study = await studyPapers(terminalMonitor(), draws);
  const { version, passed, scenarios, curves } = study;
  const result = { version, passed, scenarios, curves };
  const markdown = papersMarkdown(study);
  const files = { 'tables.md': markdown, ...papersFiles(study) };
  const report = saveResult(out, result, papersReport(study), files);
  scenarios.forEach(printWarnings);
  if (json) {
    printJson(result);
  } else {
    const failed = scenarios.filter((scenario) => !scenario.passed);
    console.log(markdown);
    failed.forEach(printResult);
    console.log(`${scenarios.length - failed.length} scenarios passed, ${failed.length} failed.`);
    console.log(`Wrote ${Object.keys(files).join(', ')}.\nReport: ${report}`);
  }
  return passed ? EXIT.success : EXIT.failed;
}
