import { TURN } from '../../../numerics/basics/angles.js';
import { largestMagnitude } from '../../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray } from '../../../numerics/basics/complex.js';
import { unwrapPhase } from '../../../numerics/interpolation/unwrap.js';
import { median } from '../../../numerics/statistics/moments.js';
import type { Mask } from './mask.js';

export interface AperturePhase {
  phase: Float64Array;
  /** The points beside which the unwrapping contradicts the data. */
  doubtful: Int32Array;
  warnings: string[];
}

/** current·conj(reference) at the kept points. */
export function crossProduct({ kept }: Mask, current: ComplexArray, reference: ComplexArray): ComplexArray {
  const product = complexArray(kept.length);
  for (let i = 0; i < kept.length; i++) {
    const at = kept[i];
    product.re[i] = current.re[at] * reference.re[at] + current.im[at] * reference.im[at];
    product.im[i] = current.im[at] * reference.re[at] - current.re[at] * reference.im[at];
  }
  return product;
}

/** The phase of the current over the reference, unwrapped, on the branch that puts its median within half a turn. */
export function aperturePhase(mask: Mask, current: ComplexArray, reference: ComplexArray): AperturePhase {
  const { re, im } = crossProduct(mask, current, reference);
  const wrapped = new Float64Array(re.length);
  for (let i = 0; i < re.length; i++) wrapped[i] = Math.atan2(im[i], re[i]);
  const { from, to, weight } = mask.links;
  if (
    largestMagnitude(wrapped) <= Math.PI / 2 ||
    from.every((point, link) => Math.abs(wrapped[to[link]] - wrapped[point]) <= Math.PI)
  ) {
    return { phase: wrapped, doubtful: new Int32Array(0), warnings: [] };
  }
  const { phase, cuts, regions } = unwrapPhase(wrapped, mask.links);
  const offset = TURN * Math.round(median(phase) / TURN);
  // A long leap across a shadow may rightly step by more than half a turn.
  const leapsFar = (link: number): boolean =>
    weight[link] < 0.01 * Math.min(mask.amplitude[from[link]], mask.amplitude[to[link]]) ** 2;
  const doubtful = new Set(cuts.filter((link) => !leapsFar(link)).flatMap((link) => [from[link], to[link]]));
  const warnings: string[] = [];
  if (doubtful.size > 0) {
    warnings.push(
      `Phase unwrapping is unreliable at ${doubtful.size} of ${phase.length} points: neighbours there differ by more than half a turn, from noise, a step or too steep a slope. Heights there may be wrong by a whole turn of phase. Measure with a higher SNR or at a lower frequency.`,
    );
  }
  if (regions > 1)
    warnings.push(
      `Phase unwrapping is unreliable: the map falls into ${regions} parts whose turns cannot be matched, so one part may be off against another by a whole turn of phase. Check the shadows or masks that separate them.`,
    );
  return { phase: phase.map((value) => value - offset), doubtful: Int32Array.from(doubtful), warnings };
}
