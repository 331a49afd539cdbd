// All that is done to a map before any method sees it: its samples are screened and calibrated, its errors are learned,
// and its aperture is looked at.
import { InputError } from '../model/input-error.js';
import { definedOnly, type Metrics } from '../model/metrics.js';
import type { Samples } from '../model/samples.js';
import type { CalibrationName } from '../model/scenario.generated.js';
import { toDb } from '../model/units.js';
import { complexArray, type ComplexArray, meanPower, peakOf } from '../numerics/basics/complex.js';
import { createMemo, type Memo, oncePer } from '../numerics/basics/memo.js';
import type { GivenPowers } from './1-observation/given-powers.js';
import type { Observation } from './1-observation/observation.js';
import { calibrateByVisits } from './2-calibration/boresight.js';
import { type Compared, compareWithNominal } from './2-calibration/departure.js';
import { lagShiftsOf, withLag } from './2-calibration/lag.js';
import { type Maps, screen, straysOf } from './2-calibration/screen.js';
import { separateVisits, type Visit, visitWarnings } from './2-calibration/visits.js';
import { type ApertureFindings, examineAperture } from './4-aperture/index.js';
import type { MeasuredValues } from './5-methods/method.js';
import { judgeSampling } from './6-errors/coarse-sampling.js';
import type { ErrorModel } from './6-errors/error-model.js';
import { type LearnedErrors, learnErrors } from './6-errors/learn-errors.js';
import { correctedNoise, noiseAsGiven, snrWarnings } from './6-errors/stated-noise.js';

/** A map as it was measured. */
export interface GivenMap extends Maps {
  /** The stated peak over the noise, as a ratio: Infinity for no noise. Absent, the noise is estimated. */
  snr?: number;
  /** The visits to the axis, where they have been taken out of the samples already. */
  visits?: Visit[];
  /** The whole of a measurement without phase. `values` are then only the amplitudes of its map nearest to focus. */
  powers?: GivenPowers;
}

export interface Examined extends Omit<ApertureFindings, 'mask'> {
  measured: MeasuredValues;
  metrics: Metrics;
}

const MOST_LAG_ROUNDS = 4;
/** As a part of the peak. */
const NEGLIGIBLE_NOISE = 1e-4;

const observationsOn = oncePer<Samples, Memo>(() => createMemo(4));

/** The same samples and setup give the same object, which is what plans hang on. */
function observationOn(given: Observation, samples: Samples): Observation {
  return samples === given.samples
    ? given
    : observationsOn(samples)(given.setup, () => ({ setup: given.setup, samples }));
}

/** The observation that clean data at these samples are inverted on. */
export function cleanObservation(given: Observation): Observation {
  const { field } = separateVisits({ samples: given.samples, co: complexArray(given.samples.u.length) });
  return straysOf(observationOn(given, field.samples)).observation;
}

/** The map without its visits to the axis, and divided by them if that is asked for. */
export function takeOutVisits(
  given: Observation,
  values: ComplexArray,
  calibrate: CalibrationName[],
): Maps & { visits: Visit[] } {
  const scan = separateVisits({ samples: given.samples, co: values });
  const observation = observationOn(given, scan.field.samples);
  return {
    observation,
    values: calibrate.includes('boresight') ? calibrateByVisits(observation, scan) : scan.field.co,
    visits: scan.visits,
  };
}

/** Moves the samples to where the antenna really pointed, until the data show no more lag. */
function withoutLag(
  compared: Compared,
  first: LearnedErrors,
): { compared: Compared; learned: LearnedErrors; steps: number } {
  const {
    observation: { setup, samples },
    values,
    noise,
  } = compared;
  const shifts = lagShiftsOf(samples);
  if (!shifts)
    throw new InputError(
      'to calibrate the lag takes a scan of parallel rows, listed in their order or with a column time_s',
    );
  let found = { compared, learned: first, steps: 0 };
  for (let round = 0; round < MOST_LAG_ROUNDS && found.learned.errors.lag; round++) {
    const steps = found.steps + found.learned.errors.lag.steps;
    const moved = compareWithNominal({ setup, samples: withLag(samples, shifts, steps) }, values, noise);
    found = { compared: moved, learned: learnErrors(moved), steps };
  }
  return found;
}

/** A reference is taken to be as noisy as the map, unless it shows itself to be noisier. */
function referenceErrors(observation: Observation, values: ComplexArray, noise: number): ErrorModel {
  const compared = compareWithNominal(observation, values, noise);
  const learned = learnErrors(compared);
  return { ...learned.errors, noise: correctedNoise(learned, compared, noise, true) ?? noise };
}

function examineOnce(given: GivenMap, calibrate: CalibrationName[]): Examined {
  const { snr } = given;
  const { visits, ...maps } = given.visits
    ? { ...given, visits: given.visits }
    : takeOutVisits(given.observation, given.values, calibrate);
  const screened = screen(maps, (own) => noiseAsGiven(snr, own));
  const asGiven = screened.noise;
  const unmoved = screened.compared;
  const first = learnErrors(unmoved);
  const { compared, learned, steps } = calibrate.includes('lag')
    ? withoutLag(unmoved, first)
    : { compared: unmoved, learned: first, steps: undefined };
  const noise = correctedNoise(learned, compared, asGiven ?? 0, snr !== undefined) ?? asGiven ?? 0;
  const { observation, values } = compared;
  const { mask, ...aperture } = examineAperture({ ...compared, noise: Math.max(noise, compared.noise) });
  const reference = screened.reference && {
    values: screened.reference,
    errors: referenceErrors(observation, screened.reference, noise),
  };
  const { isNoiseGuessed, warnings: ofSampling } = judgeSampling(observation, {
    measuresNoise: snr === undefined && noise > NEGLIGIBLE_NOISE * peakOf(values),
    removesLag: Boolean(steps),
  });
  const warnings = [
    ...screened.warnings,
    ...(asGiven === undefined && noise === 0
      ? [
          'The noise cannot be estimated from these samples, so the error bars leave it out, and are too small. To include it, state it in measurement.noise.',
        ]
      : []),
    ...ofSampling,
    ...(snr === undefined ? [] : snrWarnings(snr, asGiven!, noise, learned)),
    ...(calibrate.includes('boresight') ? [] : visitWarnings(visits, Math.max(noise, compared.noise))),
    ...aperture.warnings,
  ];
  const metrics = definedOnly({
    leftOutSamples: screened.leftOut,
    lagSteps: steps ?? NaN,
    residualDb: toDb(learned.remainder / Math.sqrt(meanPower(values))),
    reducedChiSquare: noise > 0 ? (learned.remainder / noise) ** 2 : NaN,
  });
  return {
    ...aperture,
    measured: { values, errors: { ...learned.errors, noise }, isNoiseGuessed, reference, mask },
    metrics,
    warnings,
  };
}

const examinations = oncePer<GivenMap, Memo>(() => createMemo(4));

/** The methods that invert one map share its examination. */
export function examine(given: GivenMap, calibrate: CalibrationName[]): Examined {
  return examinations(given)(calibrate, () => examineOnce(given, calibrate));
}
