// The scalar Fourier sum between the aperture and the beam, for many distributions at once.
import { largestMagnitude } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, deinterleave } from '../../../numerics/basics/complex.js';
import { oncePer } from '../../../numerics/basics/memo.js';
import { nufft, planScattered, type Strengths } from '../../../numerics/fourier/nufft.js';
import { withScratch } from '../../../numerics/wasm/kernels.js';

/** Each is in units whose product with the other's is a number of turns. */
export interface Places {
  x: Float64Array;
  y: Float64Array;
}

/** The window's width in cells. A value is then good to about 10⁻⁴, and a derivative, which only steers, to 10⁻³. */
export const WIDTHS = { value: 5, derivative: 4 };

const reachOf = oncePer((places: Float64Array) => ({ reach: largestMagnitude(places) }));

/**
 * Σ strength·e^{2πj(x·x′ + y·y′)} over the places `from`, at each of the places `to`. Strengths and sums are interleaved,
 * shaped [place][channel]. The sums last only while `use` runs.
 */
export function transform<Result>(
  from: Places,
  to: Places,
  channels: number,
  strengths: Strengths,
  use: (sums: Float64Array) => Result,
  width: number = WIDTHS.value,
): Result {
  const [u, v, x, y] = [to.x, to.y, from.x, from.y].map((places) => reachOf(places).reach);
  const plan = planScattered(Float64Array.of(u), Float64Array.of(v), [x, y], width);
  return withScratch(() => use(nufft(plan, { ...from, strengths }, { u: to.x, v: to.y }, channels)));
}

export function transformOne(from: Places, to: Places, { re, im }: ComplexArray): ComplexArray {
  const strengths: Strengths = (first, count, into) => {
    for (let i = 0; i < count; i++) {
      into[2 * i] = re[first + i];
      into[2 * i + 1] = im[first + i];
    }
  };
  return transform(from, to, 1, strengths, deinterleave);
}
