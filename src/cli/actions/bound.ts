import { boundFiles } from '../../harness/bound/files.js';
import { type BoundRequest, studyBound } from '../../harness/bound/study.js';
import { asReflector, fitTermsOf } from '../../harness/reflector/setup.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import { boundReport, boundSentences } from '../../report/bound.js';
import { EXIT } from '../command.js';
import { saveResult } from '../save.js';
import { plainNumber, printJson, printTable, printWarnings, terminalMonitor } from '../terminal.js';

interface Arguments extends Omit<BoundRequest, 'fit'> {
  scenario: string;
  fit: string;
  out: string;
  json?: boolean;
}

export async function bound(argv: Arguments): Promise<number> {
  const { snrDb, targetMm, widen } = argv;
  const fit = within('--fit', () => fitTermsOf(argv.fit));
  if (Math.abs(snrDb ?? 0) > 300) throw new InputError('--snr-db: expected -300 to 300');
  if (targetMm !== undefined && targetMm <= 0) throw new InputError('--target-mm: expected a number above 0');
  if (widen < 1) throw new InputError('--widen: expected 1 or more; the curve always holds the narrower windows');
  const scenario = await loadScenario(argv.scenario);
  const study = await withinAsync(argv.scenario, () =>
    studyBound(asReflector(scenario), { fit, snrDb, targetMm, widen }, terminalMonitor()),
  );
  const { result } = study;
  const files = boundFiles(study);
  const report = saveResult(argv.out, result, boundReport(study, scenario.description), files);
  printWarnings(result);
  if (argv.json) {
    printJson(result);
  } else {
    const [{ metrics, fit: terms }] = result.results;
    console.log(boundSentences(study).join('\n'));
    printTable(Object.entries({ ...metrics, ...terms }).map(([name, value]) => [name, plainNumber(value)]));
    console.log(`Wrote ${Object.keys(files).join(', ')}.\nReport: ${report}`);
  }
  return EXIT.success;
}
