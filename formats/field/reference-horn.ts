// A reference horn that turns with the dish sees the source move too, and the ratio of the two signals holds that.
import { InputError } from '../../model/input-error.js';
import type { FieldMap } from '../../model/samples.js';
import { wavenumberAt } from '../../model/units.js';
import { copyOf, multiplyAt, polar } from '../../numerics/basics/complex.js';
import type { ReadOptions } from './format.js';

/** The field without the horn's own phase and pattern. The horn lies on the axis, and its beam is taken to be Gaussian. */
export function withoutHorn(field: FieldMap, { referenceHorn, frequency, range: statedRange }: ReadOptions): FieldMap {
  if (!referenceHorn) return field;
  if (!frequency) throw new InputError('--reference-horn-m needs the frequency: give --frequency-ghz or a scenario');
  const { distance, width = Infinity } = referenceHorn;
  const { u, v, range } = field.samples;
  const [co, cross] = [copyOf(field.co), field.cross && copyOf(field.cross)];
  for (let i = 0; i < u.length; i++) {
    const theta = Math.asin(Math.hypot(u[i], v[i]));
    const [far, drop] = [range?.[i] ?? statedRange, distance * (1 - Math.cos(theta))];
    // How much longer the path to the horn is than with the source on the axis.
    const longer = far ? Math.sqrt((far - distance) ** 2 + 2 * far * drop) - (far - distance) : drop;
    const { re, im } = polar(2 ** (-2 * (theta / width) ** 2), -wavenumberAt(frequency) * longer);
    for (const values of [co, cross]) if (values) multiplyAt(values, i, re, im);
  }
  return { ...field, co, cross };
}
