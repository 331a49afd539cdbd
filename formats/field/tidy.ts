import { InputError } from '../../model/input-error.js';
import { MOST_SAMPLES, pickField, widestSine, type FieldMap } from '../../model/samples.js';
import { indicesWhere, tabulate } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { rasterLayout } from './raster.js';

// Both are fractions of the map's half width.
const SAME_ROW = 1e-5;
const SAME_DIRECTION = 1e-7;

/** sin²θ at 90°, less what rounding may take off it. */
const HORIZON = 1 - 1e-11;

/** The usable samples, each direction once, in an order that does not depend on the file's: v rising, u fastest. */
export function tidyField(raw: FieldMap): { field: FieldMap; warnings: string[] } {
  const { samples, co } = raw;
  const { u, v, range } = samples;
  const total = u.length;
  if (total > MOST_SAMPLES)
    throw new InputError(`found ${total} samples, but a field may have at most ${MOST_SAMPLES}`);
  const isBehind = (i: number): boolean => u[i] * u[i] + v[i] * v[i] >= HORIZON;
  const isUsable = (i: number): boolean =>
    !isBehind(i) && Number.isFinite(u[i] + v[i] + co.re[i] + co.im[i] + (range?.[i] ?? 0));
  const behind = indicesWhere(total, isBehind).length;
  const usable = indicesWhere(total, isUsable);
  const lost = total - behind - usable.length;
  if (usable.length === 0) {
    throw new InputError(
      `no sample is usable: of ${total}, ${lost} have no value and ${behind} lie at or behind θ = 90°`,
    );
  }
  const sorted = inScanOrder(usable.length === total ? raw : pickField(raw, usable));
  const starts = startsOfRuns(sorted);
  const field = starts.length === usable.length ? sorted : averageRuns(sorted, starts);
  if (field.co.re.every((re, i) => re === 0 && field.co.im[i] === 0))
    throw new InputError('the field is zero everywhere');

  const warnings = [];
  if (lost > 0) warnings.push(`left out ${lost} of ${total} samples for having no value (NaN or empty)`);
  if (behind > 0) warnings.push(`left out ${behind} of ${total} samples for lying at or behind θ = 90°`);
  if (field !== sorted) warnings.push(describeRepeats(sorted, starts));
  return { field: { ...field, samples: { ...field.samples, layout: rasterLayout(field.samples) } }, warnings };
}

function inScanOrder(field: FieldMap): FieldMap {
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
  const average = (values: Float64Array): Float64Array =>
    tabulate(starts.length, (run) => {
      const end = starts[run + 1] ?? values.length;
      let total = 0;
      for (let i = starts[run]; i < end; i++) total += values[i];
      return total / (end - starts[run]);
    });
  const averageComplex = ({ re, im }: ComplexArray): ComplexArray => ({ re: average(re), im: average(im) });
  return {
    samples: pickField(field, starts).samples,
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
  if (repeated.every(isAxis)) where = 'on the axis, as is usual where cuts meet';
  else if (repeated.some(isAxis) && repeated.every((i) => Math.abs(v[i]) <= near)) {
    where = 'on the axis and where circles close, as is usual in cuts';
  }
  return `averaged ${repeats} repeated ${repeats === 1 ? 'sample' : 'samples'} ${where}`;
}
