import type { Polarization, Samples } from '../../model/samples.js';
import { addScaled, complexArray, type ComplexArray, deinterleave } from '../../numerics/basics/complex.js';
import { withScratch } from '../../numerics/wasm/kernels.js';
import { type Currents, ELEMENT } from '../elements.js';
import { packSources, packTargets, sumsAt } from './packing.js';

/** Sources are packed this many at a time, which bounds the scratch memory. */
const BATCH = 16384;

/** The plain sum, term for term, in SIMD. */
export function vectorSum(
  { elements, wavelength }: Currents,
  samples: Samples,
  polarization: Polarization,
): ComplexArray {
  return withScratch(() => {
    const targets = packTargets(samples, wavelength, polarization);
    const field = complexArray(samples.u.length);
    for (let at = 0; at < elements.length; at += ELEMENT * BATCH) {
      const batch = elements.subarray(at, at + ELEMENT * BATCH);
      addScaled(
        field,
        withScratch(() => deinterleave(sumsAt(packSources(batch), targets))),
        { re: 1, im: 0 },
      );
    }
    return field;
  });
}
