// The figures of a measured beam, from its power between the samples.
import type { FieldMap } from '../../model/samples.js';
import { toDb } from '../../model/units.js';
import { dot, extent, pick } from '../../numerics/basics/arrays.js';
import { powersOf } from '../../numerics/basics/complex.js';
import { mergeCrowded } from '../../numerics/interpolation/merge-crowded.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { solveCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { correlations, factorCorrelation } from '../../reconstruct/3-resampling/kriging.js';
import { sineToDegrees } from './grid.js';

export interface MeasuredBeam {
  /** Where it peaks, along u and v. */
  pointingDeg: number[];
  /** Full widths at half power along u and v. Null where the samples do not reach that far. */
  widthDeg: (number | null)[];
  /** The first sidelobe toward +u, −u, +v and −v, under the peak. Null where the samples show none. */
  sidelobesDb: (number | null)[];
}

const NEIGHBOURS = 40;
const NUGGET = 1e-6;
/** The power is believed where the samples determine this much of a band-limited field. */
const DETERMINED = 0.98;
/** In units of π over the bandwidth, which is about λ/D. */
const STEP = 1 / 40;
const REACH = 60;
/** A sidelobe must rise this much over the null before it, in power, so that noise on a slope does not count. */
const PROMINENCE = 1.1;

function powerMeter({ samples, co }: FieldMap, bandwidth: number): (u: number, v: number) => number {
  // Where samples crowd, the nearest of them would not reach all round a place.
  const merge = mergeCrowded(samples.u, samples.v, Math.PI / bandwidth / 4);
  const [u, v, re, im] = [samples.u, samples.v, co.re, co.im].map(merge);
  const search = neighbourSearch(u, v);
  return (atU, atV) => {
    const near = search(atU, atV, NEIGHBOURS);
    const toPlace = correlations({ u, v }, bandwidth, near, atU, atV);
    const weights = solveCholesky(factorCorrelation({ u, v }, bandwidth, near, NUGGET), toPlace);
    return dot(weights, toPlace) > DETERMINED
      ? dot(weights, pick(re, near)) ** 2 + dot(weights, pick(im, near)) ** 2
      : NaN;
  };
}

const WAYS = [
  [1, 0],
  [-1, 0],
  [0, 1],
  [0, -1],
];

/** The distance to half power, and the first sidelobe, going outward from the peak. `powerAt` counts steps. */
function halfCut(powerAt: (steps: number) => number): { half?: number; sidelobe?: number } {
  const peak = powerAt(0);
  let [half, lowest, before]: [number | undefined, number, number] = [undefined, peak, peak];
  for (let steps = 1; steps < REACH / STEP; steps++) {
    const power = powerAt(steps);
    if (Number.isNaN(power)) break;
    if (half === undefined && power < peak / 2) half = steps - (peak / 2 - power) / (before - power);
    if (half !== undefined && power < before && before > PROMINENCE * lowest) return { half, sidelobe: before / peak };
    lowest = half === undefined ? peak : Math.min(lowest, power);
    before = power;
  }
  return { half };
}

/** Nothing where the samples are too few to interpolate between, or the beam peaks beyond them. */
export function measureBeam(field: FieldMap, bandwidth: number): MeasuredBeam | undefined {
  if (!(bandwidth > 0 && bandwidth < Infinity) || field.co.re.length < 5) return undefined;
  const [powerAt, step] = [powerMeter(field, bandwidth), (STEP * Math.PI) / bandwidth];
  const powers = powersOf(field.co);
  const strongest = powers.indexOf(extent(powers)[1]);
  let [u, v] = [field.samples.u[strongest], field.samples.v[strongest]];
  for (let stride = 8 * step, moves = 0; stride > step / 100 && moves < 1000; moves++) {
    const here = powerAt(u, v);
    const better = WAYS.find(([x, y]) => powerAt(u + stride * x, v + stride * y) > here);
    if (better) [u, v] = [u + stride * better[0], v + stride * better[1]];
    else stride /= 2;
  }
  const cuts = WAYS.map(([x, y]) => halfCut((steps) => powerAt(u + steps * step * x, v + steps * step * y)));
  const widthDeg = [u, v].map((centre, axis) => {
    const [ahead, behind] = [cuts[2 * axis].half, cuts[2 * axis + 1].half];
    return ahead && behind ? sineToDegrees(centre + ahead * step) - sineToDegrees(centre - behind * step) : null;
  });
  if (widthDeg.every((width) => width === null)) return undefined;
  return {
    pointingDeg: [u, v].map(sineToDegrees),
    widthDeg,
    sidelobesDb: cuts.map(({ sidelobe }) => (sidelobe ? toDb(Math.sqrt(sidelobe)) : null)),
  };
}
