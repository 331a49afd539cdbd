// Equations are numbered as in Nordebo, Gustafsson and Persson (2005).
import { clearance, type CylinderScan, type CylinderSetup, type WaveExpansion } from '../../model/cylinder.js';
import { dot } from '../../numerics/basics/arrays.js';
import {
  applyMatrix,
  complexArray,
  type ComplexArray,
  type ComplexMatrix,
  conjugateTranspose,
  difference,
  innerProduct,
  multiplyAt,
} from '../../numerics/basics/complex.js';
import { fft } from '../../numerics/fourier/fft.js';
import { complexSvd, type Svd } from '../../numerics/linear-algebra/svd.js';
import { waveNorms } from '../../numerics/special-functions/vector-waves.js';
import { median, sum } from '../../numerics/statistics/moments.js';
import { RESOLVABLE, waveMatrices } from './system.js';

/** A residual is white while its variance over all m is less than this many times that of the median m. */
const WHITE_RATIO = 4;

/** All that depends on the geometry alone. One decomposition serves m and −m, whose matrices differ only in signs. */
export interface WaveFitPlan {
  setup: CylinderSetup;
  order: number;
  norms: Float64Array;
  blocks: (Svd & { leftAdjoint: ComplexMatrix })[];
}

export interface WaveFit {
  expansion: WaveExpansion;
  /** The number of singular values used, over all m. */
  kept: number;
  /** The least singular value that is used, over the largest. */
  cutoff: number;
  /** The cutoff below which a combination of waves carries more noise than signal. */
  noiseCutoff: number;
  /** The standard deviation of the noise, judged by what no wave up to the order explains. */
  noise: number;
  /** The RMS of the scan minus the fit, over that of the scan. */
  residual: number;
  /** What the fit leaves, the dropped singular values included, over the noise alone. It is 1 or more, as an RMS. */
  leftOverNoise: number;
  /** Whether what is unexplained is spread evenly over m, as noise is and missing waves are not. */
  white: boolean;
}

/**
 * A plan for a truncated fit weighs the waves equally on the source sphere (equation 2.5), so that truncation drops
 * what a source there can hardly radiate. Otherwise they are weighed at the scan, which only helps the rounding.
 */
export function planFit(
  setup: CylinderSetup,
  order: number,
  truncated: boolean,
  onStep?: (m: number) => void,
): WaveFitPlan {
  const norms = waveNorms(order, setup.wavenumber * (truncated ? setup.sourceRadius : clearance(setup)));
  const matrixOf = waveMatrices(setup, norms);
  const blocks = Array.from({ length: order + 1 }, (_, m) => {
    const svd = complexSvd(matrixOf(m), RESOLVABLE);
    onStep?.(m);
    return { ...svd, leftAdjoint: conjugateTranspose(svd.left) };
  });
  return { setup, order, norms, blocks };
}

const powerOf = (values: ComplexArray): number => innerProduct(values, values).re;

/** The scan's m-th Fourier coefficient on each ring. For m < 0, E_φ is mirrored so as to suit the matrix of −m. */
function harmonicOf(spectrum: ComplexArray, { grid }: CylinderScan, m: number): ComplexArray {
  const { azimuths, heights, components, firstAzimuth } = grid;
  const harmonic = complexArray(components.length * heights.length);
  for (let row = 0; row < harmonic.re.length; row++) {
    const scale = (m < 0 && components[Math.floor(row / heights.length)] === 'phi' ? -1 : 1) / azimuths;
    harmonic.re[row] = spectrum.re[row * azimuths + ((m + azimuths) % azimuths)];
    harmonic.im[row] = spectrum.im[row * azimuths + ((m + azimuths) % azimuths)];
    multiplyAt(harmonic, row, scale * Math.cos(m * firstAzimuth), -scale * Math.sin(m * firstAzimuth));
  }
  return harmonic;
}

/** Least squares, without the singular values under `cutoff` times the largest. By default the noise sets it. */
export function fitScan({ setup, order, norms, blocks }: WaveFitPlan, scan: CylinderScan, cutoff?: number): WaveFit {
  const { azimuths } = scan.grid;
  const spectrum = fft(scan.values, -1, azimuths);
  const rows = scan.values.re.length / azimuths;
  let unexplained = 0;
  const variances: number[] = [];
  const leave = (rest: ComplexArray, fitted: number): void => {
    unexplained += powerOf(rest);
    variances.push(powerOf(rest) / (rows - fitted));
  };
  for (let m = order + 1; m < azimuths - order; m++) leave(harmonicOf(spectrum, scan, m), 0);
  const systems = Array.from({ length: 2 * order + 1 }, (_, i) => {
    const block = blocks[Math.abs(i - order)];
    const harmonic = harmonicOf(spectrum, scan, i - order);
    const parts = applyMatrix(block.leftAdjoint, harmonic);
    leave(difference(harmonic, applyMatrix(block.left, parts)), block.values.length);
    return { ...block, parts, m: i - order };
  });
  const variance = unexplained / (scan.values.re.length - sum(systems.map(({ values }) => values.length)));
  // If the coefficients are alike, with this RMS, a singular value s carries s²·typical² of signal against `variance`.
  const total = powerOf(scan.values) / azimuths;
  const typical = Math.sqrt(total / sum(systems.map(({ values }) => dot(values, values))));
  const largest = Math.max(...blocks.map(({ values }) => values[0]));
  const noiseCutoff = Math.sqrt(variance) / typical / largest;
  const least = (cutoff ?? noiseCutoff) * largest;
  let kept = 0;
  const coefficients = systems.map(({ values, right, parts, m }) => {
    values.forEach((value, i) => {
      if (value >= least) kept++;
      else unexplained += parts.re[i] ** 2 + parts.im[i] ** 2;
      multiplyAt(parts, i, value >= least ? 1 / value : 0, 0);
    });
    const solution = applyMatrix(right, parts);
    norms.subarray(-right.rows).forEach((norm, j) => {
      // From m to −m a wave is mirrored and gains (−1)ᵐ, and a TE wave (at an even place) one more sign.
      multiplyAt(solution, j, (m < 0 && (j - m) % 2 === 0 ? -1 : 1) / norm, 0);
    });
    return solution;
  });
  return {
    expansion: { wavenumber: setup.wavenumber, order, coefficients },
    kept,
    cutoff: cutoff ?? noiseCutoff,
    noiseCutoff,
    noise: Math.sqrt(azimuths * variance),
    residual: Math.sqrt(unexplained / total),
    leftOverNoise: Math.max(1, Math.sqrt(unexplained / (scan.values.re.length - kept) / variance) || 1),
    white: variance < WHITE_RATIO * median(variances),
  };
}
