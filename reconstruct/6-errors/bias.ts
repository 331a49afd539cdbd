import type { MapPoints } from '../../model/surface-map.js';
import type { Blur } from '../5-methods/method.js';

/** How much a map reads too high from its blur, and the doubt in that. Only a whole panel's mean or plane of it is meant. */
export function biasOf(map: MapPoints, blur: Blur | undefined): { bias: Float64Array; doubt: Float64Array } {
  const [bias, doubt] = [new Float64Array(map.x.length), new Float64Array(map.x.length)];
  if (!blur) return { bias, doubt };
  const { sharp } = blur;
  for (let i = 0; i < bias.length; i++) {
    bias[i] = blur.share * (blur.seen[i] - sharp[i]);
    doubt[i] = blur.doubt * (blur.seen[i] - sharp[i]);
  }
  return { bias, doubt };
}
