import { pick } from '../numerics/basics/arrays.js';

/** Points on the aperture, each with the area that it stands for and the index of its panel. */
export interface MapPoints {
  x: Float64Array;
  y: Float64Array;
  area: Float64Array;
  panel: Int32Array;
}

/** The displacement along z at points on the lit reflector. */
export interface SurfaceMap extends MapPoints {
  dz: Float64Array;
  /** Each point's standard deviation and resolution, from methods that know them. */
  sigma?: Float64Array;
  resolution?: Float64Array;
}

/** Each panel's area mean of `values`; NaN for a panel that holds no point. */
export function panelMeans(points: MapPoints, values: Float64Array, panelCount: number): Float64Array {
  const totals = new Float64Array(panelCount);
  const areas = new Float64Array(panelCount);
  for (let i = 0; i < values.length; i++) {
    totals[points.panel[i]] += points.area[i] * values[i];
    areas[points.panel[i]] += points.area[i];
  }
  return totals.map((total, panel) => total / areas[panel]);
}

export function pickPoints({ x, y, area, panel }: MapPoints, indices: Int32Array): MapPoints {
  return { x: pick(x, indices), y: pick(y, indices), area: pick(area, indices), panel: indices.map((i) => panel[i]) };
}
