import type { Antenna } from '../../model/antenna.js';
import { inFrame, type Panel } from '../../model/layouts/layout.js';
import { listPanels } from '../../model/panels.js';
import type { MapPoints } from '../../model/surface-map.js';
import type { Point } from '../../numerics/basics/trapezoids.js';

export interface PlaneFit {
  /** Whether each panel's points spread widely enough to give its tilts. */
  tilted: boolean[];
  /** For each panel: the piston at its centroid, the radial slope and the tangential slope. NaN where it has no point. */
  fit: (dz: Float64Array) => Float64Array;
  /** A map less those planes. */
  leftBy: (dz: Float64Array) => Float64Array;
}

/** Tilts are fitted when the points' variance in every direction is at least this part of the whole panel's. */
const LEAST_SPREAD = 0.15;

/** The area-weighted plane through each panel's points. */
export function planeFit(antenna: Antenna, points: MapPoints, withTilts: boolean = true): PlaneFit {
  const { x, y, panel, weight: area = points.area } = points;
  const panels = listPanels(antenna);
  const frames = panels.map(({ frame }) => frame);
  const [out, round] = [new Float64Array(x.length), new Float64Array(x.length)];
  const sums = panels.map(() => ({ count: 0, area: 0, r: 0, t: 0, rr: 0, rt: 0, tt: 0 }));
  for (let i = 0; i < x.length; i++) {
    const [frame, sum] = [frames[panel[i]], sums[panel[i]]];
    const r = (out[i] = (x[i] - frame.x) * frame.cos + (y[i] - frame.y) * frame.sin);
    const t = (round[i] = (y[i] - frame.y) * frame.cos - (x[i] - frame.x) * frame.sin);
    sum.count++;
    sum.area += area[i];
    sum.r += area[i] * r;
    sum.t += area[i] * t;
    sum.rr += area[i] * r * r;
    sum.rt += area[i] * r * t;
    sum.tt += area[i] * t * t;
  }
  const moments = sums.map((sum) => {
    const [r, t] = [sum.r / sum.area, sum.t / sum.area];
    return { r, t, rr: sum.rr / sum.area - r * r, rt: sum.rt / sum.area - r * t, tt: sum.tt / sum.area - t * t };
  });
  const tilted = moments.map(({ rr, rt, tt }, p) => {
    const [length, width] = [panels[p].sides[0], Math.min(panels[p].sides[1], 2 * panels[p].outer)];
    const [spareR, spareT] = [rr - (LEAST_SPREAD * length ** 2) / 12, tt - (LEAST_SPREAD * width ** 2) / 12];
    return withTilts && sums[p].count >= 4 && spareR > 0 && spareR * spareT > rt * rt;
  });
  function fit(dz: Float64Array): Float64Array {
    const planes = new Float64Array(3 * panels.length);
    for (let i = 0; i < dz.length; i++) {
      const at = 3 * panel[i];
      const moment = area[i] * dz[i];
      planes[at] += moment;
      planes[at + 1] += moment * out[i];
      planes[at + 2] += moment * round[i];
    }
    moments.forEach(({ r, t, rr, rt, tt }, p) => {
      const mean = planes[3 * p] / sums[p].area;
      const withR = planes[3 * p + 1] / sums[p].area - mean * r;
      const withT = planes[3 * p + 2] / sums[p].area - mean * t;
      const scale = tilted[p] ? 1 / (rr * tt - rt * rt) : 0;
      planes[3 * p + 1] = scale * (withR * tt - withT * rt);
      planes[3 * p + 2] = scale * (withT * rr - withR * rt);
      planes[3 * p] = mean - planes[3 * p + 1] * r - planes[3 * p + 2] * t;
    });
    return planes;
  }
  function leftBy(dz: Float64Array): Float64Array {
    const [planes, left] = [fit(dz), new Float64Array(dz.length)];
    for (let i = 0; i < dz.length; i++) {
      const at = 3 * panel[i];
      left[i] = dz[i] - planes[at] - planes[at + 1] * out[i] - planes[at + 2] * round[i];
    }
    return left;
  }
  return { tilted, fit, leftBy };
}

/** The height of a panel's plane at a point. */
export function planeHeight(planes: Float64Array, index: number, { frame }: Panel, [x, y]: Point): number {
  const [out, round] = inFrame(frame, x, y);
  return planes[3 * index] + planes[3 * index + 1] * out + planes[3 * index + 2] * round;
}
