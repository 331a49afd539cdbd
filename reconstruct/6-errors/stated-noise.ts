// The white noise as the user states it, checked against the data.
import { toDb } from '../../model/units.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { type Compared, FIELD_ACCURACY } from '../2-calibration/departure.js';
import { estimateNoise, noiseAtSnr } from '../2-calibration/noise-level.js';
import type { Maps } from '../2-calibration/screen.js';
import { bandLimitOf } from '../3-resampling/kriging.js';
import { isWhite } from './error-model.js';
import type { LearnedErrors } from './learn-errors.js';

/** The noise differs from that stated beyond this many standard deviations, and these factors up and down. An estimate needs fewer. */
const NOISE_MISMATCH = { deviations: 5, louder: 1.12, quieter: 0.5, ofEstimate: 2 };

/** Data said to have no noise have some once it is this many times the accuracy of a simulated field. */
const ABOVE_ROUNDING = 5;

export function noiseAsGiven(snr: number | undefined, { observation, values }: Maps): number | undefined {
  return snr === undefined ? estimateNoise(bandLimitOf(observation), values) : noiseAtSnr(observation, values, snr);
}

/** The white noise that the data show in place of the one given, where the two differ beyond doubt. */
export function correctedNoise(
  { errors, noiseUncertainty, isNoiseSeen }: LearnedErrors,
  { noise, values }: Compared,
  given: number,
  isStated: boolean,
): number | undefined {
  const limit = 1 + NOISE_MISMATCH.deviations * noiseUncertainty;
  if (!isNoiseSeen) return undefined;
  if (given === 0) return errors.noise > ABOVE_ROUNDING * FIELD_ACCURACY * peakOf(values) ? errors.noise : undefined;
  const isLouder = errors.noise > noise * Math.max(limit, NOISE_MISMATCH.louder);
  // The first estimate takes in some of the dish's own field, and any errors of gain and pointing, so it errs on the high side.
  const isQuieter = !isStated && errors.noise * (1 + NOISE_MISMATCH.ofEstimate * noiseUncertainty) < noise;
  return isLouder || isQuieter ? errors.noise : undefined;
}

export function snrWarnings(snr: number, stated: number, used: number, learned: LearnedErrors): string[] {
  const { errors, noiseUncertainty } = learned;
  const levelOf = (noise: number): string => toDb((snr * stated) / noise).toFixed(0);
  if (used > stated) {
    return [
      stated > 0
        ? `The data show an SNR of ${levelOf(used)} dB, not the ${levelOf(stated)} dB of snrDb. The error bars use the data's own noise. Correct snrDb, or leave it out.`
        : 'The data hold more than the declared dish can radiate: some signal seems to come from outside its rim. That signal is counted as noise, which widens the error bars. Check frequencyGHz and the diameter.',
    ];
  }
  const isQuieter =
    isWhite(errors) &&
    errors.noise * (1 + NOISE_MISMATCH.deviations * noiseUncertainty) < NOISE_MISMATCH.quieter * stated;
  return isQuieter
    ? [
        `The data are cleaner than the ${levelOf(stated)} dB of snrDb, so the error bars are larger than necessary. Leave snrDb out to use the data's own noise.`,
      ]
    : [];
}
