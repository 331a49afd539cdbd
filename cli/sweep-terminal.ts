import { valueText } from '../harness/scenario/sweep-axes.js';
import { meanText } from '../report/sweep-tables.js';
import { absenceOf, limitsOf } from '../scoring/checks.js';
import { verdictOf } from '../scoring/result.js';
import { shortNames, worstCases } from '../studies/sweep/digest.js';
import type { Headline } from '../studies/sweep/headline.js';
import type { SweepResult } from '../studies/sweep/result.js';
import { counted } from './study.js';
import { plainNumber, printTable } from './terminal.js';

const MOST = { rows: 40, metrics: 4 };

/** Prints a sweep's chief means, and its expectations. */
export function printSweep(result: SweepResult, headline: Headline[]): void {
  const { scenario, repeats, sweep, results, expectations } = result;
  const verdict = verdictOf(result);
  const variants = sweep.length ? `${counted(new Set(results.map(({ variant }) => variant)).size, 'variant')}, ` : '';
  const intervals = repeats > 1 ? '; means ± 95 % confidence' : '';
  console.log(`${scenario}: ${verdict} (${variants}${counted(repeats, 'draw')}${variants && ' each'}${intervals})`);
  const metrics = headline.flatMap(({ metric, bound }) => (bound ? [metric, bound] : metric)).slice(0, MOST.metrics);
  printTable([
    [...shortNames(sweep.map(({ path }) => path)), 'method', ...metrics],
    ...results
      .slice(0, MOST.rows)
      .map(({ values, label, estimates }) => [
        ...Object.values(values).map(valueText),
        label,
        ...metrics.map((metric) => meanText(estimates[metric]).replaceAll('−', '-')),
      ]),
  ]);
  if (results.length > MOST.rows) console.log(`  and ${results.length - MOST.rows} more rows in summary.csv`);
  if (expectations.length === 0) return;
  console.log('Expectations:');
  printTable(
    worstCases(result).map((one) => [
      one.passed ? 'ok' : 'FAILED',
      one.metric,
      absenceOf(one, repeats) ?? plainNumber(one.value),
      limitsOf(one),
      one.method,
    ]),
  );
}
