import type { ReflectorDetail } from '../../harness/reflector/analyse.js';
import type { FieldMap, Samples } from '../../model/samples.js';
import { indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { findStrays } from '../../reconstruct/2-calibration/strays.js';

/** The given samples where none was kept. A lag's calibration moves samples a little, so each goes to its nearest. */
function gapsIn(given: Samples, kept: Samples): Int32Array {
  const placeOf = (i: number): string => `${given.u[i]},${given.v[i]}`;
  const search = neighbourSearch(given.u, given.v);
  const filled = new Set(Array.from(kept.u, (u, i) => placeOf(search(u, kept.v[i], 1)[0])));
  // A stray would shrink the picture of all the others.
  const strays = new Set(findStrays(given));
  return indicesWhere(given.u.length, (i) => !filled.has(placeOf(i)) && !strays.has(i));
}

/** The field as the first method had it, with NaN where a sample was left out, so that no neighbour covers the gap. */
export function keptField({ field, methods: [method] }: ReflectorDetail): FieldMap {
  if (!method) return field;
  const { samples } = method.observation;
  const { values } = method.measured;
  if (samples.u.length === field.samples.u.length) return { samples, co: values };
  const gaps = gapsIn(field.samples, samples);
  const lost = new Float64Array(gaps.length).fill(NaN);
  const joined = (first: Float64Array, second: Float64Array): Float64Array => Float64Array.from([...first, ...second]);
  return {
    samples: { u: joined(samples.u, pick(field.samples.u, gaps)), v: joined(samples.v, pick(field.samples.v, gaps)) },
    co: { re: joined(values.re, lost), im: joined(values.im, lost) },
  };
}
