// A mount's log holds many samples to a beamwidth, and its slews. Both are dealt with in runs along the path.
import { type FieldMap, pickField, type Samples, windowWidth } from '../../model/samples.js';
import { DEGREE, twoDigits } from '../../model/units.js';
import { indicesWhere, pick, tabulate } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { median, sum, weightedMedian } from '../../numerics/statistics/moments.js';
import type { Notes } from './format.js';

/** In λ/D. Once corrected for its curvature, a mean over this much of the path dims the rim by 0.5 %, and turns no phase. */
const CELL = 1 / 3;
/** Without λ/D, the window is cut into this many cells. */
const CELLS_ACROSS = 600;
/** A slew is this many times as fast as the scan. */
const SLEW_SPEED = 2.5;
/** A run that covers under this part of a cell stands still. */
const STILL = 0.25;
/** A path is straight where the cosine of its turn is above this. */
const STRAIGHT = 0.95;

interface Runs {
  /** Where each starts, and then the end of the last. */
  starts: number[];
  /** The weighted mean over each. */
  meanOf(values: ArrayLike<number>): Float64Array;
  weights: Float64Array;
}

/** Samples that follow one another within a cell. A visit to the axis is never joined with the map's own samples. */
function runsOf({ u, v, weight, boresight }: Samples, cell: number): Runs {
  const starts = [0];
  for (let i = 1, start = 0; i < u.length; i++) {
    const isApart = (u[i] - u[start]) ** 2 + (v[i] - v[start]) ** 2 >= cell * cell;
    if (isApart || !boresight?.[i] !== !boresight?.[start]) starts.push((start = i));
  }
  starts.push(u.length);
  const totalOf = (values?: ArrayLike<number>): Float64Array =>
    tabulate(starts.length - 1, (run) => {
      let total = 0;
      for (let i = starts[run]; i < starts[run + 1]; i++) total += (values?.[i] ?? 1) * (weight?.[i] ?? 1);
      return total;
    });
  const weights = totalOf();
  return { starts, weights, meanOf: (values) => totalOf(values).map((total, run) => total / weights[run]) };
}

/** Each run's own speed where it has several samples, and else the slower of those by which it was reached and left. */
function speedsOf(
  { u, v, time, boresight }: Samples,
  { starts }: Runs,
  cell: number,
): { speeds: Float64Array; usual: number } {
  const distance = (a: number, b: number): number => Math.hypot(u[b] - u[a], v[b] - v[a]);
  const speed = (a: number, b: number): number =>
    a < 0 || b >= u.length ? Infinity : distance(a, b) / Math.abs(time![b] - time![a]);
  const speeds = tabulate(starts.length - 1, (run) => {
    const [first, last] = [starts[run], starts[run + 1] - 1];
    if (boresight?.[first] || (last > first && distance(first, last) < STILL * cell)) return 0;
    return last > first ? speed(first, last) : Math.min(speed(first - 1, first), speed(last, last + 1));
  });
  // By the time spent, since a flyback covers as much of the path as the scan does.
  const moving = indicesWhere(speeds.length, (run) => speeds[run] > 0 && speeds[run] < Infinity);
  const counts = Float64Array.from(moving, (run) => starts[run + 1] - starts[run]);
  const isContinuous = 2 * sum(counts) > u.length;
  return { speeds, usual: isContinuous ? weightedMedian(pick(speeds, moving), counts) : Infinity };
}

function withoutSlews(scan: FieldMap, cell: number): FieldMap {
  const runs = runsOf(scan.samples, cell);
  const { speeds, usual } = speedsOf(scan.samples, runs, cell);
  const isSlew = new Uint8Array(scan.co.re.length);
  speeds.forEach((speed, run) =>
    isSlew.fill(Number(speed > SLEW_SPEED * usual && speed < Infinity), runs.starts[run], runs.starts[run + 1]),
  );
  return isSlew.includes(1)
    ? pickField(
        scan,
        indicesWhere(isSlew.length, (i) => !isSlew[i]),
      )
    : scan;
}

/** A mean exceeds the value at its middle by half the second derivative, times the variance of its samples' places. */
function sharpener(
  samples: Samples,
  runs: Runs,
  [u, v]: Float64Array[],
  cell: number,
): (means: Float64Array) => Float64Array {
  const variances = runs
    .meanOf(samples.u.map((own, i) => own * own + samples.v[i] ** 2))
    .map((square, run) => square - u[run] ** 2 - v[run] ** 2);
  const gaps = u.map((_, run) => Math.hypot(u[run + 1] - u[run], v[run + 1] - v[run]));
  const isOnLine = (run: number): boolean =>
    [gaps[run - 1], gaps[run]].every((gap) => gap > cell / 2 && gap < 2 * cell) &&
    Math.hypot(u[run + 1] - u[run - 1], v[run + 1] - v[run - 1]) > STRAIGHT * (gaps[run - 1] + gaps[run]);
  return (means) =>
    means.map((mean, run) => {
      if (!isOnLine(run)) return mean;
      const bend = (means[run + 1] - mean) / gaps[run] - (mean - means[run - 1]) / gaps[run - 1];
      return mean - (variances[run] * bend) / (gaps[run - 1] + gaps[run]);
    });
}

function inCells(scan: FieldMap, cell: number): FieldMap {
  const { samples, co, cross } = scan;
  const runs = runsOf(samples, cell);
  const [u, v] = [samples.u, samples.v].map((values) => runs.meanOf(values));
  const sharpen = sharpener(samples, runs, [u, v], cell);
  const averaged = ({ re, im }: ComplexArray): ComplexArray => ({
    re: sharpen(runs.meanOf(re)),
    im: sharpen(runs.meanOf(im)),
  });
  const { range, time, boresight } = samples;
  return {
    samples: {
      u,
      v,
      range: range && runs.meanOf(range),
      time: runs.meanOf(time!),
      weight: runs.weights,
      ...(boresight && { boresight: runs.meanOf(boresight) }),
    },
    co: averaged(co),
    cross: cross && averaged(cross),
  };
}

/** A log is averaged once its usual cell holds this many samples. */
const FEWEST_IN_A_CELL = 2;

/** The scan without its slews, in the order of time, and averaged in cells where it is sampled far more finely than it need be. */
export function reduceLog(log: FieldMap, beamwidth: number | undefined): { scan: FieldMap } & Notes {
  const time = log.samples.time!;
  const isInOrder = time.every((now, i) => i === 0 || now >= time[i - 1]);
  const ordered = isInOrder
    ? log
    : pickField(
        log,
        [...time.keys()].sort((a, b) => time[a] - time[b]),
      );
  const cell = beamwidth ? CELL * beamwidth : windowWidth(log.samples) / CELLS_ACROSS;
  // Over a cell that is too small, an encoder's steps would pass for speed.
  const steady = beamwidth ? withoutSlews(ordered, cell) : ordered;
  const [total, kept] = [log, steady].map(({ co }) => co.re.length);
  const warnings =
    kept < total
      ? [`left out ${total - kept} of ${total} samples taken in slews, at over ${SLEW_SPEED} times the scan's speed`]
      : [];
  const { starts } = runsOf(steady.samples, cell);
  if (median(starts.slice(1).map((end, run) => end - starts[run])) < FEWEST_IN_A_CELL)
    return { scan: steady, understood: [], warnings };
  const size = `${twoDigits(cell / DEGREE)}°`;
  return {
    scan: inCells(steady, cell),
    understood: [`Averaging: ${kept} samples in ${starts.length - 1} cells of ${size} along the scan`],
    warnings,
  };
}
