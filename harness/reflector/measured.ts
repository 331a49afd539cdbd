import { tidyField } from '../../formats/field/tidy.js';
import { InputError, within } from '../../model/input-error.js';
import { describeAntenna } from '../../model/presets.js';
import { type FieldMap, pickField, widestSine } from '../../model/samples.js';
import type { Expectation, MethodSpec, ReflectorScenario } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { fromDb } from '../../model/units.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { setupCautions } from '../../reconstruct/1-observation/cautions.js';
import type { Visit } from '../../reconstruct/2-calibration/visits.js';
import { averageMaps } from '../../reconstruct/8-averaging/index.js';
import { type GivenMap, takeOutVisits } from '../../reconstruct/examine.js';
import { expects, reasonToSkip, scenarioResult, skip } from '../../scoring/expectations.js';
import type { MethodResult, ScenarioResult } from '../../scoring/result.js';
import { deform, isRandom } from '../../simulator/truth/deformations/index.js';
import type { Outcome } from '../run.js';
import type { Checked } from '../scenario/load.js';
import { analyse, assess, type InversionCase, type MethodDetail, type ReflectorDetail } from './analyse.js';
import { fileWarningsOf } from './inline-files.js';
import type { MeasuredField } from './read-measured.js';
import { calibrationsOf } from './recipe.js';
import { RELATIONS } from './relations.js';
import { methodsOf, setupOf } from './setup.js';

/** The two fields at the directions that both have. */
function commonSamples(field: FieldMap, reference: FieldMap): [FieldMap, FieldMap] {
  const { u, v } = field.samples;
  const search = neighbourSearch(reference.samples.u, reference.samples.v);
  const slack = (0.01 * widestSine(field.samples)) / Math.sqrt(u.length);
  const partners = Int32Array.from(u, (_, i) => search(u[i], v[i], 1, slack)[0] ?? -1);
  const shared = indicesWhere(u.length, (i) => partners[i] >= 0);
  if (shared.length < 0.8 * u.length) {
    throw new InputError(
      `the reference has only ${shared.length} of the map's ${u.length} directions: expected the same sampling in both`,
    );
  }
  return [
    pickField(field, shared),
    pickField(
      reference,
      shared.map((i) => partners[i]),
    ),
  ];
}

/** Makes cases of maps that were not simulated here. The noise is the scenario's, or else estimated. */
export function caseOfMeasured(
  scenario: ReflectorScenario,
  setup: Setup,
): (map: Omit<GivenMap, 'snr'>, draw: number) => InversionCase {
  const { deformations, measurement } = scenario;
  const truths = createMemo(1);
  return (map, draw) => {
    if (!(peakOf(map.values) > 0)) throw new InputError('the field is zero everywhere');
    return {
      given: { ...map, snr: measurement?.noise && fromDb(measurement.noise.snrDb) },
      truth: deformations && truths(isRandom(deformations) ? draw : 0, () => deform(setup, deformations, draw)),
      checkConventions: expects(scenario, 'conventionFaults'),
    };
  };
}

/** Checks the expectations that are for the one method that was run, and lists the others as skipped. */
export function judgeMeasured(
  scenario: Checked<ReflectorScenario>,
  result: MethodResult,
  hasTruth: boolean,
): ScenarioResult {
  const { name, expect = [] } = scenario;
  const labels = methodsOf(scenario).map(({ method, label = method }) => label);
  // As in a whole run, a name is a label first, and a method only if no label is like it.
  const own = expect.filter(
    ({ method = result.label, where }) =>
      !where && (method === result.label || (method === result.method && !labels.includes(method))),
  );
  const hindrance = ({ metric }: Expectation): string | undefined => {
    if (metric in result.metrics) return undefined;
    if (metric in RELATIONS) return 'it takes further simulations, which "holodish run" makes';
    return hasTruth
      ? undefined
      : 'the scenario has no deformations to score against. For a perfect dish, write "deformations: []"';
  };
  const skipped = own.filter(hindrance).map((one) => skip(one, hindrance(one)!));
  const judged = scenarioResult(
    name,
    own.filter((one) => !hindrance(one)),
    [result],
    1,
    skipped,
  );
  const others = expect
    .filter((one) => !own.includes(one))
    .map((one) => skip(one, one.where ? reasonToSkip(one) : `only ${result.label} was run`));
  return others.length > 0 ? { ...judged, skipped: [...skipped, ...others] } : judged;
}

/** A file's map without its visits. They are used before any repeats are averaged, which would mix different times. */
function mapIn(
  setup: Setup,
  { scan, path, warnings }: MeasuredField,
  spec: MethodSpec,
): { field: FieldMap; visits: Visit[]; warnings: string[] } {
  const { observation, values, visits } = takeOutVisits(
    { setup, samples: scan.samples },
    scan.co,
    calibrationsOf(spec.calibrate),
  );
  const { field, repeatWarnings } = tidyField({ samples: observation.samples, co: values });
  return { field, visits, warnings: [...warnings, ...repeatWarnings.map((warning) => `${path}: ${warning}`)] };
}

/** A map to invert, with the scenario that it was measured under. */
export interface MeasuredMap {
  scenario: Checked<ReflectorScenario>;
  file: MeasuredField;
  reference?: MeasuredField;
}

interface Analysed {
  subject: InversionCase;
  field: FieldMap;
  result: MethodResult;
  detail: MethodDetail;
}

function analyseMeasured({ scenario, file, reference: referenceFile }: MeasuredMap, spec: MethodSpec): Analysed {
  const setup = setupOf(scenario);
  const [own, other] = [
    mapIn(setup, file, spec),
    referenceFile && within('--reference', () => mapIn(setup, referenceFile, spec)),
  ];
  const [field, reference] = other ? commonSamples(own.field, other.field) : [own.field];
  const observation = { setup, samples: field.samples };
  const subject = caseOfMeasured(scenario, setup)(
    { observation, values: field.co, reference: reference?.co, visits: own.visits },
    file.draw ?? 0,
  );
  const unmatched = own.field.co.re.length - field.co.re.length;
  const { result, detail } = analyse({ ...subject, isWholeSurvey: true }, spec, true);
  if (detail?.reconstruction.map.dz.length === 0)
    throw new InputError('these samples determine no panel: widen the window, or sample it more fully');
  if (unmatched > 0)
    result.warnings.unshift(
      `${unmatched} samples that the reference lacks were left out. The map and its reference are compared only in the directions that both have.`,
    );
  result.warnings.unshift(
    ...own.warnings,
    ...(other?.warnings ?? []),
    ...fileWarningsOf(scenario),
    ...setupCautions(setup),
  );
  return { subject, field, result, detail: detail! };
}

/** The mean of several maps, with the sharpest one's field. Each map's own result follows it. */
function analyseSeveral(
  maps: MeasuredMap[],
  spec: MethodSpec,
  each: Analysed[],
): Analysed & Pick<ReflectorDetail, 'averaged'> {
  const { shares, survey, ...inverted } = averageMaps(each.map(({ detail }) => detail));
  const sharpest = each.find(({ detail }) => detail.observation === inverted.observation)!;
  const { value, sigma, bias } = survey.means;
  const { truth, given } = sharpest.subject;
  const panelClaims = sigma.some(Boolean) ? { means: value, bias, sigma, sigmaBesideTerms: sigma } : undefined;
  // The bound of one map says nothing of the mean.
  const subject = { truth, given: { ...given, snr: undefined }, survey, panelClaims };
  const { result, detail } = assess(subject, spec, inverted, true);
  delete result.metrics.snrDb;
  const fromEach = each.flatMap(({ result: { warnings } }, i) => warnings.map((warning) => `map ${i + 1}: ${warning}`));
  return {
    subject,
    field: sharpest.field,
    result: { ...result, fit: {} },
    detail: { ...detail!, warnings: [...result.warnings, ...fromEach] },
    averaged: each.map(({ detail: own }, i) => ({ file: maps[i].file.path, share: shares[i], detail: own })),
  };
}

/** Inverts fields at their own samples. If the first scenario has deformations, the map is scored and its expectations checked. */
export function invertMeasured(
  maps: MeasuredMap[],
  spec: MethodSpec,
): Outcome<ReflectorDetail> & { detail: ReflectorDetail } {
  const [{ scenario }] = maps;
  const each = maps.map((map) => within(map.file.path, () => analyseMeasured(map, spec)));
  const { subject, field, result, detail, averaged } =
    maps.length > 1 ? analyseSeveral(maps, spec, each) : { ...each[0], averaged: undefined };
  const { truth, given } = subject;
  const judged = judgeMeasured(scenario, result, truth !== undefined);
  const parts = averaged ? each.map((one, i) => ({ ...one.result, label: `map ${i + 1}` })) : [];
  return {
    scenario,
    result: { ...judged, results: [...judged.results, ...parts], antenna: describeAntenna(scenario.antenna) },
    detail: { name: scenario.name, setup: given.observation.setup, field, truth, methods: [detail], averaged },
  };
}
