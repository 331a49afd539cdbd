import { expect, test } from 'vitest';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { complexArray, deinterleave, interleave } from '../../../numerics/basics/complex.js';
import { griddingWidth } from '../../../numerics/fourier/gridding-window.js';
import { nufft, planOnLattice, planScattered } from '../../../numerics/fourier/nufft.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { withScratch } from '../../../numerics/wasm/kernels.js';
import { errorDb, randomComplex } from '../../support.js';

const CHANNELS = 3;
const COUNT = 701;
const random = randomStream(1, 'nufft', 0);
const [x, y] = [9, 4].map((reach) => tabulate(COUNT, () => reach * (2 * random.uniform() - 1)));
const values = randomComplex(COUNT * CHANNELS);
const pairs = interleave(values, new Float64Array(2 * COUNT * CHANNELS));
const strengths = (first, count, into) =>
  into.set(pairs.subarray(2 * CHANNELS * first, 2 * CHANNELS * (first + count)));

function plainSum({ u, v }) {
  const sums = complexArray(u.length * CHANNELS);
  sums.re.forEach((_, at) => {
    const [target, channel] = [Math.floor(at / CHANNELS), at % CHANNELS];
    for (let n = 0; n < COUNT; n++) {
      const phase = 2 * Math.PI * (x[n] * u[target] + y[n] * v[target]);
      const [re, im] = [values.re[n * CHANNELS + channel], values.im[n * CHANNELS + channel]];
      sums.re[at] += re * Math.cos(phase) - im * Math.sin(phase);
      sums.im[at] += re * Math.sin(phase) + im * Math.cos(phase);
    }
  });
  return sums;
}

// The step in u is too coarse for the sources' reach, so they wrap round the grid.
const lattice = {
  u: tabulate(130, (i) => 0.09 * ((i % 13) - 6)),
  v: tabulate(130, (i) => 0.1 * (Math.floor(i / 13) - 5)),
};
const scattered = {
  u: tabulate(90, () => random.uniform() - 0.5),
  v: tabulate(90, () => 3 * (random.uniform() - 0.5)),
};

test.each([1e-3, 1e-6, 1e-9, 1e-12])('both types meet a tolerance of %f', (tolerance) => {
  const width = griddingWidth(tolerance);
  for (const [targets, plan] of [
    [lattice, planOnLattice(lattice.u, lattice.v, [0.09, 0.1], width)],
    [scattered, planScattered(scattered.u, scattered.v, [9, 4], width)],
  ]) {
    const sums = withScratch(() => deinterleave(nufft(plan, { x, y, strengths }, targets, CHANNELS)));
    expect(errorDb(sums, plainSum(targets))).toBeLessThan(20 * Math.log10(6 * tolerance));
  }
});
