// Real errors are not white. Gain and phase wander in proportion to the field F, and pointing in proportion to ∇F.
import type { Samples } from '../../model/samples.js';
import {
  type Complex,
  complexArray,
  type ComplexArray,
  multiplyAt,
  peakOf,
  polar,
  scaled,
} from '../../numerics/basics/complex.js';
import { reportStep } from '../../numerics/basics/stages.js';
import { addComplexNoise, randomStream, type RandomStream } from '../../numerics/statistics/random.js';
import { FIELD_ACCURACY } from '../2-calibration/departure.js';
import { scanOrderOf, variancesOf } from '../2-calibration/scan-order.js';
import type { Slopes } from '../2-calibration/slopes.js';

/** A Gaussian process whose correlation falls to 1/e over `correlation`, in the units of the scan's clock. */
export interface Wander {
  rms: number;
  correlation: number;
}

/** The errors of one measured map. What the data do not show is absent. */
export interface ErrorModel {
  /** The standard deviation of the complex white noise on a sample of usual weight; 0 for none. */
  noise: number;
  /** In radians and in nepers. */
  phase?: Wander;
  gain?: Wander;
  /** The standard deviation of each sample's u and v. */
  jitter?: { rms: number; slopes: Slopes };
  /** A lag between rows that was not removed, and the change of the field for each step of it. */
  lag?: { steps: number; pattern: ComplexArray };
  /** The steady change from the first sample to the last, in nepers and radians. */
  drift?: Complex;
}

export function isWhite({ phase, gain, jitter, lag, drift }: ErrorModel): boolean {
  return !(phase ?? gain ?? jitter ?? lag ?? drift);
}

/** Whether some random error is in proportion to the signal, so that the samples must be weighted unevenly. */
export function growsWithSignal({ phase, gain, jitter }: ErrorModel): boolean {
  return Boolean(phase ?? gain ?? jitter);
}

/** What a linear model of the errors leaves out is about this part of them. */
const LINEAR_ACCURACY = 1e-3;

/** The white noise to weight by. Without some, the weights would differ by more than any model is right to. */
export function weightingNoise({ noise, phase, gain }: ErrorModel, values: ComplexArray): number {
  const relative = Math.max(FIELD_ACCURACY, LINEAR_ACCURACY * Math.min(1, Math.max(phase?.rms ?? 0, gain?.rms ?? 0)));
  return Math.max(noise, relative * peakOf(values));
}

/** The field times the part of the scan that has passed, times a complex `rate`. */
export function driftPattern(samples: Samples, field: ComplexArray, rate: Complex): ComplexArray {
  const { clock, duration } = scanOrderOf(samples);
  const pattern = scaled(field, rate);
  for (let i = 0; i < clock.length; i++) multiplyAt(pattern, i, clock[i] / duration, 0);
  return pattern;
}

function drawWander(samples: Samples, wander: Wander | undefined, random: RandomStream): Float64Array {
  const { order, clock } = scanOrderOf(samples);
  const values = new Float64Array(order.length);
  if (!wander) return values;
  let [level, moment] = [0, -Infinity];
  for (const sample of order) {
    const memory = Math.exp((moment - clock[sample]) / wander.correlation);
    values[sample] = level = memory * level + wander.rms * Math.sqrt(1 - memory * memory) * random.normal();
    moment = clock[sample];
  }
  return values;
}

/** One draw of the random errors, to first order. */
function drawErrors(samples: Samples, field: ComplexArray, errors: ErrorModel, random: RandomStream): ComplexArray {
  const { noise, phase, gain, jitter } = errors;
  const drawn = complexArray(field.re.length);
  addComplexNoise(drawn, noise, random);
  if (samples.weight) variancesOf(samples).forEach((variance, i) => multiplyAt(drawn, i, Math.sqrt(variance), 0));
  if (phase ?? gain) {
    const [sizes, turns] = [drawWander(samples, gain, random), drawWander(samples, phase, random)];
    for (let i = 0; i < sizes.length; i++) {
      drawn.re[i] += sizes[i] * field.re[i] - turns[i] * field.im[i];
      drawn.im[i] += sizes[i] * field.im[i] + turns[i] * field.re[i];
    }
  }
  for (const slope of jitter?.slopes ?? []) {
    for (let i = 0; i < slope.re.length; i++) {
      const shift = jitter!.rms * random.normal();
      drawn.re[i] += shift * slope.re[i];
      drawn.im[i] += shift * slope.im[i];
    }
  }
  return drawn;
}

/** 128 draws give error bars to 6 %. Large maps get fewer, and so does noise too faint to show in any output. */
const DRAWS = { most: 128, fewest: 16, faint: 4, samplesInAll: 2e6 };
const FAINT_NOISE = 1e-6;

export function drawCount(values: ComplexArray, errors: ErrorModel): number {
  if (isWhite(errors) && errors.noise < FAINT_NOISE * peakOf(values)) return errors.noise > 0 ? DRAWS.faint : 0;
  return Math.round(Math.min(DRAWS.most, Math.max(DRAWS.fewest, DRAWS.samplesInAll / values.re.length)));
}

/** Changes of the field whose squared effects on anything linear add up to its variance: seeded draws, then the fixed patterns. */
export function* fieldErrors(
  samples: Samples,
  field: ComplexArray,
  errors: ErrorModel,
  draws: number,
  purpose: string,
): Generator<ComplexArray> {
  const { lag, drift } = errors;
  for (let draw = 0; draw < draws; draw++) {
    reportStep('draws of the noise', draw, draws);
    yield scaled(drawErrors(samples, field, errors, randomStream(0, purpose, draw)), polar(1 / Math.sqrt(draws), 0));
  }
  if (lag) yield scaled(lag.pattern, polar(lag.steps, 0));
  if (drift?.re) yield driftPattern(samples, field, { re: drift.re, im: 0 });
  if (drift?.im) yield driftPattern(samples, field, { re: 0, im: drift.im });
}
