import { rimRadius } from '../../model/antenna.js';
import {
  complexArray,
  type ComplexArray,
  difference,
  multiplyAt,
  pickComplex,
  scaled,
} from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { solveCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { jinc } from '../../numerics/special-functions/jinc.js';
import { nominalField, type Observation } from '../1-observation/observation.js';
import { factorCorrelation } from '../3-resampling/kriging.js';
import type { Compared } from './departure.js';
import { cellsOf, type Patch, valuesIn } from './patches.js';

/** ∂F/∂u and ∂F/∂v. */
export type Slopes = [ComplexArray, ComplexArray];

/** Differences are taken over this phase at the rim, in radians. */
const STEP = 0.02;
/** The part of the departure's power that the interpolation takes for error. */
const NUGGET = 1e-3;

const nominalSlopes = oncePer((observation: Observation): ComplexArray[] => {
  const { setup, samples } = observation;
  const step = STEP / (setup.wavenumber * rimRadius(setup.antenna));
  return (['u', 'v'] as const).map((axis) => {
    // Stepping toward the axis keeps every direction above the horizon.
    const steps = samples[axis].map((sine) => (Math.abs(sine) > 0.5 ? -Math.sign(sine) * step : step));
    const moved = { ...samples, [axis]: samples[axis].map((sine, i) => sine + steps[i]) };
    const slope = difference(nominalField({ setup, samples: moved }), nominalField(observation));
    steps.forEach((length, i) => multiplyAt(slope, i, 1 / length, 0));
    return slope;
  });
});

/** The slopes of the measured field at some samples of a patch: the nominal field's, plus the kriged departure's. */
export function slopesIn({ observation, gain, departure }: Compared, patch: Patch, at: ArrayLike<number>): Slopes {
  const { samples } = observation;
  const { members, bandwidth } = patch;
  const factor = factorCorrelation(samples, bandwidth, members, NUGGET);
  const { re, im } = valuesIn(patch, departure);
  const weights = { re: solveCholesky(factor, re), im: solveCholesky(factor, im) };
  const [alongU, alongV] = nominalSlopes(observation).map((slope) => scaled(pickComplex(slope, at), gain));
  for (let i = 0; i < at.length; i++) {
    for (let m = 0; m < members.length; m++) {
      const across = samples.u[at[i]] - samples.u[members[m]];
      const up = samples.v[at[i]] - samples.v[members[m]];
      const distance = Math.sqrt(across * across + up * up);
      const x = bandwidth * distance;
      if (x < STEP) continue;
      const rate = (bandwidth * (jinc(x + STEP) - jinc(x - STEP))) / (2 * STEP * distance);
      alongU.re[i] += rate * across * weights.re[m];
      alongU.im[i] += rate * across * weights.im[m];
      alongV.re[i] += rate * up * weights.re[m];
      alongV.im[i] += rate * up * weights.im[m];
    }
  }
  return [alongU, alongV];
}

/** The slopes of the measured field at every sample. */
export function slopesOf(compared: Compared): Slopes {
  const count = compared.values.re.length;
  const slopes: Slopes = [complexArray(count), complexArray(count)];
  for (const { own, patch } of cellsOf(compared.observation)) {
    slopesIn(compared, patch(), own).forEach(({ re, im }, axis) =>
      own.forEach((sample, i) => {
        slopes[axis].re[sample] = re[i];
        slopes[axis].im[sample] = im[i];
      }),
    );
  }
  return slopes;
}
