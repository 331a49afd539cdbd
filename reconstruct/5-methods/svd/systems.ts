import { type Setup, wavelengthOf } from '../../../model/setup.js';
import { TURN } from '../../../numerics/basics/angles.js';
import { type ComplexMatrix, complexMatrix } from '../../../numerics/basics/complex.js';
import { complexSvd } from '../../../numerics/linear-algebra/svd.js';
import type { Band } from '../../1-observation/polar-grid.js';
import type { RangeLaw } from '../../1-observation/range-law.js';
import type { Circle } from './circles.js';
import { kernelHarmonics } from './kernel.js';

/** The truncated SVD that serves the harmonics m and −m. */
export interface HarmonicSystem {
  /** The circles and the bands inside these cannot hold the harmonic, and take no part. */
  firstCircle: number;
  firstBand: number;
  /** All singular values, as fractions of the plateau. */
  values: Float64Array;
  /** Σ⁻¹·Uᴴ: from the field's harmonic on the circles to one coefficient for each value kept. */
  toModes: ComplexMatrix;
  /** V: from those to the current's harmonic on the bands, times the root of each band's area. */
  toBands: ComplexMatrix;
}

export interface Truncation {
  /** χ. */
  bandwidthFactor: number;
  /** The least singular value kept, as a fraction of the plateau. */
  knee: number;
  /** The series ends at the first harmonic that keeps fewer values than this. */
  fewestValues: number;
}

/** Singular values under this part of the largest are not computed. It is a hundredth of the lowest knee allowed. */
const FAINTEST_VALUE = 1e-5;

/**
 * One system per harmonic, from m = 0 up. Rows carry the root of their solid angle and columns the root of their area,
 * so by Parseval's theorem every mode that the window holds has the same singular value: a plateau, and then a cliff.
 */
export function harmonicSystems(
  setup: Setup,
  bands: Band[],
  circles: Circle[],
  law: RangeLaw,
  truncation: Truncation,
): HarmonicSystem[] {
  const radii = bands.map((band) => band.rho);
  const kernels = circles.map(({ theta, highest }) =>
    kernelHarmonics(setup, radii, theta, law(Math.sin(theta)), highest),
  );
  // A circle stands for 2π·sin θ·cos θ·Δθ of the uv plane, and the first lies at θ = Δθ.
  const rowWeights = circles.map(
    ({ theta }) => Math.sqrt(TURN * Math.sin(theta) * Math.cos(theta) * circles[0].theta) / wavelengthOf(setup),
  );
  const columnWeights = bands.map((band) => Math.sqrt(band.area));
  // A ring of radius ρ radiates harmonics up to χ·k·ρ·sin θmax into the window.
  const perRadius = truncation.bandwidthFactor * setup.wavenumber * Math.sin(circles[circles.length - 1].theta);
  const systems: HarmonicSystem[] = [];
  let plateau = 0;
  for (let m = 0; ; m++) {
    const firstCircle = circles.findIndex((circle) => circle.highest >= m);
    const firstBand = radii.findIndex((rho) => Math.ceil(perRadius * rho) >= m);
    if (firstCircle < 0 || firstBand < 0) return systems;
    const matrix = complexMatrix(circles.length - firstCircle, bands.length - firstBand);
    for (let p = firstCircle, at = 0; p < circles.length; p++) {
      for (let q = firstBand; q < bands.length; q++, at++) {
        matrix.re[at] = rowWeights[p] * columnWeights[q] * kernels[p].re[m * bands.length + q];
        matrix.im[at] = rowWeights[p] * columnWeights[q] * kernels[p].im[m * bands.length + q];
      }
    }
    const { left, values, right } = complexSvd(matrix, FAINTEST_VALUE);
    plateau ||= values[0];
    const kept = values.filter((value) => value > truncation.knee * plateau).length;
    if (m > 0 && kept < truncation.fewestValues) return systems;
    const toModes = complexMatrix(kept, left.rows);
    const toBands = complexMatrix(right.rows, kept);
    for (let k = 0; k < kept; k++) {
      for (let p = 0; p < left.rows; p++) {
        toModes.re[k * left.rows + p] = (rowWeights[firstCircle + p] * left.re[p * left.columns + k]) / values[k];
        toModes.im[k * left.rows + p] = (-rowWeights[firstCircle + p] * left.im[p * left.columns + k]) / values[k];
      }
      for (let q = 0; q < right.rows; q++) {
        toBands.re[q * kept + k] = right.re[q * right.columns + k];
        toBands.im[q * kept + k] = right.im[q * right.columns + k];
      }
    }
    systems.push({ firstCircle, firstBand, values: values.map((value) => value / plateau), toModes, toBands });
  }
}
