import { isCampaign } from '../../scoring/reflector/metrics.js';
import type { MethodResult, ScenarioResult } from '../../scoring/result.js';
import { type Content, html } from '../html.js';
import { formatNumber } from '../number-format.js';
import { note, section } from '../page.js';
import { table } from '../table.js';
import { errorsFoundIn, FOUND_ERRORS } from './found-errors.js';

const FIT = {
  order: 'Zernike order',
  worstResidualPercent: 'Residual (% of the peak)',
  reducedChiSquare: 'Reduced χ²',
};

const SCORED = {
  testTruthMm: 'Displaced panels, true mean (mm)',
  testMeanMm: 'The same, found (mm)',
  rmsUMm: 'Undisplaced panels, RMS (mm)',
  panelErrorRmsMm: 'Panel error, RMS (mm)',
  mapErrorRmsMm: 'Map error, RMS (mm)',
  errorOverBound: 'Error over bound',
  coverage: 'Coverage',
  ...FIT,
  resolutionM: 'Resolution (m)',
};

/** Where many panels have moved, what matters is the dish once they are set. */
const CAMPAIGN = {
  trueRmsBeforeMm: 'True RMS before setting (mm)',
  trueRmsAfterMm: 'True RMS after (mm)',
  trueGainBeforeDb: 'True gain before (dB)',
  trueGainAfterDb: 'True gain after (dB)',
  panelErrorRmsMm: SCORED.panelErrorRmsMm,
  errorOverBound: SCORED.errorOverBound,
  coverage: SCORED.coverage,
  ...FIT,
};

/** A solid dish is one panel, whose mean says little. */
const SOLID = {
  mapErrorRmsMm: SCORED.mapErrorRmsMm,
  mapBoundMm: 'Its bound (mm)',
  surfaceRmsMm: 'Surface RMS (mm)',
  coverage: SCORED.coverage,
  ...FIT,
  resolutionM: SCORED.resolutionM,
};

const MEASURED = {
  surfaceRmsMm: 'Surface RMS (mm)',
  weightedRmsMm: 'Weighted RMS (mm)',
  correctedRmsMm: 'RMS once set (mm)',
  gainToWinDb: 'Gain to win (dB)',
  resolutionM: 'Resolution (m)',
  snrDb: 'SNR (dB)',
  ...FIT,
};

const EXPLANATIONS: Record<string, string> = {
  trueGainAfterDb: 'After means with every panel set as the method says. Gains are relative to a perfect dish. ',
  coverage: 'Coverage is the part of the panels whose 95 % interval holds the truth. ',
  reducedChiSquare:
    'Reduced χ² is near 1 where the errors allowed for explain what is left of the data. A map allows for white noise alone in it, and is judged on what the data put outside the rim. ',
};

function foundErrorsTable(results: MethodResult[]): Content {
  const rows = errorsFoundIn(...results.map(({ metrics }) => metrics)).map((name) => [
    FOUND_ERRORS[name],
    ...results.map(({ metrics }) => formatNumber(metrics[name], 3)),
  ]);
  const columns = results.map(({ label }) => ({ heading: label, numeric: true }));
  return rows.length > 0 && [html`<h3>Errors found in the data</h3>`, table(['Error', ...columns], rows)];
}

/** The few figures that say most, one row to a method. */
export function headlineSection({ results, repeats }: ScenarioResult, scored: boolean, solid: boolean): Content {
  const shown = Object.entries(!scored ? MEASURED : solid ? SOLID : isCampaign(results) ? CAMPAIGN : SCORED).filter(
    ([name]) => results.some(({ metrics }) => name in metrics),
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
    note(
      shown.map(([name]) => EXPLANATIONS[name]),
      repeats > 1 && `Means of ${repeats} draws. The pictures and the tables of panels show the first draw.`,
    ),
    foundErrorsTable(results),
  );
}
