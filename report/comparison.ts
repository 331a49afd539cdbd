import { type BeforeAndAfter, COMPARISON_METRICS } from '../harness/reflector/comparison.js';
import { mapImage } from '../model/map-image.js';
import { listPanels, panelLabel } from '../model/panels.js';
import { extent } from '../numerics/basics/arrays.js';
import { type Content, html } from './html.js';
import { lineChart } from './line-chart.js';
import { formatBrief } from './number-format.js';
import { compactRow, figure, figureRow, note, page, section } from './page.js';
import { inMm, scaleOf } from './reflector/colour-scale.js';
import { dishView } from './reflector/dish.js';
import { signedMm, sizeText } from './reflector/ranking.js';
import { table } from './table.js';
import { masthead } from './verdict.js';

export function comparisonSentences({ metrics }: BeforeAndAfter): string[] {
  const { surfaceRmsBeforeMm, surfaceRmsAfterMm, achievedShare, achievedShareSigma } = metrics;
  const [share, sigma] = [achievedShare, achievedShareSigma].map((part) => Math.round(100 * part));
  return [
    `The surface went from ${formatBrief(surfaceRmsBeforeMm, 3)} to ${formatBrief(surfaceRmsAfterMm, 3)} mm RMS, each map’s own errors included.`,
    achievedShare === undefined
      ? 'The first result’s corrections hardly stand out from its errors, so how far they were made cannot be told.'
      : `The panels moved by ${share} ± ${sigma} % of what the first result asked.`,
  ];
}

function maps({ antenna, before, after, changes, sigmas, changeMap }: BeforeAndAfter): Content {
  const view = dishView(antenna);
  const [first, second] = [before, after].map(({ map }) => mapImage(antenna, map, view.pixels));
  const images = [first.paint(inMm(before.map.dz)), second.paint(inMm(after.map.dz)), second.paint(inMm(changeMap))];
  const scale = scaleOf('Displacement', images, [before.means, after.means, changes].map(inMm));
  const noteOf = (p: number): string =>
    `before ${signedMm(before.means[p])}, after ${signedMm(after.means[p])}, moved ${signedMm(changes[p])} ± ${sizeText(sigmas[p])} mm`;
  return [
    compactRow(
      ['Before', 'After', 'Change'].map((title, i) => view.draw(title, images[i], scale, { compact: true, noteOf })),
    ),
    note('Seen from the sky, along z. Red is raised. Each result has had its own fitted terms taken out.'),
  ];
}

function movesChart({ before, changes, sigmas }: BeforeAndAfter): Content {
  const [x, y, bars] = [before.means.map((mean) => -mean), changes, sigmas].map(inMm);
  const ends = extent(x);
  const chart = lineChart({
    title: 'Each panel’s move against its correction',
    x: { label: 'Correction asked (mm)' },
    y: { label: 'Move found (mm)' },
    series: [
      {
        label: 'panels, ± σ',
        x,
        y,
        low: y.map((move, p) => move - bars[p]),
        high: y.map((move, p) => move + bars[p]),
        style: 'points',
      },
      { label: 'a perfect setting', x: ends, y: ends, style: 'dashed' },
    ],
  });
  return figureRow(figure(chart, 'Points along the falling diagonal were turned the wrong way.'));
}

export function comparisonReport(name: string, comparison: BeforeAndAfter): string {
  const { antenna, before, after, changes, sigmas, worse, metrics, warnings } = comparison;
  const panels = listPanels(antenna);
  const rows = worse.map((p) => [
    panelLabel(panels[p]),
    ...[before.means, after.means, changes].map((values) => signedMm(values[p])),
    sizeText(sigmas[p]),
  ]);
  const columns = ['Before (mm)', 'After (mm)', 'Move (mm)', '± σ'].map((heading) => ({ heading, numeric: true }));
  return page(
    name,
    masthead(name, { warnings }),
    comparisonSentences(comparison).map((sentence) => html`<p>${sentence}</p>`),
    section('Surface', maps(comparison)),
    panels.length > 1 && section('Moves', movesChart(comparison)),
    rows.length > 0 && section('Panels that got worse', table(['Panel', ...columns], rows)),
    section(
      'Figures',
      table(
        ['Figure', 'Value'],
        Object.entries(COMPARISON_METRICS).flatMap(([key, words]) => (key in metrics ? [[words, metrics[key]]] : [])),
      ),
    ),
  );
}
