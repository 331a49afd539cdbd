import { surfaceHeight } from '../../../model/optics/paraboloid.js';
import { type Setup, wavelengthOf } from '../../../model/setup.js';
import { TURN } from '../../../numerics/basics/angles.js';
import { type ComplexMatrix, deinterleave } from '../../../numerics/basics/complex.js';
import { fastSize, fftAxis } from '../../../numerics/fourier/fft.js';
import { kernels, scratch, withScratch } from '../../../numerics/wasm/kernels.js';

/** Rings of the dish, seen from one range. Heights are from the pivot. */
interface RingView {
  radii: number[];
  heights: number[];
  inverseRange: number;
  wavelength: number;
}

/** A direction, by its parts along a ring's ρ and along z. */
interface Direction {
  outward: number;
  upward: number;
}

/** A row of rings for each direction. */
interface Paths {
  /** r − R, in wavelengths. */
  turns: Float64Array;
  /** r/R. */
  sizes: Float64Array;
}

/** At finite range the phase runs round a ring faster than in the far field, by about r/R. */
const NEAR_FIELD_MARGIN = 1.1;
/** Jₘ(x) dies away past m = x over a width of ∛x (DLMF 10.19.8). This many widths leave about 10⁻⁶ of its peak. */
const BESSEL_TAIL = 6;

/** Writes one row of paths, from R² = r² − r·lead. Taking r − R as (r² − R²)/(r + R) keeps its digits at any range. */
function putPaths(view: RingView, { outward, upward }: Direction, { turns, sizes }: Paths, row: number): void {
  const { radii, heights, inverseRange, wavelength } = view;
  for (let q = 0, at = row * radii.length; q < radii.length; q++, at++) {
    const lead = 2 * (radii[q] * outward + heights[q] * upward) - inverseRange * (radii[q] ** 2 + heights[q] ** 2);
    const ratio = Math.sqrt(1 - inverseRange * lead);
    turns[at] = lead / ((1 + ratio) * wavelength);
    sizes[at] = 1 / ratio;
  }
}

/** An even number of points round a ring, enough that no harmonic of e^{j·swing·cos φ} aliases onto one up to `highest`. */
function pointsPerTurn(swing: number, highest: number): number {
  // Where the swing is small, so is its cube root, and the tail needs a few harmonics of its own.
  const band = swing + BESSEL_TAIL * Math.cbrt(swing) + BESSEL_TAIL;
  return 2 * fastSize((highest + Math.max(highest, band)) / 2);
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
  const swing = NEAR_FIELD_MARGIN * setup.wavenumber * radii[radii.length - 1] * sin;
  const count = pointsPerTurn(swing, highest);
  const rings = radii.length;
  const heights = radii.map((rho) => surfaceHeight(setup.antenna, rho, 0) - setup.pivotZ);
  const view = { radii, heights, inverseRange, wavelength: wavelengthOf(setup) };
  return withScratch(() => {
    // The kernel is even in φ − φ′, so half a turn gives all of it. SIMD takes the values in pairs.
    const half = 2 * Math.ceil(((count / 2 + 1) * rings) / 2);
    const [cosines, sines, sizes, values] = [scratch(half), scratch(half), scratch(half), scratch(2 * count * rings)];
    // `phasors` replaces the turns by their cosines, in place.
    const paths = { turns: cosines, sizes };
    for (let i = 0; i <= count / 2; i++)
      putPaths(view, { outward: sin * Math.cos((TURN * i) / count), upward: cos }, paths, i);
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
