import type { View } from './view.js';

/** How far each point stands out from its neighbours, times its amplitude. This keeps the map's finest detail. */
export function detailOf({ mask: { links, points }, amplitude }: View, dz: Float64Array): Float64Array {
  const detail = new Float64Array(dz.length);
  const { from, to } = links;
  const { area } = points;
  for (let link = 0; link < from.length; link++) {
    const a = from[link];
    const b = to[link];
    if (area[a] === 0 || area[b] === 0) continue;
    detail[a] += (dz[b] - dz[a]) * amplitude[a];
    detail[b] -= (dz[b] - dz[a]) * amplitude[b];
  }
  return detail;
}
