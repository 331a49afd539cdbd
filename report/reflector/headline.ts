import type { ScenarioResult } from '../../scoring/result.js';
import { type Content, html } from '../html.js';
import { formatNumber } from '../number-format.js';
import { note, section } from '../page.js';
import { table } from '../table.js';

const SCORED = {
  testTruthMm: 'Displaced panels, true mean (mm)',
  testMeanMm: 'The same, found (mm)',
  rmsUMm: 'Undisplaced panels, RMS (mm)',
  panelErrorRmsMm: 'Panel error, RMS (mm)',
  mapErrorRmsMm: 'Map error, RMS (mm)',
  errorOverBound: 'Panel error over bound',
  resolutionM: 'Resolution (m)',
};

/** A solid dish is one panel, whose mean says little. */
const SOLID = {
  mapErrorRmsMm: SCORED.mapErrorRmsMm,
  surfaceRmsMm: 'Surface RMS (mm)',
  resolutionM: SCORED.resolutionM,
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
export function headlineSection({ results, repeats }: ScenarioResult, scored: boolean, solid: boolean): Content {
  const shown = Object.entries(!scored ? MEASURED : solid ? SOLID : SCORED).filter(([name]) =>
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
      results.map(({ label, metrics }) => [
        html`<span class="whole">${label}</span>`,
        ...shown.map(([name]) => formatNumber(metrics[name], 3)),
      ]),
    ),
    repeats > 1 && note(`Means of ${repeats} draws. The pictures and the tables of panels show the first draw.`),
  );
}
