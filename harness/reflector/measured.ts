import { readField, type ReadOptions } from '../../formats/field-files.js';
import { withRange } from '../../model/grids.js';
import { InputError, within } from '../../model/input-error.js';
import { type FieldMap, pickField, widestSine } from '../../model/samples.js';
import type { MethodSpec, ReflectorScenario } from '../../model/scenario.generated.js';
import { polarizationOf } from '../../model/setup.js';
import { fromDb, GHZ } from '../../model/units.js';
import { extent, indicesWhere } from '../../numerics/basics/arrays.js';
import { type ComplexArray, peakOf } from '../../numerics/basics/complex.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { readBytes } from '../../platform/files.js';
import { setupCautions } from '../../reconstruct/1-observation/cautions.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';
import { estimateNoise, noiseAtSnr } from '../../reconstruct/2-calibration/noise-level.js';
import { bandLimitOf } from '../../reconstruct/3-resampling/kriging.js';
import { scenarioResult } from '../../scoring/expectations.js';
import { deform } from '../../simulator/truth/deformations/index.js';
import type { Outcome } from '../run.js';
import type { Checked } from '../scenario/load.js';
import { analyse, type InversionCase, type ReflectorDetail } from './analyse.js';
import { checkRanges } from './check.js';
import { asksForConventions, setupOf } from './setup.js';

export interface MeasuredField {
  field: FieldMap;
  understood: string[];
  warnings: string[];
}

/** Reads a field file as a scenario's measurement: at its frequency, its polarisation and, unless the file has its own, its range. */
export async function readMeasured(
  path: string,
  scenario: ReflectorScenario,
  options: ReadOptions,
): Promise<MeasuredField> {
  const setup = setupOf(scenario);
  const { measurement = {} } = scenario;
  const range = measurement.rangeM;
  const known = { frequency: scenario.frequencyGHz * GHZ, polarization: polarizationOf(setup.feed), range };
  const { field, understood, warnings } = await readField(readBytes(path), path, { ...known, ...options });
  if (field.samples.range && !measurement.rangeProfile && measurement.grid?.type !== 'points') {
    const [nearest, farthest] = extent(field.samples.range);
    if (!range || range < 0.999 * nearest || range > 1.001 * farthest) {
      const stated = range ? `rangeM of ${range}` : 'far field';
      const own = nearest === farthest ? nearest : `${nearest} to ${farthest}`;
      warnings.push(`the file's own ranges (${own} m) are used, and not the scenario's ${stated}`);
    }
  }
  const samples = withRange(field.samples, measurement);
  within(path, () => checkRanges(setup, samples));
  return { field: { ...field, samples }, understood, warnings: warnings.map((warning) => `${path}: ${warning}`) };
}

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

/** Makes cases of values that were not simulated here. The noise is the scenario's, or else estimated. */
export function caseOfMeasured(
  scenario: ReflectorScenario,
  observation: Observation,
): (values: ComplexArray, reference?: ComplexArray) => { subject: InversionCase; warnings: string[] } {
  const stated = scenario.measurement?.noise;
  const truth = scenario.deformations && deform(observation.setup, scenario.deformations, 0);
  const cautions = setupCautions(observation.setup);
  return (values, reference) => {
    if (!(peakOf(values) > 0)) throw new InputError('the field is zero everywhere');
    const noise = stated
      ? noiseAtSnr(observation, values, fromDb(stated.snrDb))
      : estimateNoise(bandLimitOf(observation), values);
    const unknown =
      'The noise cannot be estimated from these samples, so there are no error bars: state it in measurement.noise.';
    const measured = { values, noise: noise ?? 0, reference };
    return {
      subject: {
        observation,
        measured,
        noiseIsStated: stated !== undefined,
        truth,
        checkConventions: asksForConventions(scenario),
      },
      warnings: noise === undefined ? [...cautions, unknown] : [...cautions],
    };
  };
}

/** Inverts a field at its own samples. If the scenario has deformations, the map is scored and its expectations checked. */
export function invertMeasured(
  scenario: Checked<ReflectorScenario>,
  spec: MethodSpec,
  given: { field: FieldMap; reference?: FieldMap; warnings?: string[] },
): Outcome<ReflectorDetail> & { detail: ReflectorDetail } {
  const { name, expect = [] } = scenario;
  const [field, reference] = given.reference ? commonSamples(given.field, given.reference) : [given.field];
  const setup = setupOf(scenario);
  const { subject, warnings } = caseOfMeasured(scenario, { setup, samples: field.samples })(field.co, reference?.co);
  const unmatched = given.field.co.re.length - field.co.re.length;
  if (unmatched > 0) warnings.push(`${unmatched} samples that the reference lacks were left out.`);
  const { result, detail } = analyse({ ...subject, withActuators: true }, spec, true);
  if (detail?.reconstruction.map.dz.length === 0)
    throw new InputError('these samples determine no panel: widen the window, or sample it more fully');
  result.warnings.unshift(...(given.warnings ?? []), ...warnings);
  const { truth } = subject;
  // An expectation on a label is not meant for other uses of the same method.
  const meant = expect.filter(
    ({ method, metric }) => [undefined, result.label].includes(method) && (truth || metric in result.metrics),
  );
  return {
    scenario,
    result: scenarioResult(name, meant, [result], 1),
    detail: { name, setup, field, truth, methods: detail ? [detail] : [] },
  };
}
