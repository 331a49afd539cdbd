// What is lost when the samples are nearly λ/D apart, which leaves little of a map outside the rim.
import { rimRadius } from '../../model/antenna.js';
import { wavelengthOf } from '../../model/setup.js';
import type { Observation } from '../1-observation/observation.js';
import { scanOrderOf } from '../2-calibration/scan-order.js';

/** The steps, in λ/D, beyond which too little lies outside the rim to measure the noise, or to move samples along a row. */
const COARSEST = { noise: 0.98, lag: 0.95 };

export function judgeSampling(
  { setup, samples }: Observation,
  { measuresNoise, removesLag }: { measuresNoise: boolean; removesLag: boolean },
): { isNoiseGuessed: boolean; warnings: string[] } {
  const fineness = (scanOrderOf(samples).step * 2 * rimRadius(setup.antenna)) / wavelengthOf(setup);
  const isNoiseGuessed = measuresNoise && fineness > COARSEST.noise;
  const warnings = [
    ...(isNoiseGuessed
      ? [
          `The samples are ${fineness.toFixed(2)} λ/D apart, too far to tell noise from other errors, so the error bars may be too small. State snrDb in measurement.noise, or sample at 0.8 λ/D.`,
        ]
      : []),
    ...(removesLag && fineness > COARSEST.lag
      ? [
          `The samples are ${fineness.toFixed(2)} λ/D apart, too far for a map to take out a lag well. Some of the lag remains, and the error bars do not allow for it. Use panel-fit, or sample at 0.8 λ/D.`,
        ]
      : []),
  ];
  return { isNoiseGuessed, warnings };
}
