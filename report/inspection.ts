import { basename } from 'node:path';
import type { MeasuredBeam } from '../harness/inspect/beam.js';
import { type GridFigures, sineToDegrees } from '../harness/inspect/grid.js';
import type { InspectedField, Inspection } from '../harness/inspect/inspection.js';
import type { Samples } from '../model/samples.js';
import type { Content } from './html.js';
import { lineChart } from './line-chart.js';
import { formatBrief, formatSpan } from './number-format.js';
import { facts, figure, figureRow, page, section } from './page.js';
import { beamFigures } from './reflector/beam.js';
import { masthead } from './verdict.js';

/** An angle, rid of the rounding errors that would show about zero. */
const degrees = (angle: number): string => `${formatBrief(Number(angle.toFixed(7)))}°`;

const AXES = { uv: ['u', 'v'], azel: ['azimuth', 'elevation'] };

function gridText({ type, axes = 'uv', samples, size = [], missing }: GridFigures): string {
  const count = `${samples} sample${samples > 1 ? 's' : ''}`;
  if (type === 'scattered') return `${count}, on no even raster`;
  if (type === 'raster')
    return `raster of ${size.join(' × ')} in ${AXES[axes].join(' and ')}, ${count}${missing ? `, ${missing} missing` : ''}`;
  return `${size[0]} ${type === 'cuts' ? 'cut' : 'circle'}${size[0] > 1 ? 's' : ''} ${type === 'cuts' ? 'through' : 'about'} the axis, ${count}`;
}

function stepText({ type, axes = 'uv', stepDeg }: GridFigures): string | undefined {
  const [first, second] = stepDeg.map(degrees);
  if (type === 'raster') return `${first} along ${AXES[axes][0]}, ${second} along ${AXES[axes][1]}`;
  return first && `${first} ${type === 'scattered' ? 'between neighbours, typically' : 'in θ'}`;
}

function beamFacts({ pointingDeg, widthDeg, sidelobesDb }: MeasuredBeam): [string, string][] {
  const along = (angles: (number | null)[]): string =>
    angles
      .flatMap((angle, axis) =>
        angle === null ? [] : `${formatBrief(Number(angle.toFixed(6)), 3)}° along ${'uv'[axis]}`,
      )
      .join(', ');
  const lobes = sidelobesDb.flatMap((level, i) =>
    level === null ? [] : `${formatBrief(level, 3)} dB toward ${['+u', '−u', '+v', '−v'][i]}`,
  );
  return [
    ['Pointing', along(pointingDeg)],
    ['Beam width', `${along(widthDeg)}, at half power`],
    ['First sidelobes', lobes.join(', ')],
  ];
}

/** A longer path is drawn from every few samples. */
const MOST_ON_PATH = 20_000;

function pathFigure({ u, v }: Samples): Content {
  const stride = Math.ceil(u.length / MOST_ON_PATH);
  const [x, y] = [u, v].map((sines) => sines.filter((_, i) => i % stride === 0).map(sineToDegrees));
  const chart = lineChart({
    title: 'Path of the scan',
    x: { label: 'Angle along u (°)' },
    y: { label: 'Angle along v (°)' },
    series: [
      { x, y, style: 'hair' },
      { label: 'First sample', x: x.slice(0, 1), y: y.slice(0, 1), style: 'points' },
      { label: 'Last sample', x: x.slice(-1), y: y.slice(-1), style: 'crosses' },
    ],
  });
  return figureRow(
    figure(chart, 'The samples that are used, joined in the order of their times, or else of their rows.'),
  );
}

/** What was understood, in words, for the page and for the terminal. */
export function inspectionFacts({ understood, frequencyGHz, grid, peak, beam, snrDb }: Inspection): [string, string][] {
  const { uDeg, vDeg, rangeM, resolutionM, largestDiameterM } = grid;
  const [across, up] = [uDeg, vDeg].map((ends) => [...new Set(ends.map(degrees))].join(' to '));
  const rows: [string, string | undefined | 0][] = [
    ...understood.map((line, i): [string, string] => [i === 0 ? 'Read as' : '', line]),
    ['Grid', gridText(grid)],
    ['Step', stepText(grid)],
    ['Extent', `${across} along u, ${up} along v`],
    ['Range', rangeM && formatSpan(rangeM, ' m')],
    [
      'Resolution',
      frequencyGHz
        ? resolutionM && `${formatBrief(resolutionM, 3)} m on the aperture, at ${formatBrief(frequencyGHz, 6)} GHz`
        : 'needs a frequency: give --frequency-ghz or --scenario',
    ],
    ['Largest dish', largestDiameterM && `${formatBrief(largestDiameterM, 3)} m across, before the aperture aliases`],
    [
      'Peak',
      `${formatBrief(peak.levelDb)} dB, phase ${degrees(peak.phaseDeg)}, at ${degrees(peak.uDeg)} along u and ${degrees(peak.vDeg)} along v`,
    ],
    ...(beam ? beamFacts(beam) : []),
    [
      'SNR',
      snrDb === undefined
        ? 'cannot be estimated from these samples alone'
        : `about ${formatBrief(snrDb, 3)} dB, judged by the power beyond the aperture`,
    ],
  ];
  return rows.filter((row): row is [string, string] => Boolean(row[1]));
}

export function inspectionReport({ inspection, field, path, sampling }: InspectedField): string {
  const name = basename(inspection.file);
  return page(
    name,
    masthead(name, { warnings: inspection.warnings }),
    section('What was understood', facts(inspectionFacts(inspection))),
    section('Beam', beamFigures(field, sampling)),
    section('Scan', pathFigure(path)),
  );
}
