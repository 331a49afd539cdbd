import { fitTermsOf } from '../../harness/reflector/recipe.js';
import { asReflector } from '../../harness/reflector/setup.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import { boundReport, boundSentences } from '../../report/bound.js';
import { boundFiles } from '../../studies/bound/files.js';
import { type BoundRequest, studyBound } from '../../studies/bound/study.js';
import { command, EXIT } from '../command.js';
import { fitFlag, jsonFlag, numberFlag, outFlag } from '../flags/common.js';
import { saveResult } from '../save.js';
import { verdictsInOut } from '../stale.js';
import { plainNumber, printJson, printTable, printWarnings, terminalMonitor } from '../terminal.js';

export default command<{ scenario: string }>()({
  positionals: { scenario: 'A reflector scenario' },
  flags: {
    fit: { ...fitFlag, default: 'none' },
    'snr-db': { ...numberFlag, describe: "The peak signal over the noise (default: the scenario's)" },
    'target-mm': { ...numberFlag, describe: 'An accuracy, to find the SNR that it takes' },
    widen: {
      ...numberFlag,
      default: 1,
      describe: "Carry the curve of accuracy on to this many times a raster's width",
    },
    out: outFlag,
    json: jsonFlag,
  },
  verdicts: verdictsInOut,
  run: bound,
});

interface BoundArguments extends Omit<BoundRequest, 'fit'> {
  scenario: string;
  fit: string;
  out: string;
  json?: boolean;
}

async function bound(argv: BoundArguments): Promise<number> {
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
