import { InputError } from '../../model/input-error.js';
import type { FieldMap, Samples } from '../../model/samples.js';
import { extent } from '../../numerics/basics/arrays.js';
import { complexArray, scaled } from '../../numerics/basics/complex.js';
import type { AboutField } from '../field/format.js';
import { fieldFactor } from './field.js';
import { realFields } from './records.js';

/** The one range of the samples, or undefined in the far field. */
export function constantRange({ range }: Samples): number | undefined {
  if (!range) return undefined;
  const [nearest, farthest] = extent(range);
  if (nearest !== farthest) throw new InputError('a GRASP file cannot hold a range that varies: use .csv or .npz');
  return nearest;
}

/** Each sample's line: Ludwig 3 along x, then y, whatever the feed. A near field is plain E, with a third component. */
export function pointLines({ samples, co, cross }: FieldMap, { frequency, polarization }: AboutField): string[] {
  const range = constantRange(samples);
  const { re, im } = range === undefined ? { re: 1, im: 0 } : fieldFactor(frequency, range);
  const inverse = { re: re / (re * re + im * im), im: -im / (re * re + im * im) };
  const both = [co, cross ?? complexArray(co.re.length)].map((values) => scaled(values, inverse));
  const [x, y] = polarization === 'x' ? both : both.reverse();
  const radial = range === undefined ? '' : realFields(0, 0);
  return Array.from(x.re, (_, i) => realFields(x.re[i], x.im[i], y.re[i], y.im[i]) + radial);
}

/** GRASP's files hold values alone, in the order of their grid. Times that only count the samples add nothing. */
export function checkUnmarked({ time, boresight }: Samples): void {
  const isEven = !time?.some((at, i) => at !== time[0] + i);
  if (isEven && !boresight) return;
  const lost = boresight ? 'visits to the axis' : 'the times of a scan';
  throw new InputError(`a GRASP file cannot hold ${lost}: use .csv or .npz`);
}
