import { type FieldMap, withoutLostSamples } from '../../model/samples.js';
import { GHZ } from '../../model/units.js';
import { writeCsv } from '../csv.js';
import type { AboutField } from './format.js';
import { FIELD_VERSION } from './version.js';

export { read } from './from-table.js';

export function write(field: FieldMap, { frequency, polarization }: AboutField): string {
  const { samples, co, cross } = withoutLostSamples(field);
  const { u, v, range, time, boresight } = samples;
  return writeCsv(
    {
      u,
      v,
      re: co.re,
      im: co.im,
      ...(range && { range_m: range }),
      ...(cross && { cross_re: cross.re, cross_im: cross.im }),
      ...(time && { time_s: time }),
      ...(boresight && { boresight }),
    },
    [
      `holodish field format version ${FIELD_VERSION}`,
      `frequency_ghz: ${(frequency / GHZ).toFixed(9)}`,
      `polarization: ${polarization}`,
    ],
  );
}
