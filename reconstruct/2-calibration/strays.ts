import type { Samples } from '../../model/samples.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';

/** No more than this part of the samples can be strays. With more, the sampling is taken to be meant. */
const MOST_STRAYS = 0.02;
/** A stray lies beyond a gap of this many of the usual spacings. */
const GAP = 4;
const FEWEST_SAMPLES = 100;

/** The few samples that lie far outside the window of all the others, as a slew or a glitch of an encoder leaves them. */
export function findStrays({ u, v }: Samples): number[] {
  const count = u.length;
  if (count < FEWEST_SAMPLES) return [];
  const tail = Math.ceil(MOST_STRAYS * count);
  const sorted = [u, v].map((axis) => axis.slice().sort());
  const widths = sorted.map((axis) => axis[count - 1 - tail] - axis[tail]);
  // A raster's step, or more for samples along a few lines.
  const gap = (GAP * Math.max(...widths)) / Math.sqrt(count);
  const [[left, right], [bottom, top]] = sorted.map((axis) => {
    let [low, high] = [tail, count - 1 - tail];
    while (low > 0 && axis[low] - axis[low - 1] <= gap) low--;
    while (high < count - 1 && axis[high + 1] - axis[high] <= gap) high++;
    return [axis[low], axis[high]];
  });
  const strays = indicesWhere(count, (i) => u[i] < left || u[i] > right || v[i] < bottom || v[i] > top);
  return strays.length <= tail ? [...strays] : [];
}
