// The errors found, in figures and in words.
import type { Metrics } from '../../model/metrics.js';
import { ARCSECOND, DB_PER_NEPER, DEGREE, twoDigits } from '../../model/units.js';
import type { ErrorModel } from './error-model.js';

/** The figures of the sources that were found, in the units of their names. */
export function errorMetrics({ phase, gain, jitter, lag, drift }: ErrorModel): Metrics {
  return {
    ...(phase && { phaseWanderDeg: phase.rms / DEGREE }),
    ...(gain && { gainWanderDb: gain.rms * DB_PER_NEPER }),
    ...(jitter && { jitterArcsec: jitter.rms / ARCSECOND }),
    ...(lag && { lagSteps: lag.steps }),
    ...(drift?.im && { phaseDriftDeg: drift.im / DEGREE }),
    ...(drift?.re && { gainDriftDb: drift.re * DB_PER_NEPER }),
  };
}

const sizeOfError = (value: number): number => twoDigits(Math.abs(value));

/** Beyond this RMS, in radians or nepers, the errors are no longer small, and a linear model of them fails. */
const LINEAR_LIMIT = 0.5;

/** In steps. A lag this large looks like a little of each other error, and those can look like a lag this small. */
const LAG = { hiding: 0.03, mimicked: 0.01 };

const OUTCOMES = {
  weighted:
    'The fit is weighted for that: the samples that suffer most count for less. Its error bars allow for what remains.',
  plain:
    'The error bars allow for that. The fit is not weighted for it: weighting relies on the faint samples, and on this surface the panel model explains those poorly.',
  map: 'The error bars allow for that. The method panel-fit gives less weight to the samples that suffer most, and may be more accurate.',
};

export function errorWarnings(errors: ErrorModel, handling: keyof typeof OUTCOMES = 'map'): string[] {
  const { phaseWanderDeg, gainWanderDb, jitterArcsec, lagSteps, phaseDriftDeg, gainDriftDb } = errorMetrics(errors);
  const found = [
    phaseWanderDeg && `the phase wanders by about ${sizeOfError(phaseWanderDeg)}°`,
    gainWanderDb && `the gain wanders by about ${sizeOfError(gainWanderDb)} dB`,
    phaseDriftDeg && `the phase drifts by about ${sizeOfError(phaseDriftDeg)}°`,
    gainDriftDb && `the gain drifts by about ${sizeOfError(gainDriftDb)} dB`,
    jitterArcsec && `the pointing jitters by about ${sizeOfError(jitterArcsec)}″`,
  ].filter((text) => typeof text === 'string');
  const isLarge = [errors.phase, errors.gain].some((wander) => wander && wander.rms > LINEAR_LIMIT);
  const outcome = isLarge
    ? 'That is too much for the error bars to be reliable, since they assume small errors: measure again in steadier conditions.'
    : OUTCOMES[handling];
  const lag = Math.abs(lagSteps ?? 0);
  return [
    found.length > 0 && (lag < LAG.hiding || isLarge) && `Along the scan ${found.join(', and ')}. ${outcome}`,
    lag > (found.length > 0 ? LAG.mimicked : 0) &&
      `Alternate rows are shifted by ${sizeOfError(lag)} of a step, in opposite directions, as happens when the angles are read with a delay. The error bars cover this only in part. --calibrate lag would remove that lag.`,
  ].filter((text) => typeof text === 'string');
}
