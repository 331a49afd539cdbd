import { findPanel, listPanels, panelCount, panelIndex, panelName } from '../model/panels.js';
import { wavelengthOf } from '../model/setup.js';
import { extent } from '../numerics/basics/arrays.js';
import type { Campaign } from '../studies/bound/campaign.js';
import { BOUND_METRICS } from '../studies/bound/metrics.js';
import type { BoundStudy, WindowFigures } from '../studies/bound/study.js';
import { budgetSection, planSentences } from './plan.js';
import type { Marks } from './heat-map.js';
import { html, type Markup } from './html.js';
import { lineChart, PALETTE } from './line-chart.js';
import { formatBrief } from './number-format.js';
import { facts, figure, figureRow, page, section } from './page.js';
import { dishView } from './reflector/dish.js';
import { border } from './reflector/outlines.js';
import { panelChart } from './reflector/panel-means.js';
import { setupFacts } from './reflector/setup.js';
import { fitSection, masthead, metricsSection } from './verdict.js';

const BOUND = 'Least standard deviation (mm)';

/** The bound in words, for the page and for the terminal. That of a solid dish's one piston is of no use to say. */
export function boundSentences({ result: { results, worstPanel }, setup }: BoundStudy): string[] {
  const { snrDb, boundRmsMm, worstBoundMm, targetMm, snrForTargetDb, worstSnrForTargetDb } = results[0].metrics;
  if (panelCount(setup.antenna) === 1) return [];
  const bound =
    `With the receiver's noise alone, at an SNR of ${formatBrief(snrDb, 3)} dB, no unbiased method measures the pistons to better than ${formatBrief(boundRmsMm, 3)} mm RMS by area, ` +
    `or the worst (${panelName(listPanels(setup.antenna)[findPanel(setup.antenna, worstPanel)])}) to better than ${formatBrief(worstBoundMm, 3)} mm.`;
  if (targetMm === undefined) return [bound];
  return [
    bound,
    `By that bound, an accuracy of ${formatBrief(targetMm)} mm takes ${snrForTargetDb.toFixed(1)} dB for the RMS panel, and ${worstSnrForTargetDb.toFixed(1)} dB for the worst.`,
  ];
}

function mapFigure({ setup: { antenna }, sigmasMm, result: { worstPanel } }: BoundStudy): Markup {
  const view = dishView(antenna);
  const colour = { label: BOUND, domain: [0, extent(sigmasMm)[1]] as [number, number], scheme: 'sequential' } as const;
  const worst =
    panelCount(antenna) > 1 ? [listPanels(antenna)[panelIndex(antenna, worstPanel.ring, worstPanel.panel)]] : [];
  const marks: Marks[] = [{ look: 'named', label: 'worst panel', outlines: worst.map(border) }];
  return figure(
    view.draw('Bound on each panel’s piston', view.flat(sigmasMm), colour, { marks }),
    'Seen from the sky. The worst panel is outlined; blank is shadowed or undetermined.',
  );
}

function windowFigure({ result: { windows, results }, setup, samples }: BoundStudy): Markup {
  const x = windows.map(({ resolutionM }) => resolutionM);
  const curves: [string, keyof WindowFigures][] = [
    ['RMS panel', 'boundRmsMm'],
    ['worst panel', 'worstBoundMm'],
    ['one resolution cell', 'cellBoundMm'],
  ];
  const width = Math.min(...[samples.u, samples.v].map(extent).map(([least, greatest]) => greatest - least));
  const chart = lineChart({
    title: 'Accuracy against resolution',
    x: { label: 'Resolution, λ over the window’s width (m)', log: true },
    y: { label: BOUND, log: true },
    series: curves.flatMap(([label, name], i) => {
      const line = { x, y: windows.map((window) => window[name]), colour: PALETTE[i] };
      return [{ ...line, label }, { ...line, style: 'points' } as const];
    }),
    rules: [
      { x: wavelengthOf(setup) / width, label: 'this window' },
      { y: results[0].metrics.targetMm, label: 'target' },
    ],
  });
  return figure(
    chart,
    'The window widens to the left, at the same step and noise. Panels gain little once they are resolved, while a map’s cells shrink and grow noisier.',
  );
}

export function boundReport(study: Campaign, description?: string): string {
  const { result, setup, samples, fit, sigmasMm } = study;
  const unknowns = ['every piston', 'the overall amplitude', ...fit].join(', ');
  const y = { label: BOUND, domain: [0, 1.08 * extent(sigmasMm)[1]] as [number, number] };
  return page(
    `${result.scenario}: bound`,
    masthead(`${result.scenario}: plan and bound`, { description, warnings: result.results[0].warnings }),
    planSentences(study).map((sentence, i) => (i ? html`<p>${sentence}</p>` : html`<p><b>${sentence}</b></p>`)),
    budgetSection(study),
    section(
      'The Cramér–Rao bound',
      boundSentences(study).map((sentence) => html`<p>${sentence}</p>`),
    ),
    figureRow(sigmasMm.length > 1 && mapFigure(study), result.windows.length > 0 && windowFigure(study)),
    sigmasMm.length > 1 &&
      panelChart(setup.antenna, { title: 'Panel by panel', y, series: [{ y: sigmasMm, style: 'points' }] }),
    section('Measurement', facts([...setupFacts(setup, samples), ['Unknown together', unknowns]])),
    metricsSection(result, BOUND_METRICS),
    fitSection(result),
  );
}
