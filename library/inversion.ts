import { assess } from '../harness/reflector/analyse.js';
import { checkRanges } from '../harness/reflector/check.js';
import { caseOfPowers } from '../harness/reflector/measured-powers.js';
import { caseOfMeasured } from '../harness/reflector/measured.js';
import type { Field } from '../harness/reflector/published-field.js';
import { recipeOf } from '../harness/reflector/recipe.js';
import { asReflector, methodNamed, setupOf } from '../harness/reflector/setup.js';
import { checkMethodSize } from '../harness/reflector/unknowns.js';
import { keyName } from '../harness/scenario/key-paths.js';
import { schemaFaults } from '../harness/scenario/schema-faults.js';
import { withRange } from '../model/grids.js';
import { InputError, within } from '../model/input-error.js';
import type { Metrics } from '../model/metrics.js';
import { listPanels } from '../model/panels.js';
import { rowsByDefocus } from '../model/power-maps.js';
import { pickSamples } from '../model/samples.js';
import type {
  BackusGilbertMethod,
  CalibrationSpec,
  ExternalTask,
  FftMethod,
  FitSpec,
  MaskSpec,
  MethodSpec,
  MisellMethod,
  OofMethod,
  PanelFitMethod,
  ReflectorScenario,
  SparseMethod,
  SvdMethod,
} from '../model/scenario.generated.js';
import { panelMeans } from '../model/surface-map.js';
import { MM } from '../model/units.js';
import { pick } from '../numerics/basics/arrays.js';
import { powersOf, type ComplexArray } from '../numerics/basics/complex.js';
import { setupCautions } from '../reconstruct/1-observation/cautions.js';
import { surveyOf } from '../reconstruct/7-settings/survey.js';
import { prepareFor, reconstructMap } from '../reconstruct/index.js';
import type { FitValues } from '../scoring/result.js';
import { isRandom } from '../simulator/truth/deformations/index.js';
import { checkDraw, drawOfValues } from './fields.js';
import type { MethodName, MethodOrLabel } from './names.js';
import { loadScenario, type ScenarioSource } from './scenarios.js';

/** The options that only some methods have, such as svd's `knee`. */
type OwnOptions = Partial<
  Omit<
    Omit<SvdMethod, 'method'> &
      Omit<FftMethod, 'method'> &
      Omit<BackusGilbertMethod, 'method'> &
      Omit<PanelFitMethod, 'method'> &
      Omit<SparseMethod, 'method'> &
      Omit<OofMethod, 'method'> &
      Omit<MisellMethod, 'method'>,
    keyof ExternalTask | 'label'
  >
>;

/** Each option takes the place of the same one in the scenario. */
export interface InversionOptions<Name extends string = MethodName | (string & {})> extends OwnOptions {
  /** A method, or a label in the scenario, which also supplies its options. Default: the scenario's first. */
  method?: MethodOrLabel<Name>;
  /** The nuisance terms to solve for. Default: the method's in the scenario, or none. */
  fit?: FitSpec;
  /** What to correct first, and what to leave out. Default: the method's in the scenario, or nothing. */
  calibrate?: CalibrationSpec;
  mask?: MaskSpec;
  /** Whether to give each panel's standard deviation, bias and flags, which cost far more than the map. Default: false. */
  errorBars?: boolean;
}

export interface InvertedField {
  /** The columns of surface.csv. */
  surface: { xM: Float64Array; yM: Float64Array; dzMm: Float64Array; areaM2: Float64Array };
  /** Area means, NaN for a panel that was not measured. */
  panels: { ring: number; panel: number; dzMm: number; sigmaMm?: number; biasMm?: number; flags?: string[] }[];
  /** Scored against the scenario's deformations, if it has any. */
  metrics: Metrics;
  fit: FitValues;
  warnings: string[];
}

/** Inverts values given at the samples that it was prepared for. They are scored against the truth of their `draw`. */
export type Inversion = (values: Pick<Field, 're' | 'im' | 'draw' | 'power'>) => InvertedField;

function requireFinite(columns: Record<string, ArrayLike<number> | undefined>, length: number): void {
  for (const [name, values] of Object.entries(columns)) {
    if (values && values.length !== length)
      throw new InputError(`${name}: expected ${length} values, one for each sample, found ${values.length}`);
    const bad = Array.from(values ?? []).findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new InputError(`${name}[${bad}]: expected a finite number; leave lost samples out`);
  }
}

/** The options pass the checks that they would in a scenario. */
function withOptions(
  { version, antenna, frequencyGHz }: ReflectorScenario,
  named: MethodSpec,
  options: object,
): MethodSpec {
  const spec = {
    ...named,
    ...Object.fromEntries(Object.entries(options).filter(([, value]) => (value ?? undefined) !== undefined)),
  };
  const [fault] = schemaFaults({ version, antenna, frequencyGHz, reconstruct: [spec] });
  if (fault)
    throw new InputError(
      [`options of ${named.method}`, keyName(fault.path.slice(2)), fault.message].filter(Boolean).join(': '),
    );
  return spec;
}

const UNKNOWN_DRAW =
  'The surface is random, and this field does not say which draw it belongs to, so it is scored against draw 0. Pass its draw beside re and im.';

/** Does once what depends only on the antenna and the samples, and gives a function that inverts any number of fields. */
export async function prepareInversion<const Name extends string = string>(
  source: ScenarioSource,
  { u, v, rangeM, time, weight, boresight, defocusMm }: Omit<Field, 're' | 'im'>,
  { method, errorBars = false, ...options }: InversionOptions<Name> = {},
): Promise<Inversion> {
  const scenario = asReflector(await loadScenario(source));
  const named = within('method', () =>
    methodNamed(scenario, method ?? (defocusMm && !scenario.reconstruct ? 'oof' : undefined)),
  );
  const spec = withOptions(scenario, named, options);
  requireFinite({ u, v, rangeM, time, weight, boresight, defocusMm }, u.length);
  if (weight?.some((own) => own <= 0))
    throw new InputError('weight: expected numbers above 0; leave the other samples out');
  if (u.length === 0 || u.some((_, i) => u[i] ** 2 + v[i] ** 2 >= 1))
    throw new InputError('expected directions with u² + v² below 1');
  const setup = setupOf(scenario);
  const copied = (values?: Float64Array): Float64Array | undefined => values && Float64Array.from(values);
  const own = {
    u: Float64Array.from(u),
    v: Float64Array.from(v),
    range: copied(rangeM),
    time: copied(time),
    weight: copied(weight),
    boresight: copied(boresight),
  };
  const observation = { setup, samples: withRange(own, scenario.measurement ?? {}) };
  checkRanges(setup, observation.samples);
  checkMethodSize(setup.antenna, spec);
  const recipe = recipeOf(spec);
  const foci = defocusMm && rowsByDefocus(defocusMm);
  if (!foci) prepareFor(observation, recipe);
  const caseOf = caseOfMeasured(scenario, setup);
  const cautions = setupCautions(setup);
  const panels = listPanels(setup.antenna);
  const isDrawn = isRandom(scenario.deformations ?? []);
  return ({ re, im, power, draw = drawOfValues.get(re) }) => {
    checkDraw(draw ?? 0);
    requireFinite({ re, im, power }, u.length);
    // Plans remember what they derive from an array, so they must not see one that the caller may change.
    const values: ComplexArray = { re: Float64Array.from(re), im: Float64Array.from(im) };
    const maps = foci?.map(({ defocus, rows }) => ({
      defocus: defocus * MM,
      samples: pickSamples(observation.samples, rows),
      power: pick(power ?? powersOf(values), rows),
    }));
    const subject = maps ? caseOfPowers(scenario, maps, draw ?? 0) : caseOf({ observation, values }, draw ?? 0);
    const inverted = reconstructMap(subject.given, recipe);
    const { result } = assess(subject, spec, inverted, false);
    const { map } = inverted.reconstruction;
    const means = panelMeans(map, map.dz, panels.length);
    const survey = errorBars ? surveyOf(inverted) : undefined;
    return {
      surface: { xM: map.x.slice(), yM: map.y.slice(), dzMm: map.dz.map((dz) => dz / MM), areaM2: map.area.slice() },
      panels: panels.map(({ ring, number }, p) => ({
        ring,
        panel: number,
        dzMm: means[p] / MM,
        ...(survey && {
          sigmaMm: survey.means.sigma[p] / MM,
          biasMm: survey.means.bias[p] / MM,
          flags: survey.flags[p],
        }),
      })),
      metrics: result.metrics,
      fit: result.fit,
      warnings: [...cautions, ...(isDrawn && draw === undefined ? [UNKNOWN_DRAW] : []), ...result.warnings],
    };
  };
}
