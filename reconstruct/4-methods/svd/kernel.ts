import { surfaceHeight } from '../../../model/antenna.js';
import { type Setup, wavelengthOf } from '../../../model/setup.js';
import { TURN } from '../../../numerics/basics/angles.js';
import { type ComplexMatrix, deinterleave } from '../../../numerics/basics/complex.js';
import { fastSize, fftAxis } from '../../../numerics/fourier/fft.js';
import { kernels, scratch, withScratch } from '../../../numerics/wasm/kernels.js';

/** Writes r − R in wavelengths, and r/R, from each ring toward the direction with the given parts along ρ and z. */
function putPaths(
  radii: number[],
  heights: number[],
  outward: number,
  upward: number,
  inverseRange: number,
  wavelength: number,
  turns: Float64Array,
  sizes: Float64Array,
  at: number,
): void {
  for (let q = 0; q < radii.length; q++) {
    const lead = 2 * (radii[q] * outward + heights[q] * upward) - inverseRange * (radii[q] ** 2 + heights[q] ** 2);
    const ratio = Math.sqrt(1 - inverseRange * lead);
    turns[at + q] = lead / ((1 + ratio) * wavelength);
    sizes[at + q] = 1 / ratio;
  }
}

/**
 * The azimuthal harmonics, up to `highest`, of the kernel (r/R)·e^{−jk(R − r)} between each ring of radius `radii[q]`
 * and the circle at θ: row m, column q. The kernel depends on φ − φ′ alone, so one FFT gives them exactly, at any range.
 * In the far field (`inverseRange` 0) they are jᵐ·Jₘ(kρ sin θ)·e^{jkz cos θ}.
 */
export function kernelHarmonics(
  setup: Setup,
  radii: number[],
  theta: number,
  inverseRange: number,
  highest: number,
): ComplexMatrix {
  const [sin, cos] = [Math.sin(theta), Math.cos(theta)];
  const swing = 1.1 * setup.wavenumber * radii[radii.length - 1] * sin;
  const count = 2 * fastSize((highest + Math.max(highest, swing + 6 * Math.cbrt(swing) + 6)) / 2);
  const rings = radii.length;
  const heights = radii.map((rho) => surfaceHeight(setup.antenna, rho) - setup.pivotZ);
  return withScratch(() => {
    // The kernel is even in φ − φ′, so half a turn gives all of it.
    const half = 2 * Math.ceil(((count / 2 + 1) * rings) / 2);
    const [cosines, sines, sizes, values] = [scratch(half), scratch(half), scratch(half), scratch(2 * count * rings)];
    for (let i = 0; i <= count / 2; i++) {
      putPaths(
        radii,
        heights,
        sin * Math.cos((TURN * i) / count),
        cos,
        inverseRange,
        wavelengthOf(setup),
        cosines,
        sizes,
        i * rings,
      );
    }
    kernels.phasors(cosines.byteOffset, sines.byteOffset, cosines.byteLength);
    for (let i = 0, at = 0; i < count; i++) {
      for (let from = Math.min(i, count - i) * rings, q = 0; q < rings; q++, from++) {
        values[at++] = (cosines[from] * sizes[from]) / count;
        values[at++] = (sines[from] * sizes[from]) / count;
      }
    }
    fftAxis(values, count, rings, -1);
    return { rows: highest + 1, columns: rings, ...deinterleave(values.subarray(0, 2 * (highest + 1) * rings)) };
  });
}
