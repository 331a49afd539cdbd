// The scalar Fourier sum between the aperture and the beam, for many distributions at once.
import { largestMagnitude } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, deinterleave } from '../../../numerics/basics/complex.js';
import { nufft, planScattered, type Strengths } from '../../../numerics/fourier/nufft.js';
import { withScratch } from '../../../numerics/wasm/kernels.js';

/** Each is in units whose product with the other's is a number of turns. */
export interface Places {
  x: Float64Array;
  y: Float64Array;
}

/** The window's width in cells. The sum is then good to about 10⁻⁴, and its error changes smoothly with the surface. */
const WIDTH = 5;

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
): Result {
  const plan = planScattered(to.x, to.y, [largestMagnitude(from.x), largestMagnitude(from.y)], WIDTH);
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
