import { scaleLinear } from 'd3-scale';
import { type SampleRun, type Sampling, samplingOf } from '../../harness/inspect/sampling.js';
import type { FieldMap } from '../../model/samples.js';
import { DEGREE, toDb } from '../../model/units.js';
import { peakOf } from '../../numerics/basics/complex.js';
import type { Axis } from '../../numerics/interpolation/lattice.js';
import type { Interval } from '../axes.js';
import { heatMap, type HeatMap } from '../heat-map.js';
import type { Content } from '../html.js';
import { lineChart, PALETTE } from '../line-chart.js';
import { formatBrief, formatExact } from '../number-format.js';
import { figure, figureRow, note } from '../page.js';
import { type BeamPixels, rasterPixels, scatteredPixels } from './beam-pixels.js';

const PHASE = { label: 'Phase (°)', domain: [-180, 180] as Interval, ticks: [-180, -90, 0, 90, 180] };
const AROUND = { label: 'φ (°)', domain: [0, 360] as Interval, ticks: [0, 90, 180, 270, 360] };
const AMPLITUDE = 'Amplitude (dB of the peak)';
const MOST_IN_CURVE = 1000;

/** A sample's amplitude in decibels of the peak, and its phase in degrees. */
interface Readings {
  level: (sample: number) => number;
  phase: (sample: number) => number;
}

/** A round level that all but the nulls lie above. */
function floorOf(levels: ArrayLike<number>): number {
  const sorted = Float64Array.from(levels).sort();
  // NaN sorts last.
  const count = sorted.findLastIndex((level) => !Number.isNaN(level));
  return Math.max(-120, Math.min(-20, 10 * Math.floor((sorted[Math.floor(0.05 * count)] ?? 0) / 10)));
}

/** The pixels are even in the sine of the angle, so the ticks of round angles stand at their sines. */
function inDegrees(axis: string, domain: Interval): HeatMap['x'] {
  const angles = scaleLinear()
    .domain(domain.map((sine) => Math.asin(Math.max(-1, Math.min(1, sine))) / DEGREE))
    .ticks(5);
  return {
    label: `Angle along ${axis} (°)`,
    domain,
    ticks: angles.map((angle) => Math.sin(angle * DEGREE)),
    names: angles.map((angle) => formatExact(angle)),
  };
}

/** The axes of a picture of the beam. */
export function beamFrame({ x, y }: BeamPixels): Pick<HeatMap, 'x' | 'y' | 'stretch'> {
  const edges = ({ first, step, count }: Axis): Interval => [first - step / 2, first + (count - 0.5) * step];
  const aspect = (x.count * x.step) / (y.count * y.step);
  return { x: inDegrees('u', edges(x)), y: inDegrees('v', edges(y)), stretch: aspect > 3 || aspect < 1 / 3 };
}

function pictures(pixels: BeamPixels, { level, phase }: Readings): Content {
  const { x, y, sources, merged } = pixels;
  const frame = beamFrame(pixels);
  const [levels, phases] = [level, phase].map((read) => {
    const values = new Float64Array(sources.length);
    for (let i = 0; i < values.length; i++) values[i] = sources[i] < 0 ? NaN : read(sources[i]);
    return { columns: x.count, rows: y.count, values };
  });
  const colour = { label: AMPLITUDE, domain: [floorOf(levels.values), 0] as Interval, scheme: 'sequential' } as const;
  return [
    figureRow(
      figure(heatMap({ title: 'Beam amplitude', ...frame, image: levels, colour })),
      figure(heatMap({ title: 'Beam phase', ...frame, image: phases, colour: { ...PHASE, scheme: 'cyclic' } })),
    ),
    note(
      'The co-polar field. u points along the dish’s x, and v along its y.',
      merged && ' Where samples share a pixel, the strongest is shown.',
    ),
  ];
}

/** The strongest of every few points of a long run. */
function thinned({ points }: SampleRun, { level }: Readings): SampleRun['points'] {
  const stride = Math.ceil(points.length / MOST_IN_CURVE);
  return Array.from({ length: Math.ceil(points.length / stride) }, (_, i) =>
    points.slice(i * stride, (i + 1) * stride).reduce((a, b) => (level(b.index) > level(a.index) ? b : a)),
  );
}

function curves(runs: SampleRun[], type: 'cuts' | 'circles', readings: Readings): Content {
  const drawn = runs.map((run) => {
    const points = thinned(run, readings);
    return {
      label: `${type === 'cuts' ? 'φ' : 'θ'} = ${formatBrief(Number((run.fixed / DEGREE).toFixed(4)))}°`,
      x: points.map(({ angle }) => angle / DEGREE),
      levels: points.map(({ index }) => readings.level(index)),
      phases: points.map(({ index }) => readings.phase(index)),
    };
  });
  const x = type === 'cuts' ? { label: 'θ (°)' } : AROUND;
  const floor = floorOf(drawn.flatMap(({ levels }) => levels));
  const amplitude = lineChart({
    title: 'Beam amplitude',
    x,
    y: { label: AMPLITUDE, domain: [floor, -floor / 30] },
    series: drawn.map((run) => ({ ...run, y: run.levels.map((level) => Math.max(level, 2 * floor)) })),
  });
  const series = drawn.map((run) => ({ ...run, y: run.phases, style: 'specks' }) as const);
  return [
    figureRow(
      figure(amplitude),
      figure(lineChart({ title: 'Beam phase', x, y: { ...PHASE, domain: [-190, 190] }, series })),
    ),
    note('The co-polar field.'),
  ];
}

/** The amplitude and the phase of a field: a few cuts or circles as curves, and anything else as pictures. */
export function beamFigures(field: FieldMap, sampling: Sampling = samplingOf(field.samples)): Content {
  const { re, im } = field.co;
  const peak = peakOf(field.co);
  const readings: Readings = {
    level: (i) => toDb(Math.hypot(re[i], im[i]) / peak),
    phase: (i) => Math.atan2(im[i], re[i]) / DEGREE,
  };
  if ('runs' in sampling && sampling.runs.length <= PALETTE.length)
    return curves(sampling.runs, sampling.type, readings);
  return pictures(
    sampling.type === 'raster' ? rasterPixels(field, sampling.lattice) : scatteredPixels(field),
    readings,
  );
}
