import { pickSamples, type Samples } from '../../model/samples.js';
import { dot, tabulate } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { median } from '../../numerics/statistics/moments.js';

/** A straight run of samples that were taken one after another. */
export interface ScanRow {
  samples: number[];
  /** The unit vector in (u, v) from its first sample to its last. */
  heading: [number, number];
}

export interface ScanOrder {
  /** The samples, earliest first. */
  order: Int32Array;
  /** Each sample's time since the first, in units of the usual interval. */
  clock: Float64Array;
  duration: number;
  /** The usual distance in (u, v) from one sample to the next. */
  step: number;
  rows: ScanRow[];
}

/** A row ends where the path turns by more than 60°. */
const STRAIGHT = 0.5;

function rowsAlong({ u, v }: Samples, order: Int32Array): ScanRow[] {
  const runs: number[][] = [];
  const headingOf = (from: number, to: number): [number, number] => {
    const length = Math.hypot(u[to] - u[from], v[to] - v[from]) || 1;
    return [(u[to] - u[from]) / length, (v[to] - v[from]) / length];
  };
  let run: number[] = [];
  for (const sample of order) {
    const [before, last] = [run[run.length - 2], run[run.length - 1]];
    if (run.length === 0 || (run.length > 1 && dot(headingOf(before, last), headingOf(last, sample)) < STRAIGHT))
      runs.push((run = []));
    run.push(sample);
  }
  return runs.map((samples) => ({ samples, heading: headingOf(samples[0], samples[samples.length - 1]) }));
}

export const scanOrderOf = oncePer((samples: Samples): ScanOrder => {
  const { u, v, time = tabulate(u.length, (i) => i) } = samples;
  const order = Int32Array.from(u.keys()).sort((a, b) => time[a] - time[b] || a - b);
  const usual = (gapOf: (from: number, to: number) => number): number =>
    median(tabulate(u.length - 1, (i) => gapOf(order[i], order[i + 1])).filter((gap) => gap > 0)) || 1;
  const interval = usual((from, to) => time[to] - time[from]);
  const clock = time.map((moment) => (moment - time[order[0]]) / interval);
  return {
    order,
    clock,
    duration: clock[order[order.length - 1]] || 1,
    step: usual((from, to) => Math.hypot(u[to] - u[from], v[to] - v[from])),
    rows: rowsAlong(samples, order),
  };
});

/** Each sample's variance over that of a usual one. */
export const variancesOf = oncePer(({ u, weight }: Samples): Float64Array => {
  const usual = weight ? median(weight) : 1;
  return weight ? weight.map((own) => usual / own) : u.map(() => 1);
});

/** Some of the samples, which keep their times. */
export function keptSamples(samples: Samples, kept: ArrayLike<number>): Samples {
  return pickSamples({ ...samples, time: samples.time ?? tabulate(samples.u.length, (i) => i) }, kept);
}

/** A sample's direction, as a message gives it. */
export function placeOfSample({ u, v }: Samples, sample: number): string {
  const brief = (sine: number): number => Number(sine.toPrecision(4));
  return `(u, v) = (${brief(u[sample])}, ${brief(v[sample])})`;
}
