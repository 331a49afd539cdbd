import { assess } from '../harness/reflector/analyse.js';
import { checkRanges } from '../harness/reflector/check.js';
import { caseOfMeasured } from '../harness/reflector/measured.js';
import { recipeOf } from '../harness/reflector/recipe.js';
import { asReflector, methodNamed, setupOf } from '../harness/reflector/setup.js';
import { checkMethodSize } from '../harness/reflector/unknowns.js';
import { withRange } from '../model/grids.js';
import { InputError, within } from '../model/input-error.js';
import type { Metrics } from '../model/metrics.js';
import { listPanels } from '../model/panels.js';
import type { CalibrationSpec, FitSpec, MaskSpec, MethodSpec } from '../model/scenario.generated.js';
import { panelMeans } from '../model/surface-map.js';
import { MM } from '../model/units.js';
import type { ComplexArray } from '../numerics/basics/complex.js';
import { setupCautions } from '../reconstruct/1-observation/cautions.js';
import { surveyOf } from '../reconstruct/7-settings/survey.js';
import { prepareFor, reconstructMap } from '../reconstruct/index.js';
import type { FitValues } from '../scoring/result.js';
import type { Field } from './fields.js';
import { loadScenario, type ScenarioSource } from './scenarios.js';

export interface InversionOptions {
  /** A method, or a label in the scenario, which also supplies its options. Default: the scenario's first. */
  method?: MethodSpec['method'] | (string & {});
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

/** Inverts values given at the samples that it was prepared for. */
export type Inversion = (values: Pick<Field, 're' | 'im'>) => InvertedField;

function requireFinite(columns: Record<string, ArrayLike<number> | undefined>, length: number): void {
  for (const [name, values] of Object.entries(columns)) {
    if (values && values.length !== length)
      throw new InputError(`${name}: expected ${length} values, one for each sample, found ${values.length}`);
    const bad = Array.from(values ?? []).findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) throw new InputError(`${name}[${bad}]: expected a finite number; leave lost samples out`);
  }
}

/** Does once what depends only on the antenna and the samples, and gives a function that inverts any number of fields. */
export async function prepareInversion(
  source: ScenarioSource,
  { u, v, rangeM, time, weight, boresight }: Omit<Field, 're' | 'im'>,
  { method, fit, calibrate, mask, errorBars = false }: InversionOptions = {},
): Promise<Inversion> {
  const scenario = asReflector(await loadScenario(source));
  const named = within('method', () => methodNamed(scenario, method));
  const spec = { ...named, fit: fit ?? named.fit, calibrate: calibrate ?? named.calibrate, mask: mask ?? named.mask };
  requireFinite({ u, v, rangeM, time, weight, boresight }, u.length);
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
  prepareFor(observation, recipe);
  const caseOf = caseOfMeasured(scenario, setup);
  const cautions = setupCautions(setup);
  const panels = listPanels(setup.antenna);
  return ({ re, im }) => {
    requireFinite({ re, im }, u.length);
    // Plans remember what they derive from an array, so they must not see one that the caller may change.
    const values: ComplexArray = { re: Float64Array.from(re), im: Float64Array.from(im) };
    const subject = caseOf({ observation, values });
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
      warnings: [...cautions, ...result.warnings],
    };
  };
}
