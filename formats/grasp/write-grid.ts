import { InputError } from '../../model/input-error.js';
import type { Cut, FieldMap, Samples } from '../../model/samples.js';
import { DEGREE } from '../../model/units.js';
import type { AboutField } from '../field/format.js';
import { rasterLayout } from '../field/raster.js';
import { frequencyText, gigahertzText, nearFieldText } from './header.js';
import { checkUnmarked, constantRange, pointLines } from './point-lines.js';
import { integerFields, realFields } from './records.js';

interface GraspGrid {
  igrid: number;
  /** XS, YS, XE, YE. */
  limits: number[];
  columns: number;
  rows: number;
}

export function checkSamples(samples: Samples): void {
  checkUnmarked(samples);
  constantRange(samples);
  gridOf(samples);
}

export function write(field: FieldMap, about: AboutField): string {
  checkUnmarked(field.samples);
  const { igrid, limits, columns, rows } = gridOf(field.samples);
  const range = constantRange(field.samples);
  const points = pointLines(field, about);
  const header = [
    'VERSION: TICRA-EM-FIELD-V0.1',
    'Field data in grid',
    'SOURCE_FIELD_NAME: holodish',
    'FREQUENCY_NAME: frequency',
    frequencyText(about.frequency),
    ...(range === undefined ? [] : [nearFieldText(range)]),
    // Some readers look for the frequency in this form, and take the list to run to the header's end.
    'FREQUENCIES [GHz]:',
    `  ${gigahertzText(about.frequency)}`,
    '++++',
    integerFields(2, 1),
    integerFields(12, 1, 3, range === undefined ? 2 : 3, igrid),
    integerFields(12, 0, 0),
    realFields(...limits),
    integerFields(12, columns, rows, 0),
  ];
  // In a grid of circles, a lone sample on the axis fills a whole row.
  const axis = new Array<string>(columns * rows - points.length).fill(points[0]);
  return header.concat(axis, points, '').join('\n');
}

function gridOf(samples: Samples): GraspGrid {
  const { u, v, layout } = samples;
  // A raster of azimuth and elevation is slightly curved in u and v, and must not be passed off as an even one.
  if (layout?.type === 'uv' && rasterLayout(samples, 1e-7))
    return { ...layout, igrid: 1, limits: [u[0], v[0], u[u.length - 1], v[v.length - 1]] };
  const circles = layout?.type === 'cuts' ? gridOfCircles(layout.cuts) : undefined;
  if (circles) return circles;
  const others = layout?.type === 'cuts' ? '.cut, .csv or .npz' : '.csv or .npz';
  throw new InputError(
    `a GRASP grid holds only a uv raster, or circles with equal numbers of points, all run one way: use ${others}`,
  );
}

function gridOfCircles(cuts: Cut[]): GraspGrid | undefined {
  const [first, last] = [cuts[0], cuts[cuts.length - 1]];
  const spacing = (last.fixed - first.fixed) / Math.max(1, cuts.length - 1);
  const isRow = ({ type, fixed, start, step, count }: Cut, row: number): boolean =>
    type === 'conical' &&
    Math.abs(fixed - first.fixed - row * spacing) < 1e-12 &&
    ((start === last.start && step === last.step && count === last.count) || (row === 0 && fixed === 0 && count === 1));
  if (!cuts.every(isRow)) return undefined;
  const limits = [last.start, first.fixed, last.start + last.step * (last.count - 1), last.fixed];
  return { igrid: 7, limits: limits.map((angle) => angle / DEGREE), columns: last.count, rows: cuts.length };
}
