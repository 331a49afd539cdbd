import { pick } from '../numerics/basics/arrays.js';

/** Points on the aperture, each with the area that it stands for and the index of its panel. */
export interface MapPoints {
  x: Float64Array;
  y: Float64Array;
  area: Float64Array;
  panel: Int32Array;
  /** What each counts for in its panel's mean and plane, where that is not its area: 0 in a margin, less where it is dim. */
  weight?: Float64Array;
}

/** The displacement along z at points on the lit reflector. */
export interface SurfaceMap extends MapPoints {
  dz: Float64Array;
  /** Each point's standard deviation and resolution, from methods that know them. */
  sigma?: Float64Array;
  resolution?: Float64Array;
}

/** Each panel's area mean of `values`; NaN for a panel that holds no point. */
export function panelMeans(
  { panel, area, weight = area }: MapPoints,
  values: Float64Array,
  panelCount: number,
): Float64Array {
  const totals = new Float64Array(panelCount);
  const weights = new Float64Array(panelCount);
  // Neighbours mostly share a panel, and a run of them adds up in registers.
  for (let i = 0; i < values.length;) {
    const own = panel[i];
    let total = 0;
    let size = 0;
    for (; i < values.length && panel[i] === own; i++) {
      total += weight[i] * values[i];
      size += weight[i];
    }
    totals[own] += total;
    weights[own] += size;
  }
  for (let p = 0; p < panelCount; p++) totals[p] /= weights[p];
  return totals;
}

export function pickPoints({ x, y, area, panel, weight }: MapPoints, indices: Int32Array): MapPoints {
  return {
    x: pick(x, indices),
    y: pick(y, indices),
    area: pick(area, indices),
    panel: indices.map((i) => panel[i]),
    ...(weight && { weight: pick(weight, indices) }),
  };
}

/** The area of each panel's points. */
export function areasByPanel({ area, panel }: Pick<MapPoints, 'area' | 'panel'>, panelCount: number): Float64Array {
  const areas = new Float64Array(panelCount);
  for (let i = 0; i < area.length; i++) areas[panel[i]] += area[i];
  return areas;
}
