import type { Metrics } from '../../model/metrics.js';

/** The metrics that tell of a fault in the measurement. Clean data have none of them, or have it at 0. */
export const FOUND_ERRORS: Record<string, string> = {
  leftOutSamples: 'Samples left out',
  phaseWanderDeg: 'Wander of the phase, RMS (°)',
  gainWanderDb: 'Wander of the gain, RMS (dB)',
  phaseDriftDeg: 'Drift of the phase (°)',
  gainDriftDb: 'Drift of the gain (dB)',
  jitterArcsec: 'Jitter of the pointing, RMS (″)',
  lagSteps: 'Lag of each row (steps)',
};

/** The names of those that any of some results has. */
export function errorsFoundIn(...results: Metrics[]): string[] {
  return Object.keys(FOUND_ERRORS).filter((name) => results.some((metrics) => metrics[name]));
}
