// Weighting by the inverse of the errors' covariance, without ever forming it. Gain and phase are Markov processes
// along the scan, so a Kalman filter turns the data into independent innovations in one pass.
import type { Samples } from '../../model/samples.js';
import { type ComplexArray, difference, polar, stack } from '../../numerics/basics/complex.js';
import { scanOrderOf, variancesOf } from '../2-calibration/scan-order.js';
import type { ErrorModel } from './error-model.js';

/** Data are stacked: the real parts at all samples, then the imaginary. */
export interface Whitener {
  /** Leaves errors that are white, at the level of the model's own white noise. Faint samples hardly change. */
  whiten: (stacked: Float64Array) => Float64Array;
  /** The same for values less a predicted field, with gain and phase divided out and not subtracted: exact at any size. */
  whitenResidual(values: ComplexArray, predicted: ComplexArray): Float64Array;
  /** ln det of the covariance, in units of the white noise's. */
  logDeterminant: number;
}

/** A symmetric 2 × 2 matrix. */
type Symmetric = [xx: number, xy: number, yy: number];

/** The numbers kept for each sample: two memories, the four of the Kalman gain, and the three of the whitening matrix. */
const STRIDE = 9;
/** Rounds of dividing out the estimated gain and phase, and estimating them again. */
const REFINEMENTS = 3;

/** The covariance of a sample's own errors, over that of one part of the white noise. */
function ownCovariance({ noise, jitter }: ErrorModel, variance: number, i: number): Symmetric {
  const own: Symmetric = [variance, 0, variance];
  for (const { re, im } of jitter?.slopes ?? []) {
    const level = (2 * jitter!.rms ** 2) / noise ** 2;
    own[0] += level * re[i] * re[i];
    own[1] += level * re[i] * im[i];
    own[2] += level * im[i] * im[i];
  }
  return own;
}

/** The filter's coefficients depend on no data, so they are found once for all the columns of a fit. */
function filterOf(
  samples: Samples,
  field: ComplexArray,
  errors: ErrorModel,
  variances: Float64Array,
): { table: Float64Array; logDeterminant: number } {
  const { order, clock } = scanOrderOf(samples);
  const [gain, phase] = [errors.gain, errors.phase].map((wander) => ({
    level: (2 * (wander?.rms ?? 0) ** 2) / errors.noise ** 2,
    correlation: wander?.correlation ?? 1,
  }));
  const table = new Float64Array(STRIDE * order.length);
  // The covariance of the error in the estimates of gain and phase.
  let [gg, gp, pp] = [0, 0, 0];
  let [moment, logDeterminant] = [-Infinity, 0];
  for (let at = 0; at < order.length; at++) {
    const i = order[at];
    const ofGain = Math.exp((moment - clock[i]) / gain.correlation);
    const ofPhase = Math.exp((moment - clock[i]) / phase.correlation);
    moment = clock[i];
    gg = ofGain * ofGain * (gg - gain.level) + gain.level;
    gp *= ofGain * ofPhase;
    pp = ofPhase * ofPhase * (pp - phase.level) + phase.level;
    // The error is (g + jφ)·F. These are its covariances with g and with φ, as real and imaginary parts.
    const [re, im] = [field.re[i], field.im[i]];
    const [gRe, gIm, pRe, pIm] = [gg * re - gp * im, gg * im + gp * re, gp * re - pp * im, gp * im + pp * re];
    const own = ownCovariance(errors, variances[i], i);
    const [xx, xy, yy] = [own[0] + gRe * re - pRe * im, own[1] + gRe * im + pRe * re, own[2] + gIm * im + pIm * re];
    const determinant = xx * yy - xy * xy;
    logDeterminant += Math.log(determinant);
    const row = table.subarray(STRIDE * at);
    [row[0], row[1]] = [ofGain, ofPhase];
    [row[2], row[3]] = [(gRe * yy - gIm * xy) / determinant, (gIm * xx - gRe * xy) / determinant];
    [row[4], row[5]] = [(pRe * yy - pIm * xy) / determinant, (pIm * xx - pRe * xy) / determinant];
    // The symmetric inverse root of a 2 × 2 matrix S is (adj S + √det·I)/(√det·√(tr S + 2√det)).
    const root = Math.sqrt(determinant);
    const scale = 1 / (root * Math.sqrt(xx + yy + 2 * root));
    [row[6], row[7], row[8]] = [(yy + root) * scale, -xy * scale, (xx + root) * scale];
    gg -= row[2] * gRe + row[3] * gIm;
    gp -= row[2] * pRe + row[3] * pIm;
    pp -= row[4] * pRe + row[5] * pIm;
  }
  return { table, logDeterminant };
}

/** `field` is what the errors are in proportion to, and `variances` those of the white noise over `errors.noise`². */
export function whitenerOf(
  samples: Samples,
  field: ComplexArray,
  errors: ErrorModel,
  variances: Float64Array = variancesOf(samples),
): Whitener {
  const { order } = scanOrderOf(samples);
  const count = order.length;
  const { table, logDeterminant } = filterOf(samples, field, errors, variances);
  const { re: fieldRe, im: fieldIm } = field;

  function whiten(stacked: Float64Array): Float64Array {
    const white = new Float64Array(2 * count);
    for (let step = 0, at = 0, gain = 0, phase = 0; step < count; step++, at += STRIDE) {
      const i = order[step];
      gain *= table[at];
      phase *= table[at + 1];
      const re = stacked[i] - gain * fieldRe[i] + phase * fieldIm[i];
      const im = stacked[count + i] - gain * fieldIm[i] - phase * fieldRe[i];
      gain += table[at + 2] * re + table[at + 3] * im;
      phase += table[at + 4] * re + table[at + 5] * im;
      white[i] = table[at + 6] * re + table[at + 7] * im;
      white[count + i] = table[at + 7] * re + table[at + 8] * im;
    }
    return white;
  }

  function whitenResidual(values: ComplexArray, predicted: ComplexArray): Float64Array {
    if (!(errors.gain ?? errors.phase)) return whiten(stack(difference(values, predicted)));
    const linear = new Float64Array(2 * count);
    for (let step = 0, at = 0, gain = 0, phase = 0; step < count; step++, at += STRIDE) {
      const i = order[step];
      const [gainBefore, phaseBefore] = [gain * table[at], phase * table[at + 1]];
      [gain, phase] = [gainBefore, phaseBefore];
      for (let round = 0; round < REFINEMENTS; round++) {
        // The residual that a linear error of this gain and phase would have left.
        const undo = polar(Math.exp(-Math.max(-1, Math.min(1, gain))), -phase);
        linear[i] =
          values.re[i] * undo.re - values.im[i] * undo.im - predicted.re[i] + gain * fieldRe[i] - phase * fieldIm[i];
        linear[count + i] =
          values.re[i] * undo.im + values.im[i] * undo.re - predicted.im[i] + gain * fieldIm[i] + phase * fieldRe[i];
        const re = linear[i] - gainBefore * fieldRe[i] + phaseBefore * fieldIm[i];
        const im = linear[count + i] - gainBefore * fieldIm[i] - phaseBefore * fieldRe[i];
        gain = gainBefore + table[at + 2] * re + table[at + 3] * im;
        phase = phaseBefore + table[at + 4] * re + table[at + 5] * im;
      }
    }
    return whiten(linear);
  }
  return { whiten, whitenResidual, logDeterminant };
}
