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
  weighted: 'The fit is weighted for that, and its error bars allow for it.',
  plain:
    'The error bars allow for that. The fit is not weighted for it, since its model misses too much of this surface.',
  map: 'The error bars allow for that. panel-fit weights the samples for it, and may do better.',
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
    ? 'That is too much for the error bars to be sure of: measure again in steadier conditions.'
    : OUTCOMES[handling];
  const lag = Math.abs(lagSteps ?? 0);
  return [
    found.length > 0 && (lag < LAG.hiding || isLarge) && `Along the scan ${found.join(', and ')}. ${outcome}`,
    lag > (found.length > 0 ? LAG.mimicked : 0) &&
      `Alternate rows are shifted by ${sizeOfError(lag)} of a step, one way and the other. --calibrate lag would remove that lag, which the error bars cover only in part.`,
  ].filter((text) => typeof text === 'string');
}
