import { within } from '../../model/input-error.js';
import { definedOnly, type Metrics } from '../../model/metrics.js';
import type { FieldMap } from '../../model/samples.js';
import type { MethodSpec } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { toDb } from '../../model/units.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { windowCautions } from '../../reconstruct/1-observation/cautions.js';
import { nominalField, type Observation, oncePerObservation } from '../../reconstruct/1-observation/observation.js';
import { gainAgainst } from '../../reconstruct/2-calibration/noise-level.js';
import { preparePlan } from '../../reconstruct/4-methods/index.js';
import type { MeasuredValues, Plan, Reconstruction } from '../../reconstruct/4-methods/method.js';
import { settingGain } from '../../reconstruct/6-settings/setting-gain.js';
import { type Survey, surveyOf } from '../../reconstruct/6-settings/survey.js';
import { conventionFaults } from '../../scoring/reflector/convention-faults.js';
import { boundIfAffordable, scoreAgainstBound, scoreClaims } from '../../scoring/reflector/error-bars.js';
import { fitValues } from '../../scoring/reflector/fit-values.js';
import { scoreMap } from '../../scoring/reflector/surface.js';
import { wrapCautions } from '../../scoring/reflector/wraps.js';
import type { MethodResult } from '../../scoring/result.js';
import type { Dish } from '../../simulator/relief.js';
import { fitTermsOf } from './setup.js';

/** One map to invert. The truth goes to the scoring alone. */
export interface InversionCase {
  observation: Observation;
  measured: MeasuredValues;
  /** Whether the noise was stated, and not estimated: only then is an error set beside the bound. */
  noiseIsStated: boolean;
  truth?: Dish;
  /** Whether to look for a mirrored, reversed, shifted or wrongly scaled map. */
  checkConventions?: boolean;
  /** Whether a detailed analysis goes on to the actuators' strokes. */
  withActuators?: boolean;
}

export interface MethodDetail {
  label: string;
  reconstruction: Reconstruction;
  survey: Survey;
}

/** What a reflector's report and data files are made from. */
export interface ReflectorDetail {
  name: string;
  setup: Setup;
  /** The samples that were inverted. */
  field: FieldMap;
  truth?: Dish;
  methods: MethodDetail[];
}

export interface MethodOutcome {
  result: MethodResult;
  detail?: MethodDetail;
}

/** The plan for a method, prepared once per observation. */
export function planFor(observation: Observation, spec: MethodSpec): Plan {
  return oncePerObservation(observation, { ...spec, label: undefined }, () =>
    preparePlan(observation, spec, fitTermsOf(spec.fit)),
  );
}

/** Scores a reconstruction, ours or anyone's. A detailed analysis also carries its error bars through. */
export function assess(
  { observation, measured, noiseIsStated, truth, checkConventions, withActuators }: InversionCase,
  { method, label = method }: { method: string; label?: string },
  reconstruction: Reconstruction,
  detailed: boolean,
): MethodOutcome {
  const { setup } = observation;
  const { map, terms } = reconstruction;
  const { values, noise } = measured;
  const warnings = [...reconstruction.warnings, ...windowCautions(observation), ...wrapCautions(setup, map, truth)];
  const metrics: Metrics = truth ? { ...scoreMap(truth, map), ...scoreClaims(truth, reconstruction) } : {};
  if (truth && checkConventions) {
    const faults = conventionFaults(truth, map);
    metrics.conventionFaults = faults.length;
    warnings.push(...faults);
  }
  if (truth && noiseIsStated && noise > 0) {
    const bound = boundIfAffordable(observation);
    if (bound)
      Object.assign(
        metrics,
        scoreAgainstBound(truth, map, bound, noise / gainAgainst(nominalField(observation), values, noise)),
      );
    else warnings.push('There are too many panels and samples to set the error beside its bound.');
  }
  Object.assign(metrics, reconstruction.metrics, settingGain(setup, reconstruction), {
    snrDb: toDb(peakOf(values) / noise),
  });
  const survey = detailed ? surveyOf(setup.antenna, reconstruction, withActuators) : undefined;
  return {
    result: { method, label, metrics: definedOnly(metrics), fit: fitValues(terms, survey?.termSigmas), warnings },
    detail: survey && { label, reconstruction, survey },
  };
}

export function analyse(subject: InversionCase, spec: MethodSpec, detailed: boolean): MethodOutcome {
  const reconstruction = within(`method ${spec.label ?? spec.method}`, () =>
    planFor(subject.observation, spec).invert(subject.measured),
  );
  return assess(subject, spec, reconstruction, detailed);
}
