import { fitTermsOf } from '../../harness/reflector/recipe.js';
import { asReflector } from '../../harness/reflector/setup.js';
import { loadScenario, type Checked } from '../../harness/scenario/load.js';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import type { OutputFiles } from '../../platform/files.js';
import { boundReport, boundSentences } from '../../report/bound.js';
import { powerBoundReport, powerBoundSentences } from '../../report/power-bound.js';
import type { ScenarioResult } from '../../scoring/result.js';
import { boundFiles, powerBoundFiles } from '../../studies/bound/files.js';
import { studyPowerBound } from '../../studies/bound/power.js';
import { type BoundRequest, studyBound } from '../../studies/bound/study.js';
import { command, EXIT } from '../command.js';
import { fitFlag, jsonFlag, numberFlag, outFlag } from '../flags/common.js';
import { checkWhole } from '../flags/study.js';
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
    order: {
      ...numberFlag,
      describe: "For maps of power: the highest order of the unknown Zernike terms (default: the scenario's, or 5)",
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

async function answer(
  scenario: Checked<ReflectorScenario>,
  request: BoundRequest,
): Promise<{ result: ScenarioResult; files: OutputFiles; page: string; sentences: string[] }> {
  const { description, measurement } = scenario;
  if (measurement?.power) {
    const study = studyPowerBound(scenario, request, terminalMonitor());
    return {
      result: study.result,
      files: powerBoundFiles(study),
      page: powerBoundReport(study, description),
      sentences: powerBoundSentences(study),
    };
  }
  if (request.order) throw new InputError('--order is for maps of power, and this scenario has no measurement.power');
  const study = await studyBound(scenario, request, terminalMonitor());
  return {
    result: study.result,
    files: boundFiles(study),
    page: boundReport(study, description),
    sentences: boundSentences(study),
  };
}

async function bound(argv: BoundArguments): Promise<number> {
  const { snrDb, targetMm, widen, order } = argv;
  checkWhole('order', order, 2, 12);
  const fit = within('--fit', () => fitTermsOf(argv.fit));
  if (Math.abs(snrDb ?? 0) > 300) throw new InputError('--snr-db: expected -300 to 300');
  if (targetMm !== undefined && targetMm <= 0) throw new InputError('--target-mm: expected a number above 0');
  if (widen < 1) throw new InputError('--widen: expected 1 or more; the curve always holds the narrower windows');
  const scenario = await loadScenario(argv.scenario);
  const request = { fit, snrDb, targetMm, widen, order };
  const { result, files, page, sentences } = await withinAsync(argv.scenario, () =>
    answer(asReflector(scenario), request),
  );
  const report = saveResult(argv.out, result, page, files);
  printWarnings(result);
  if (argv.json) {
    printJson(result);
  } else {
    const [{ metrics, fit: terms }] = result.results;
    console.log(sentences.join('\n'));
    printTable(Object.entries({ ...metrics, ...terms }).map(([name, value]) => [name, plainNumber(value)]));
    console.log(`Wrote ${Object.keys(files).join(', ')}.\nReport: ${report}`);
  }
  return EXIT.success;
}
