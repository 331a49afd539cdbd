import type { View } from './view.js';

/** How far each point stands out from its neighbours, times its amplitude. This keeps the map's finest detail. */
export function detailOf({ mask: { links, points }, amplitude }: View, dz: Float64Array): Float64Array {
  const detail = new Float64Array(dz.length);
  const { from, to } = links;
  for (let link = 0; link < from.length; link++) {
    if (points.area[from[link]] === 0 || points.area[to[link]] === 0) continue;
    const step = dz[to[link]] - dz[from[link]];
    detail[from[link]] += step * amplitude[from[link]];
    detail[to[link]] -= step * amplitude[to[link]];
  }
  return detail;
}
