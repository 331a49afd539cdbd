import {
  applyMatrixAt,
  complexArray,
  type ComplexArray,
  conjugateTranspose,
  deinterleave,
  interleave,
} from '../../../numerics/basics/complex.js';
import { oncePer } from '../../../numerics/basics/memo.js';
import { fftAxis, type Sign } from '../../../numerics/fourier/fft.js';
import { scratch, withScratch } from '../../../numerics/wasm/kernels.js';
import type { Scratch } from '../../../numerics/wasm/signatures.js';
import type { PolarGrid } from '../../1-observation/polar-grid.js';
import type { HarmonicSystem } from './systems.js';

export interface ModeTransforms {
  /** The current at the grid's points, from the harmonics listed. */
  synthesise(modes: ComplexArray, harmonics: number[]): ComplexArray;
  /** The adjoint of `synthesise` over all harmonics. */
  project(current: ComplexArray): ComplexArray;
}

/** The current at the grid's points from the coefficients of its singular functions, and the adjoint. */
export function modeTransforms(
  { bands, points }: PolarGrid,
  systems: HarmonicSystem[],
  starts: number[],
): ModeTransforms {
  const highest = systems.length - 1;
  // For each harmonic and band: its bin in the band's FFT, and e^{jm·start} over the root of the band's area.
  const turns = complexArray((2 * highest + 1) * bands.length);
  const bins = new Int32Array(turns.re.length);
  for (let at = 0; at < bins.length; at++) {
    const m = Math.floor(at / bands.length) - highest;
    const { start, area, first, count } = bands[at % bands.length];
    turns.re[at] = Math.cos(m * start) / Math.sqrt(area);
    turns.im[at] = Math.sin(m * start) / Math.sqrt(area);
    bins[at] = 2 * (first + ((m + count * highest) % count));
  }
  const transformBands = (series: Scratch, sign: Sign): Scratch => {
    for (const { first, count } of bands) fftAxis(series.subarray(2 * first, 2 * (first + count)), count, 1, sign);
    return series;
  };
  const fromBands = oncePer(conjugateTranspose);
  // One harmonic's current along the radius.
  const profile = complexArray(bands.length);
  const { re, im } = profile;
  return {
    synthesise: (modes, harmonics) =>
      withScratch(() => {
        const series = scratch(2 * points.x.length);
        for (const m of harmonics) {
          const { firstBand, toBands } = systems[Math.abs(m)];
          applyMatrixAt(toBands, modes, starts[m + highest], profile, 0);
          for (let q = 0, at = (m + highest) * bands.length + firstBand; q < toBands.rows; q++, at++) {
            series[bins[at]] += re[q] * turns.re[at] - im[q] * turns.im[at];
            series[bins[at] + 1] += re[q] * turns.im[at] + im[q] * turns.re[at];
          }
        }
        return deinterleave(transformBands(series, 1));
      }),
    project: (current) =>
      withScratch(() => {
        const series = transformBands(interleave(current, scratch(2 * points.x.length)), -1);
        const modes = complexArray(starts[2 * highest + 1]);
        for (let row = 0; row <= 2 * highest; row++) {
          const { firstBand, toBands } = systems[Math.abs(row - highest)];
          for (let q = 0, at = row * bands.length + firstBand; q < toBands.rows; q++, at++) {
            re[q] = series[bins[at]] * turns.re[at] + series[bins[at] + 1] * turns.im[at];
            im[q] = series[bins[at] + 1] * turns.re[at] - series[bins[at]] * turns.im[at];
          }
          applyMatrixAt(fromBands(toBands), profile, 0, modes, starts[row]);
        }
        return modes;
      }),
  };
}
