import { join } from 'node:path';
import { fitTermsOf } from '../../harness/reflector/recipe.js';
import { asReflector } from '../../harness/reflector/setup.js';
import { loadScenario, type Checked } from '../../harness/scenario/load.js';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import type { OutputFiles } from '../../platform/files.js';
import { boundReport, boundSentences } from '../../report/bound.js';
import { powerBoundReport, powerBoundSentences } from '../../report/power-bound.js';
import type { ScenarioResult } from '../../scoring/result.js';
import { BUDGET_HEADINGS, planSentences } from '../../report/plan.js';
import type { BudgetLine } from '../../studies/bound/budget.js';
import { studyCampaign } from '../../studies/bound/campaign.js';
import { boundFiles, PLAN_FILES, powerBoundFiles } from '../../studies/bound/files.js';
import { studyPowerBound } from '../../studies/bound/power.js';
import type { BoundRequest } from '../../studies/bound/study.js';
import { command, EXIT } from '../command.js';
import { fitFlag, jsonFlag, numberFlag, outFlag } from '../flags/common.js';
import { checkWhole } from '../flags/study.js';
import { saveResult } from '../save.js';
import { resultFiles } from '../stale.js';
import { plainNumber, printJson, printTable, printWarnings, terminalMonitor, warn } from '../terminal.js';

export default command<{ scenario: string }>()({
  positionals: { scenario: 'A reflector scenario' },
  flags: {
    fit: { ...fitFlag, describe: `${fitFlag.describe} (default: none for the bound, and the scenario's for the plan)` },
    'snr-db': { ...numberFlag, describe: "The peak signal over the noise of one sample (default: the scenario's)" },
    'target-mm': { ...numberFlag, describe: 'An RMS accuracy, to plan a measurement that reaches it' },
    'resolution-m': {
      ...numberFlag,
      describe: "The finest detail to resolve. A window is proposed for it, in place of the scenario's",
    },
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
  verdicts: ({ out }) => [...resultFiles(out), ...PLAN_FILES.map((name) => join(out, name))],
  run: bound,
});

interface BoundArguments extends Omit<BoundRequest, 'fit'> {
  scenario: string;
  fit?: string;
  out: string;
  json?: boolean;
}

async function answer(
  scenario: Checked<ReflectorScenario>,
  request: BoundRequest,
): Promise<{ result: ScenarioResult; files: OutputFiles; page: string; sentences: string[]; budget?: BudgetLine[] }> {
  const { description, measurement } = scenario;
  if (measurement?.power) {
    if (request.resolutionM)
      throw new InputError('--resolution-m is for a complex map, and this scenario has measurement.power');
    if (scenario.observing)
      warn('observing: the time is found only for a complex map, and this scenario has measurement.power');
    const study = studyPowerBound(scenario, request, terminalMonitor());
    return {
      result: study.result,
      files: powerBoundFiles(study),
      page: powerBoundReport(study, description),
      sentences: powerBoundSentences(study),
    };
  }
  if (request.order) throw new InputError('--order is for maps of power, and this scenario has no measurement.power');
  const study = await studyCampaign(scenario, request, terminalMonitor());
  return {
    result: study.result,
    files: boundFiles(study),
    page: boundReport(study, description),
    sentences: [...planSentences(study), ...boundSentences(study)],
    budget: study.plan?.budget,
  };
}

async function bound(argv: BoundArguments): Promise<number> {
  const { snrDb, targetMm, widen, order, resolutionM } = argv;
  if (resolutionM !== undefined && resolutionM <= 0) throw new InputError('--resolution-m: expected a number above 0');
  checkWhole('order', order, 2, 12);
  const fit = argv.fit === undefined ? undefined : within('--fit', () => fitTermsOf(argv.fit));
  if (Math.abs(snrDb ?? 0) > 300) throw new InputError('--snr-db: expected -300 to 300');
  if (targetMm !== undefined && targetMm <= 0) throw new InputError('--target-mm: expected a number above 0');
  if (widen < 1) throw new InputError('--widen: expected 1 or more; the curve always holds the narrower windows');
  const scenario = await loadScenario(argv.scenario);
  const request = { fit, snrDb, targetMm, widen, order, resolutionM };
  const { result, files, page, sentences, budget } = await withinAsync(argv.scenario, () =>
    answer(asReflector(scenario), request),
  );
  const report = saveResult(argv.out, result, page, files);
  printWarnings(result);
  if (argv.json) {
    printJson(result);
  } else {
    const [{ metrics, fit: terms }] = result.results;
    console.log(sentences.join('\n'));
    if (budget)
      printTable([
        BUDGET_HEADINGS,
        ...budget.map(({ cause, addsMm, totalMm }) => [cause, plainNumber(addsMm), plainNumber(totalMm)]),
        [],
      ]);
    printTable(Object.entries({ ...metrics, ...terms }).map(([name, value]) => [name, plainNumber(value)]));
    console.log(`Wrote ${Object.keys(files).join(', ')}.\nReport: ${report}`);
  }
  return EXIT.success;
}
