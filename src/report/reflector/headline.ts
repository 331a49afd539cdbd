import type { ScenarioResult } from '../../harness/result.js';
import { type Content, html } from '../html.js';
import { formatNumber } from '../number-format.js';
import { note, section } from '../page.js';
import { table } from '../table.js';

const SCORED = {
  testMeanMm: 'Displaced panels, mean (mm)',
  rmsUMm: 'Elsewhere, RMS (mm)',
  panelErrorRmsMm: 'Panel error, RMS (mm)',
  mapErrorRmsMm: 'Map error, RMS (mm)',
  errorOverBound: 'Panel error over bound',
  resolutionM: 'Resolution (m)',
};

const MEASURED = {
  surfaceRmsMm: 'Surface RMS (mm)',
  weightedRmsMm: 'Weighted RMS (mm)',
  correctedRmsMm: 'RMS once set (mm)',
  gainToWinDb: 'Gain to win (dB)',
  resolutionM: 'Resolution (m)',
  snrDb: 'SNR (dB)',
};

/** The few figures that say most, one row to a method. */
export function headlineSection({ results, repeats }: ScenarioResult, scored: boolean): Content {
  const shown = Object.entries(scored ? SCORED : MEASURED).filter(([name]) =>
    results.some(({ metrics }) => name in metrics),
  );
  if (shown.length === 0) return undefined;
  return section(
    'Summary',
    table(
      [
        'Method',
        ...shown.map(([, heading]) => ({ heading: html`<span class="wrap">${heading}</span>`, numeric: true })),
      ],
      results.map(({ label, metrics }) => [label, ...shown.map(([name]) => formatNumber(metrics[name], 3))]),
    ),
    repeats > 1 && note(`Means of ${repeats} draws. The pictures and the tables of panels show the first draw.`),
  );
}
