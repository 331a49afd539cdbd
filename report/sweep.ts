import { worstCases, remarksOf } from '../studies/sweep/digest.js';
import type { Headline } from '../studies/sweep/headline.js';
import type { SweepResult } from '../studies/sweep/result.js';
import { html } from './html.js';
import { figureRow, page, section } from './page.js';
import { chartLayoutOf, metricCharts } from './sweep-curves.js';
import { meansTable } from './sweep-tables.js';
import { judgement } from './verdict.js';

const MOST_CHARTS = 12;

/** A sweep's report: one HTML document that needs no other file. `meanings` explains each metric. */
export function sweepReport(
  result: SweepResult,
  headline: Headline[],
  meanings: Record<string, string>,
  description?: string,
): string {
  const whole = chartLayoutOf(result);
  const layout = { ...whole, charts: whole.charts.slice(0, MOST_CHARTS) };
  const sentence = (name: string): string => meanings[name].replace(/\.?$/, '.');
  const charts = headline.map((one) =>
    metricCharts(one, layout, sentence(one.metric) + (one.bound ? ` Dashed: ${sentence(one.bound)}` : '')),
  );
  const notes = [
    result.repeats > 1
      ? `Each point is the mean of ${result.repeats} draws. Bands and bars are 95 % confidence intervals of the mean.`
      : 'Each point is one draw, so there are no confidence intervals.',
    whole.charts.length > MOST_CHARTS &&
      ` The first ${MOST_CHARTS} of ${whole.charts.length} charts are drawn for each metric.`,
  ];
  const metrics = headline.flatMap(({ metric, bound }) => (bound ? [metric, bound] : metric));
  const remarks = {
    method: '',
    label: '',
    metrics: {},
    fit: {},
    warnings: remarksOf(result),
    failure: result.results.find(({ failure }) => failure)?.failure,
  };
  return page(
    result.scenario,
    judgement({ ...result, results: [remarks], expectations: worstCases(result) }, description),
    charts.length > 0 &&
      section(
        'Curves',
        html`<p>${notes}</p>`,
        layout.charts.length > 1 ? charts.map((row) => figureRow(row)) : figureRow(charts),
      ),
    section('Means', meansTable(result, metrics)),
  );
}
