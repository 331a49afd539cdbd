import type { CylinderMethodDetail } from '../../harness/cylinder/outcome.js';
import { magnitudes, seenInFarField, spannedSector } from '../../model/cylinder.js';
import { DEGREE, toDb } from '../../model/units.js';
import { extent, tabulate } from '../../numerics/basics/arrays.js';
import type { ScanAnalysis } from '../../reconstruct/cylinder/analysis.js';
import { RESOLVABLE } from '../../reconstruct/cylinder/system.js';
import { errorOf } from '../../scoring/cylinder.js';
import type { ChartAxis, Interval } from '../axes.js';
import { heatMap } from '../heat-map.js';
import type { Markup } from '../html.js';
import { lineChart, type LineChart, type Series } from '../line-chart.js';
import { formatExact, formatNumber } from '../number-format.js';
import { figure } from '../page.js';

const THETA_AXIS: ChartAxis = { label: 'θ (deg)', domain: [0, 180], ticks: [0, 30, 60, 90, 120, 150, 180] };

/** A bound that varies less than this over θ is clear of the ridge in the Fisher information. */
const EXACT_SPAN_DB = -toDb(RESOLVABLE) - 30;

const degreesOf = ({ sphere }: ScanAnalysis): Float64Array => sphere.thetas.map((theta) => theta / DEGREE);

function untrusted({ trusted }: ScanAnalysis): LineChart['spans'] {
  const spans: Interval[] = trusted
    ? [
        [0, trusted[0] / DEGREE],
        [trusted[1] / DEGREE, 180],
      ]
    : [[0, 180]];
  return spans.filter(([first, last]) => last - first > 1e-6).map((x) => ({ x, label: 'not trusted' }));
}

/** A map is blanked where it cannot be trusted, unless that would leave nothing to see. */
export function trustNote({ trusted, request }: ScanAnalysis): string {
  const level = `${formatExact(request.trustDb)} dB`;
  return trusted ? `It is blank where the bound is above ${level}.` : `None of it can be trusted to ${level}.`;
}

/** A round level safely under the least bound, in decibels of the peak. */
function floorOf({ sigmas, peak }: ScanAnalysis): number {
  return Math.max(-320, Math.min(-60, 20 * Math.floor(toDb(extent(sigmas)[0] / peak) / 20 - 1)));
}

function farFieldMap(analysis: ScanAnalysis, levels: Float64Array): Markup {
  const { sphere, trusted = [0, Math.PI] } = analysis;
  const { thetas, azimuths } = sphere;
  // Rolled so that φ = 0 is in the middle, and turned so that θ = 0 is at the top.
  const values = tabulate(levels.length, (i) => {
    const row = thetas.length - 1 - Math.floor(i / azimuths);
    const shown = thetas[row] >= trusted[0] && thetas[row] <= trusted[1];
    return shown ? levels[row * azimuths + ((i + azimuths / 2) % azimuths)] : NaN;
  });
  const half = 180 / azimuths;
  return figure(
    heatMap({
      title: 'Far field',
      image: { columns: azimuths, rows: thetas.length, values },
      x: { label: 'φ (deg)', domain: [-180 - half, 180 - half], ticks: [-180, -90, 0, 90] },
      y: { ...THETA_AXIS, domain: [180 + half / 2, -half / 2] },
      colour: { label: '|F| (dB of the peak)', domain: [-50, 0], scheme: 'sequential' },
      stretch: true,
    }),
    `0 dB is |F| = ${formatNumber(analysis.peak)}. ${trustNote(analysis)}`,
  );
}

/** The far field as a map, and as a cut in θ through its peak beside the bound and any true error. */
export function farFieldFigures({ analysis, exact }: CylinderMethodDetail): Markup[] {
  const { request, sphere, farField, sigmas, peak } = analysis;
  const seen = seenInFarField(request.setup.grid);
  const levelsOf = (vectors: typeof farField): Float64Array =>
    magnitudes(vectors, seen).map((size) => toDb(size / peak));
  const levels = levelsOf(farField);
  const column = Math.max(0, levels.indexOf(0)) % sphere.azimuths;
  const x = degreesOf(analysis);
  const cut = (values: Float64Array): Float64Array => x.map((_, row) => values[row * sphere.azimuths + column]);
  const series: Series[] = [
    { label: 'fitted', x, y: cut(levels) },
    { label: 'bound', x, y: sigmas.map((sigma) => toDb(sigma / peak)) },
  ];
  if (exact) {
    series.push({ label: 'error', x, y: cut(levelsOf(errorOf(farField, exact))) });
    series.push({ label: 'exact', x, y: cut(levelsOf(exact)), style: 'dashed', colour: '#333333' });
  }
  const chart = lineChart({
    title: `Cut through the peak, at φ = ${formatNumber((360 * column) / sphere.azimuths)}°`,
    x: THETA_AXIS,
    y: { label: 'Level (dB of the peak)', domain: [floorOf(analysis), 10] },
    series,
    spans: untrusted(analysis),
  });
  const caption = 'The bound is the least RMS error of an unbiased fit of this order. A truncated fit can do better.';
  return [farFieldMap(analysis, levels), figure(chart, caption)];
}

export function farBoundFigure(analysis: ScanAnalysis): Markup {
  const { request, farBounds, fit, peak, information } = analysis;
  const step = information.order > 25 ? 10 * Math.ceil(information.order / 60) : 5;
  const rounds = Array.from({ length: Math.ceil(information.order / step) }, (_, i) => Math.max(1, i * step));
  const series = [...new Set([...rounds, fit.expansion.order, information.order])]
    .sort((a, b) => a - b)
    .map((order) => ({
      label: `L = ${order}`,
      x: degreesOf(analysis),
      y: farBounds.map((byOrder) => toDb((fit.noise * Math.sqrt(byOrder[order])) / peak)),
    }));
  const [least, greatest] = extent(series[series.length - 1].y);
  const [top, bottom] = spannedSector(request.setup).map((theta) => theta / DEGREE);
  return figure(
    lineChart({
      title: 'Far-field bound',
      x: THETA_AXIS,
      y: { label: 'Bound (dB of the peak)' },
      series,
      rules: [{ y: request.trustDb, label: 'trusted below' }],
      spans: [{ x: [0, top], label: 'beyond the scan’s ends' }, { x: [bottom, 180] }],
    }),
    [
      'The Cramér–Rao bound for the noise that the fit finds. ',
      greatest - least > EXACT_SPAN_DB &&
        `A curve that spans over ${EXACT_SPAN_DB.toFixed(0)} dB meets the limit of double precision: the exact bound is higher.`,
    ],
  );
}
