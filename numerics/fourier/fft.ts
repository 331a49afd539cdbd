import { type ComplexArray, deinterleave, interleave } from '../basics/complex.js';
import { kernels, scratch, scratchCopy, withScratch } from '../wasm/kernels.js';
import type { Scratch } from '../wasm/signatures.js';

/** The sign of the exponent: X[k] = Σ x[n]·e^{sign·2πj·nk/size}. Nothing is normalised. */
export type Sign = 1 | -1;

const rootTables = new Map<number, Float64Array>();

function rootsOfUnity(size: number, sign: Sign): Float64Array {
  let roots = rootTables.get(sign * size);
  if (!roots) {
    roots = new Float64Array(2 * size);
    for (let i = 0; i < size; i++) {
      roots[2 * i] = Math.cos((2 * Math.PI * i) / size);
      roots[2 * i + 1] = sign * Math.sin((2 * Math.PI * i) / size);
    }
    rootTables.set(sign * size, roots);
  }
  return roots;
}

/** The least size of the form 2ᵃ·3ᵇ that holds `least` values. Any size works, but these are fastest. */
export function fastSize(least: number): number {
  let best = Infinity;
  for (let odd = 1; odd < 3 * Math.max(1, least); odd *= 3) {
    let size = odd;
    while (size < least) size *= 2;
    best = Math.min(best, size);
  }
  return best;
}

/** Transforms, in place, the middle axis of an interleaved array shaped [any][size][inner]. */
export function fftAxis(data: Scratch, size: number, inner: number, sign: Sign): void {
  withScratch(() => {
    const roots = scratchCopy(rootsOfUnity(size, sign));
    const work = scratch(2 * size * inner);
    kernels.fft(data.byteOffset, work.byteOffset, roots.byteOffset, data.length / work.length, size, inner);
  });
}

/** Transforms, in place, an interleaved array shaped [rows][columns]. */
export function fft2d(data: Scratch, columns: number, rows: number, sign: Sign): void {
  fftAxis(data, columns, 1, sign);
  fftAxis(data, rows, columns, sign);
}

/** The transform of each run of `size` values; by default the whole array is one run. */
export function fft(values: ComplexArray, sign: Sign, size: number = values.re.length): ComplexArray {
  return withScratch(() => {
    const data = interleave(values, scratch(2 * values.re.length));
    fftAxis(data, size, 1, sign);
    return deinterleave(data);
  });
}
