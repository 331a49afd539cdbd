import { within } from '../../model/input-error.js';
import { definedOnly, type Metrics } from '../../model/metrics.js';
import type { FieldMap } from '../../model/samples.js';
import type { MethodSpec } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { toDb } from '../../model/units.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { windowCautions } from '../../reconstruct/1-observation/cautions.js';
import { nominalField } from '../../reconstruct/1-observation/observation.js';
import { gainAgainst } from '../../reconstruct/2-calibration/noise-level.js';
import { type Aperture, apertureOf } from '../../reconstruct/4-aperture/picture.js';
import { settingGain } from '../../reconstruct/7-settings/setting-gain.js';
import { type Survey, surveyOf } from '../../reconstruct/7-settings/survey.js';
import { cleanObservation, type GivenMap } from '../../reconstruct/examine.js';
import { type Inverted, reconstructMap } from '../../reconstruct/index.js';
import { conventionFaults } from '../../scoring/reflector/convention-faults.js';
import { boundIfAffordable, scoreAgainstBound, scoreClaims } from '../../scoring/reflector/error-bars.js';
import { fitValues } from '../../scoring/reflector/fit-values.js';
import { scoreMap } from '../../scoring/reflector/surface.js';
import { wrapCautions } from '../../scoring/reflector/wraps.js';
import type { MethodResult } from '../../scoring/result.js';
import type { Dish } from '../../simulator/relief.js';
import { recipeOf } from './recipe.js';

/** One map to invert. The truth goes to the scoring alone. */
export interface InversionCase {
  given: GivenMap;
  truth?: Dish;
  /** Whether to look for a mirrored, reversed, shifted or wrongly scaled map. */
  checkConventions?: boolean;
  /** Whether a detailed analysis goes on to the actuators' strokes. */
  withActuators?: boolean;
}

export interface MethodDetail extends Inverted {
  label: string;
  survey: Survey;
  warnings: string[];
  /** Made on demand. */
  aperture: () => Aperture | undefined;
}

/** What a reflector's report and data files are made from. */
export interface ReflectorDetail {
  name: string;
  setup: Setup;
  /** The samples that were given to the methods. */
  field: FieldMap;
  truth?: Dish;
  methods: MethodDetail[];
}

export interface MethodOutcome {
  result: MethodResult;
  detail?: MethodDetail;
}

/** The error beside the bound, for the samples as planned. A file's may hold strays, so there it is those that were kept. */
function againstBound({ given }: InversionCase, truth: Dish, inverted: Inverted): Metrics | undefined {
  const { observation, measured, reconstruction } = inverted;
  const { values, errors } = measured;
  const bound = boundIfAffordable(given.visits ? observation : cleanObservation(given.observation));
  return (
    bound &&
    scoreAgainstBound(
      truth,
      reconstruction.map,
      bound,
      errors.noise / gainAgainst(nominalField(observation), values, errors.noise),
    )
  );
}

/** Scores a reconstruction, ours or anyone's. A detailed analysis also carries its error bars through. */
export function assess(
  subject: InversionCase,
  { method, label = method }: { method: string; label?: string },
  inverted: Inverted,
  detailed: boolean,
): MethodOutcome {
  const { given, truth, checkConventions, withActuators } = subject;
  const { observation, measured, reconstruction } = inverted;
  const { setup } = observation;
  const { map, terms } = reconstruction;
  const { noise } = measured.errors;
  const warnings = [...reconstruction.warnings, ...windowCautions(observation), ...wrapCautions(setup, map, truth)];
  const metrics: Metrics = truth ? { ...scoreMap(truth, map), ...scoreClaims(truth, inverted) } : {};
  if (truth && checkConventions) {
    const faults = conventionFaults(truth, map);
    metrics.conventionFaults = faults.length;
    warnings.push(...faults);
  }
  // An error is set beside the bound only for a noise that was stated.
  if (truth && Number.isFinite(given.snr) && noise > 0) {
    const scores = againstBound(subject, truth, inverted);
    Object.assign(metrics, scores);
    if (!scores) warnings.push('There are too many panels and samples to set the error beside its bound.');
  }
  Object.assign(metrics, reconstruction.metrics, settingGain(setup, reconstruction), {
    snrDb: toDb(peakOf(measured.values) / noise),
  });
  let aperture: Aperture | undefined;
  const survey = detailed ? surveyOf(inverted, withActuators) : undefined;
  return {
    result: { method, label, metrics: definedOnly(metrics), fit: fitValues(terms, survey?.termSigmas), warnings },
    detail: survey && {
      ...inverted,
      label,
      survey,
      warnings,
      aperture: () => (aperture ??= apertureOf(observation, measured.values)),
    },
  };
}

export function analyse(subject: InversionCase, spec: MethodSpec, detailed: boolean): MethodOutcome {
  const inverted = within(`method ${spec.label ?? spec.method}`, () => reconstructMap(subject.given, recipeOf(spec)));
  return assess(subject, spec, inverted, detailed);
}
