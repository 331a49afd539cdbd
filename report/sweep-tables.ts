import { valueText } from '../harness/scenario/sweep-axes.js';
import type { MeanInterval } from '../numerics/statistics/interval.js';
import { shortNames } from '../studies/sweep/digest.js';
import type { SweepResult } from '../studies/sweep/result.js';
import { type Content, html } from './html.js';
import { formatNumber } from './number-format.js';
import { table } from './table.js';

const MOST_ROWS = 200;

/** A mean, with the half width of its confidence interval if the draws differ in the digits shown. */
export function meanText(estimate: MeanInterval | undefined): string {
  const { mean, high = mean } = estimate ?? { mean: NaN };
  return formatNumber(mean) + (high - mean > 1e-5 * Math.abs(mean) ? ` ± ${formatNumber(high - mean, 2)}` : '');
}

export function meansTable({ sweep, results }: SweepResult, metrics: string[]): Content {
  const columns = [
    ...shortNames(sweep.map(({ path }) => path)).map((name) => ({ heading: html`<code>${name}</code>` })),
    'Method',
    ...metrics.map((name) => ({ heading: html`<code>${name}</code>`, numeric: true })),
  ];
  const rows = results
    .slice(0, MOST_ROWS)
    .map(({ values, label, estimates }) => [
      ...Object.values(values).map(valueText),
      label,
      ...metrics.map((name) => meanText(estimates[name])),
    ]);
  const rest = results.length > MOST_ROWS ? `the other ${results.length - MOST_ROWS} rows and ` : '';
  return [
    table(columns, rows),
    html`<p class="muted"><code>summary.csv</code> has ${rest}every metric; <code>draws.csv</code> has every draw.</p>`,
  ];
}
