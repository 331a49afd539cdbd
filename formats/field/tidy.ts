import { InputError } from '../../model/input-error.js';
import { pickField, pickSamples, widestSine, type FieldMap } from '../../model/samples.js';
import { indicesWhere, tabulate } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { rasterLayout } from './raster.js';

// Both are fractions of the map's half width.
const SAME_ROW = 1e-5;
const SAME_DIRECTION = 1e-7;

export interface TidyField {
  field: FieldMap;
  /** What was averaged, if anything was. */
  repeatWarnings: string[];
}

/**
 * Each direction of a scan once, in an order that does not depend on the scan's: v rising, u fastest. Repeats are
 * averaged by their weights, and so are their times. A visit to the axis counts as one more repeat.
 */
export function tidyField(scan: FieldMap): TidyField {
  const sorted = inRasterOrder(scan);
  const starts = startsOfRuns(sorted);
  const { samples, co, cross } = starts.length === scan.co.re.length ? sorted : averageRuns(sorted, starts);
  if (co.re.every((re, i) => re === 0 && co.im[i] === 0)) throw new InputError('the field is zero everywhere');
  delete samples.boresight;
  return {
    field: { samples: { ...samples, layout: rasterLayout(samples) }, co, cross },
    repeatWarnings: co === sorted.co ? [] : [describeRepeats(sorted, starts)],
  };
}

function inRasterOrder(field: FieldMap): FieldMap {
  const { u, v, range } = field.samples;
  const { re, im } = field.co;
  const order = Array.from(u.keys()).sort((a, b) => v[a] - v[b]);
  const gap = SAME_ROW * widestSine(field.samples);
  const row = new Int32Array(u.length);
  for (let i = 1; i < order.length; i++)
    row[order[i]] = row[order[i - 1]] + (v[order[i]] - v[order[i - 1]] > gap ? 1 : 0);
  // Ties go on to the values, so that even the rounding of an average is the same for any order of rows.
  order.sort(
    (a, b) =>
      row[a] - row[b] ||
      u[a] - u[b] ||
      v[a] - v[b] ||
      (range ? range[a] - range[b] : 0) ||
      re[a] - re[b] ||
      im[a] - im[b],
  );
  return pickField(field, order);
}

/** Where each run of samples at one place starts. */
function startsOfRuns({ samples }: FieldMap): Int32Array {
  const { u, v, range } = samples;
  const near = SAME_DIRECTION * widestSine(samples);
  let start = 0;
  return indicesWhere(u.length, (i) => {
    const isSame =
      Math.abs(u[i] - u[start]) <= near && Math.abs(v[i] - v[start]) <= near && range?.[i] === range?.[start];
    if (!isSame) start = i;
    return start === i;
  });
}

function averageRuns(field: FieldMap, starts: Int32Array): FieldMap {
  const { u, time, weight } = field.samples;
  const totals = (term: (i: number) => number): Float64Array =>
    tabulate(starts.length, (run) => {
      const end = starts[run + 1] ?? u.length;
      let total = 0;
      for (let i = starts[run]; i < end; i++) total += term(i);
      return total;
    });
  // Inverse variances add, so the sum of a run's weights is the weight of its mean.
  const weights = totals((i) => weight?.[i] ?? 1);
  const average = (values: Float64Array): Float64Array =>
    totals((i) => values[i] * (weight?.[i] ?? 1)).map((total, run) => total / weights[run]);
  const averageComplex = ({ re, im }: ComplexArray): ComplexArray => ({ re: average(re), im: average(im) });
  return {
    samples: {
      ...pickSamples(field.samples, starts),
      ...(time && { time: average(time) }),
      ...(weight && { weight: weights }),
    },
    co: averageComplex(field.co),
    cross: field.cross && averageComplex(field.cross),
  };
}

function describeRepeats({ samples }: FieldMap, starts: Int32Array): string {
  const { u, v } = samples;
  const repeated = starts.filter((start, run) => (starts[run + 1] ?? u.length) - start > 1);
  const repeats = u.length - starts.length;
  const near = SAME_DIRECTION * widestSine(samples);
  const isAxis = (i: number): boolean => Math.hypot(u[i], v[i]) <= near;
  let where = repeated.length === 1 ? 'in one direction' : `in ${repeated.length} directions`;
  if (repeated.every(isAxis)) {
    where = samples.boresight?.some(Boolean)
      ? 'on the axis, with its visits'
      : 'on the axis, as is usual where cuts meet';
  } else if (repeated.some(isAxis) && repeated.every((i) => Math.abs(v[i]) <= near)) {
    where = 'on the axis and where circles close, as is usual in cuts';
  }
  return `averaged ${repeats} repeated ${repeats === 1 ? 'sample' : 'samples'} ${where}`;
}
