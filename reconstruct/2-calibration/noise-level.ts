// A dish radiates nothing from outside its rim, so whatever the data put there is noise.
import type { FieldMap } from '../../model/samples.js';
import { dot, pick } from '../../numerics/basics/arrays.js';
import { type ComplexArray, innerProduct, peakOf } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { fastSize, fft2d } from '../../numerics/fourier/fft.js';
import { coveringSubset } from '../../numerics/interpolation/covering-subset.js';
import { findLattice } from '../../numerics/interpolation/lattice.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { solveCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { median } from '../../numerics/statistics/moments.js';
import { randomStream } from '../../numerics/statistics/random.js';
import { scratch, withScratch } from '../../numerics/wasm/kernels.js';
import { nominalField, type Observation } from '../1-observation/observation.js';
import { type BandLimited, factorCorrelation } from '../3-resampling/kriging.js';
import { LATTICE_SLACK, nodesOfSamples } from '../3-resampling/raster.js';

/** σ from powers that are exponentially distributed. The median ignores the few that hold signal. */
function sigmaOfPowers(powers: number[]): number {
  return Math.sqrt(median(powers) / Math.LN2);
}

/** The noise in the corners of a full raster's aperture image, where no unaliased dish reaches. */
function noiseOfRaster({ samples, co }: FieldMap): number | undefined {
  const lattice = findLattice(samples.u, samples.v, LATTICE_SLACK);
  if (!lattice) return undefined;
  const { x, y } = lattice;
  if (x.count * y.count !== co.re.length || Math.min(x.count, y.count) < 16) return undefined;
  const [columns, rows] = [fastSize(x.count), fastSize(y.count)];
  // A taper keeps the dish from leaking there. A steeper one leaks less, but leaves fewer independent pixels.
  const steepness = Math.min(x.count, y.count) < 40 ? 2 : 3;
  const taper = (i: number, count: number): number => Math.sin((Math.PI * (i + 1)) / (count + 1)) ** steepness;
  return withScratch(() => {
    const image = scratch(2 * columns * rows);
    let gain = 0;
    nodesOfSamples(lattice, samples).forEach((node, i) => {
      const [column, row] = [node % x.count, Math.floor(node / x.count)];
      const weight = taper(column, x.count) * taper(row, y.count);
      image[2 * (row * columns + column)] = weight * co.re[i];
      image[2 * (row * columns + column) + 1] = weight * co.im[i];
      gain += weight * weight;
    });
    fft2d(image, columns, rows, -1);
    const powers: number[] = [];
    for (let at = 0; at < columns * rows; at++) {
      const [across, up] = [(at % columns) / columns, Math.floor(at / columns) / rows];
      const square = Math.min(across, 1 - across) ** 2 + Math.min(up, 1 - up) ** 2;
      if (square > 0.25) powers.push((image[2 * at] ** 2 + image[2 * at + 1] ** 2) / gain);
    }
    return sigmaOfPowers(powers);
  });
}

const NEIGHBOURS = 128;
const PATCHES = 100;
const PROBES = 8;
const NUGGET = 1e-8;
/** Noise below this part of the peak is beyond what the patches can show. */
const NEGLIGIBLE = 1e-6;

/** Combinations of neighbouring samples, of unit norm, that cancel any field of the dish. */
const nullCombinations = oncePer(({ samples, bandwidth }: BandLimited): { near: number[]; weights: Float64Array }[] => {
  const search = neighbourSearch(samples.u, samples.v);
  const random = randomStream(0, 'null combinations', 0);
  return coveringSubset(samples.u, samples.v, 2, PATCHES).flatMap((centre) => {
    const near = search(samples.u[centre], samples.v[centre], NEIGHBOURS);
    const factor = factorCorrelation(samples, bandwidth, near, NUGGET);
    return Array.from({ length: PROBES }).flatMap(() => {
      // Inverse iteration draws a random vector toward the null space.
      const start = solveCholesky(
        factor,
        near.map(() => random.normal()),
      );
      const weights = solveCholesky(factor, start);
      const size = dot(weights, weights);
      return dot(weights, start) > 1e-5 * size
        ? []
        : [{ near, weights: weights.map((weight) => weight / Math.sqrt(size)) }];
    });
  });
});

/** The standard deviation of the complex noise, or nothing where the samples are too few or too far apart to tell. */
export function estimateNoise(band: BandLimited, values: ComplexArray): number | undefined {
  const overall = noiseOfRaster({ samples: band.samples, co: values });
  if (overall !== undefined && overall < NEGLIGIBLE * peakOf(values)) return overall;
  const powers = nullCombinations(band).map(
    ({ near, weights }) => dot(weights, pick(values.re, near)) ** 2 + dot(weights, pick(values.im, near)) ** 2,
  );
  const local = powers.length < 4 * PROBES ? undefined : sigmaOfPowers(powers);
  // The image is the more precise, but an error of gain or pointing in the main beam alone fills all of it.
  return overall === undefined || (local ?? overall) < 0.7 * overall ? local : overall;
}

/** The amplitude of measured values over the model's. Deformations move power about the map but hardly change it. */
export function gainAgainst(model: ComplexArray, values: ComplexArray, noise: number): number {
  const power = innerProduct(values, values).re;
  return Math.sqrt(Math.max(power - values.re.length * noise * noise, power / 100) / innerProduct(model, model).re);
}

/**
 * The noise that a stated SNR means. Noise raises the largest sample of a flat-topped beam, so the model's peak stands
 * for the noise-free one wherever the two differ by no more than noise explains.
 */
export function noiseAtSnr(observation: Observation, values: ComplexArray, snr: number): number {
  const model = nominalField(observation);
  const largest = peakOf(values);
  const noise = largest / snr;
  const expected = gainAgainst(model, values, noise) * peakOf(model);
  return Math.abs(largest - expected) < 3 * noise ? expected / snr : noise;
}
