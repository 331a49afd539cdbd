// A visit to the axis should always give the same value, so any change from one to the next is the instrument's.
import type { FieldMap, Samples } from '../../model/samples.js';
import { DB_PER_NEPER, DEGREE } from '../../model/units.js';
import { wrapAngle } from '../../numerics/basics/angles.js';
import { extent, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { type Complex, pickComplex } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { mean, median, sum } from '../../numerics/statistics/moments.js';
import { keptSamples, scanOrderOf } from './scan-order.js';

/** The mean time and value of one visit. */
export interface Visit {
  time: number;
  value: Complex;
  samples: number;
}

/** The samples of each visit, and those that make the map. */
interface Separation {
  groups: number[][];
  map?: { kept: Int32Array; samples: Samples };
}

/** In steps of the scan: within the first a sample is on the axis, and within the second it is next to it. */
const NEAR_AXIS = { on: 0.01, beside: 2.5 };
/** Nearer than this, in steps, a map has a sample of its own for the axis. The middle of an even raster is 0.71 away. */
const OWN_SAMPLE = 0.8;

const separationOf = oncePer((samples: Samples): Separation => {
  const { u, v, boresight } = samples;
  const { order, step } = scanOrderOf(samples);
  const offAxis = (i: number | undefined): number => (i === undefined ? Infinity : Math.hypot(u[i], v[i]) / step);
  const isMarked = boresight?.some((mark) => mark !== 0);
  const isVisit = (i: number): boolean => (isMarked ? boresight![i] !== 0 : offAxis(i) < NEAR_AXIS.on);
  const groups: number[][] = [];
  const extra = new Set<number>();
  for (let first = 0, end: number; first < order.length; first = Math.max(end, first + 1)) {
    for (end = first; end < order.length && isVisit(order[end]);) end++;
    if (end === first) continue;
    const group = [...order.subarray(first, end)];
    groups.push(group);
    // A scan that passes through the axis, as cuts do, keeps its samples there.
    const isPassing = !isMarked && Math.min(offAxis(order[first - 1]), offAxis(order[end])) < NEAR_AXIS.beside;
    if (!isPassing) for (const sample of group) extra.add(sample);
  }
  if (extra.size === 0 || (!isMarked && groups.length < 2)) return { groups };
  if (!u.some((_, i) => !extra.has(i) && offAxis(i) < OWN_SAMPLE)) extra.delete(groups[groups.length >> 1][0]);
  const kept = indicesWhere(u.length, (i) => !extra.has(i));
  return { groups, map: { kept, samples: { ...keptSamples(samples, kept), boresight: undefined } } };
});

/** The visits' levels in nepers and their unwrapped phases, each about its mean. */
export function historyOf(visits: Visit[]): number[][] {
  const levels = visits.map(({ value }) => Math.log(Math.hypot(value.re, value.im)));
  let phase = 0;
  const phases = visits.map(({ value }) => (phase += wrapAngle(Math.atan2(value.im, value.re) - phase)));
  return [levels, phases].map((history) => {
    const middle = mean(history);
    return history.map((value) => value - middle);
  });
}

/** A visit this far under the usual one, in amplitude, had no signal and calibrates nothing. */
const DEAD_VISIT = 0.25;

/** A map's own samples, each with its time on the clock of the whole scan, and the visits that lay among them. */
export interface Separated {
  field: FieldMap;
  times: Float64Array;
  visits: Visit[];
}

export function separateVisits({ samples, co }: FieldMap): Separated {
  const { groups, map } = separationOf(samples);
  const { clock } = scanOrderOf(samples);
  const all = groups.map((group) => ({
    time: mean(pick(clock, group)),
    value: { re: mean(pick(co.re, group)), im: mean(pick(co.im, group)) },
    samples: group.length,
  }));
  const sizes = all.map(({ value }) => Math.hypot(value.re, value.im));
  const usual = median(sizes);
  const visits = all.filter((_, i) => sizes[i] > DEAD_VISIT * usual);
  return map
    ? { field: { samples: map.samples, co: pickComplex(co, map.kept) }, times: pick(clock, map.kept), visits }
    : { field: { samples, co }, times: clock, visits };
}

/** Visits disagree when χ² exceeds its mean by this many standard deviations, and by this many more. */
const DISAGREEMENT = { deviations: 6, beyond: 12 };
/** A change under this, in nepers or radians, moves no panel. */
const NEGLIGIBLE = 1e-3;

/** The spread of the visits' gain, in nepers, and of their phase, if it is more than `noise` explains. */
function driftOfVisits(visits: Visit[], noise: number): { gain: number; phase: number } | undefined {
  if (visits.length < 2) return undefined;
  const [levels, phases] = historyOf(visits);
  const chiSquare = sum(
    visits.map(
      ({ value, samples }, i) =>
        ((levels[i] ** 2 + phases[i] ** 2) * samples * (value.re ** 2 + value.im ** 2)) / noise ** 2,
    ),
  );
  const freedom = visits.length - 1;
  const [gain, phase] = [levels, phases].map(extent).map(([least, greatest]) => greatest - least);
  const isReal = chiSquare > freedom + DISAGREEMENT.deviations * Math.sqrt(freedom) + DISAGREEMENT.beyond;
  return isReal && Math.max(gain, phase) > NEGLIGIBLE ? { gain, phase } : undefined;
}

export function visitWarnings(visits: Visit[], noise: number): string[] {
  const drift = driftOfVisits(visits, noise);
  if (!drift) return [];
  const [phase, gain] = [drift.phase / DEGREE, drift.gain * DB_PER_NEPER].map((value) => Number(value.toPrecision(2)));
  return [
    `Over the ${visits.length} visits to the axis, the phase changes by ${phase}° and the gain by ${gain} dB. Left in the data, such a drift can pass for a surface error. --calibrate boresight would divide that drift out.`,
  ];
}
