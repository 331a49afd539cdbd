import { within } from '../../model/input-error.js';
import { definedOnly, type Metrics } from '../../model/metrics.js';
import type { FieldMap } from '../../model/samples.js';
import type { BackusGilbertMethod, MethodSpec } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import type { SurfaceMap } from '../../model/surface-map.js';
import { toDb } from '../../model/units.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { inStage } from '../../numerics/basics/stages.js';
import { windowCautions } from '../../reconstruct/1-observation/cautions.js';
import { nominalField } from '../../reconstruct/1-observation/observation.js';
import { gainAgainst } from '../../reconstruct/2-calibration/noise-level.js';
import { type Aperture, apertureOf } from '../../reconstruct/4-aperture/picture.js';
import { settingGain } from '../../reconstruct/7-settings/setting-gain.js';
import { type Survey, surveyOf } from '../../reconstruct/7-settings/survey.js';
import { cleanObservation, type GivenMap } from '../../reconstruct/examine.js';
import { type Inverted, reconstructMap } from '../../reconstruct/index.js';
import { scoreSetting } from '../../scoring/reflector/after-setting.js';
import { diagnose } from '../../scoring/reflector/diagnosis.js';
import {
  boundIfAffordable,
  claimsOf,
  type PanelClaims,
  scoreAgainstBound,
  scoreClaims,
} from '../../scoring/reflector/error-bars.js';
import { fitValues } from '../../scoring/reflector/fit-values.js';
import { type Gaps, gapWarnings, mapGaps, resolutionOfWindow } from '../../scoring/reflector/gaps.js';
import { scoreAgainstPowerBound } from '../../scoring/reflector/power-bound.js';
import { scoreSurface } from '../../scoring/reflector/surface.js';
import { type Truth, truthUnder } from '../../scoring/reflector/truth.js';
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
  /** Whether a detailed analysis goes on to the actuators' strokes and the Zernike terms. */
  isWholeSurvey?: boolean;
  /** An outside solver's own error bars. */
  panelClaims?: PanelClaims;
  /** The survey of a mean of maps, which cannot be made from one map's errors. */
  survey?: Survey;
}

export interface MethodDetail extends Inverted {
  label: string;
  survey: Survey;
  warnings: string[];
  scoredAgainst?: Truth;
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
  /** The maps that the one method's is the mean of. */
  averaged?: { file: string; share: number; detail: MethodDetail }[];
}

export interface MethodOutcome {
  result: MethodResult;
  /** Absent where a solver failed. */
  map?: SurfaceMap;
  detail?: MethodDetail;
}

/** The error beside the bound, for the samples as planned. A file's may hold strays, so there it is those that were kept. */
function againstBound({ given }: InversionCase, truth: Truth, gaps: Gaps, inverted: Inverted): Metrics | undefined {
  const { observation, measured, reconstruction } = inverted;
  const { values, errors } = measured;
  const bound = inStage('Finding the bound', () =>
    boundIfAffordable(given.visits ? observation : cleanObservation(given.observation)),
  );
  return (
    bound &&
    scoreAgainstBound(
      truth.panels,
      reconstruction.map,
      gaps,
      bound,
      errors.noise / gainAgainst(nominalField(observation), values, errors.noise),
    )
  );
}

/** A method's name, with the options that tell it to map only a part of the dish. */
type Assessed = { method: string; label?: string } & Pick<BackusGilbertMethod, 'pointsM' | 'panels'>;

function againstTruth(
  subject: InversionCase,
  dish: Dish,
  { pointsM, panels }: Assessed,
  inverted: Inverted,
): { truth: Truth; metrics: Metrics; warnings: string[] } {
  const { given, checkConventions, panelClaims = claimsOf(inverted) } = subject;
  const { observation, measured, reconstruction, userMask } = inverted;
  const { map, termRule, namedPanels } = reconstruction;
  const truth = truthUnder(dish, observation.setup, termRule);
  const excused =
    (pointsM ?? panels) ? (): boolean => true : userMask && ((x: number, y: number): boolean => userMask.hides(x, y));
  const gaps = mapGaps(truth, map, resolutionOfWindow(observation), excused);
  const metrics: Metrics = {
    ...scoreSurface(truth, map, gaps),
    ...(panelClaims && scoreClaims(truth.panels, panelClaims)),
    ...(namedPanels && {
      namedExactly: Number(truth.panels.displaced.every((moved, p) => moved === namedPanels.includes(p))),
    }),
    ...scoreSetting(dish, truth, given.observation.setup, reconstruction),
  };
  const warnings = gapWarnings(truth, map, gaps);
  if (given.powers)
    Object.assign(
      metrics,
      scoreAgainstPowerBound(dish, truth, given.powers, reconstruction, gaps, metrics.mapErrorRmsMm),
    );
  if (checkConventions) {
    const faults = diagnose(truth, map, given.observation, given.powers ? undefined : given.values);
    metrics.conventionFaults = faults.length;
    warnings.push(...faults);
  }
  // An error is set beside the bound only for a noise that was stated.
  if (!given.powers && Number.isFinite(given.snr) && measured.errors.noise > 0) {
    const scores = againstBound(subject, truth, gaps, inverted);
    Object.assign(metrics, scores);
    if (!scores)
      warnings.push(
        'There are too many panels and samples to compute the Cramér–Rao bound, so the metrics that need it are left out.',
      );
  }
  return { truth, metrics, warnings };
}

/** Scores a reconstruction, ours or anyone's. A detailed analysis also carries its error bars through. */
export function assess(subject: InversionCase, spec: Assessed, inverted: Inverted, detailed: boolean): MethodOutcome {
  const { method, label = method } = spec;
  const { truth, isWholeSurvey } = subject;
  const { observation, measured, reconstruction } = inverted;
  const { setup } = observation;
  const { map, terms } = reconstruction;
  const { noise } = measured.errors;
  // The survey goes first, since the scoring can use its images of the noise again.
  const survey = detailed
    ? (subject.survey ?? inStage('Finding the error bars', () => surveyOf(inverted, isWholeSurvey)))
    : undefined;
  const scored = truth && inStage('Scoring', () => againstTruth(subject, truth, spec, inverted));
  const warnings = [
    ...reconstruction.warnings,
    // A smooth map has no steps, and does not claim to tell panels apart.
    ...(reconstruction.zernikeOrder
      ? []
      : [...windowCautions(observation), ...wrapCautions(setup, map, scored?.truth)]),
    ...(scored?.warnings ?? []),
  ];
  const metrics = { ...scored?.metrics };
  Object.assign(metrics, reconstruction.metrics, settingGain(setup, reconstruction), {
    snrDb: subject.given.powers ? NaN : toDb(peakOf(measured.values) / noise),
  });
  let aperture: Aperture | undefined;
  return {
    result: {
      method,
      label,
      metrics: definedOnly(metrics),
      fit: { ...fitValues(setup.antenna, terms, survey?.termSigmas), ...reconstruction.retrieval?.fit },
      warnings,
    },
    map,
    detail: survey && {
      ...inverted,
      label,
      survey,
      warnings,
      scoredAgainst: scored?.truth,
      aperture: () => (subject.given.powers ? undefined : (aperture ??= apertureOf(observation, measured.values))),
    },
  };
}

export function analyse(subject: InversionCase, spec: MethodSpec, detailed: boolean): MethodOutcome {
  const inverted = within(`method ${spec.label ?? spec.method}`, () =>
    inStage(`Inverting by ${spec.method}`, () => reconstructMap(subject.given, recipeOf(spec))),
  );
  return assess(subject, spec, inverted, detailed);
}
