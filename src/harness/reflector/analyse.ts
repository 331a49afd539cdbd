import { within } from '../../model/input-error.js';
import type { FieldMap } from '../../model/samples.js';
import type { MethodSpec } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { toDb } from '../../model/units.js';
import { peakOf } from '../../numerics/complex.js';
import { preparePlan } from '../../reconstruct/index.js';
import type { MeasuredValues, Plan, Reconstruction } from '../../reconstruct/method.js';
import { gainAgainst } from '../../reconstruct/noise-level.js';
import { nominalField, type Observation, shared } from '../../reconstruct/observation.js';
import { type Survey, surveyOf } from '../../reconstruct/survey.js';
import type { Dish } from '../../simulator/relief.js';
import type { MethodResult, Metrics } from '../kind.js';
import { windowCautions } from './cautions.js';
import { conventionFaults } from './convention-faults.js';
import { fitValues } from './fit-values.js';
import { definedOnly, scoreMap } from './score.js';
import { boundIfAffordable, scoreAgainstBound, scoreClaims } from './score-statistics.js';
import { settingGain } from './setting-gain.js';
import { fitTermsOf } from './setup.js';
import { wrapCautions } from './wraps.js';

/** One map to invert. The truth goes to the scoring alone. */
export interface Case {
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

export interface Analysis {
  result: MethodResult;
  detail?: MethodDetail;
}

/** The plan for a method, prepared once per observation. */
export function planFor(observation: Observation, spec: MethodSpec): Plan {
  return shared(observation, { ...spec, label: undefined }, () => preparePlan(observation, spec, fitTermsOf(spec.fit)));
}

/** Scores a reconstruction, ours or anyone's. A detailed analysis also carries its error bars through. */
export function assess(
  { observation, measured, noiseIsStated, truth, checkConventions, withActuators }: Case,
  { method, label = method }: { method: string; label?: string },
  reconstruction: Reconstruction,
  detailed: boolean,
): Analysis {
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

export function analyse(subject: Case, spec: MethodSpec, detailed: boolean): Analysis {
  const reconstruction = within(`method ${spec.label ?? spec.method}`, () =>
    planFor(subject.observation, spec).invert(subject.measured),
  );
  return assess(subject, spec, reconstruction, detailed);
}
