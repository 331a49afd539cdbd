import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Metrics } from '../model/metrics.js';
import type { Monitor } from '../model/monitor.js';
import { groupsOf } from '../numerics/basics/groups.js';
import { formatNumber } from '../report/number-format.js';
import { errorsFoundIn } from '../report/reflector/found-errors.js';
import { absenceOf, limitsOf, skippedChecks } from '../scoring/checks.js';
import { CAMPAIGN_METRICS, CHIEF_METRICS, isCampaign } from '../scoring/reflector/metrics.js';
import { type MethodResult, type ScenarioResult, verdictOf } from '../scoring/result.js';
import { statusLine } from './status-line.js';

export function warn(message: string): void {
  statusLine.erase();
  console.error(`warning: ${message}`);
}

/** Off a terminal, a line at most this often, in milliseconds, keeps a log short. */
const LOG_INTERVAL = 10_000;
/** A task that ends sooner than this shows no bar. */
const BAR_DELAY = 400;

/** Shows notices and progress on standard error. Of tasks within tasks, the first to report holds the line. */
export function terminalMonitor(): Monitor {
  const said = new Set<string>();
  let current: { task: string; since: number; bar?: SingleBar } | undefined;
  return {
    notice(message) {
      if (said.has(message)) return;
      statusLine.erase();
      console.error(message);
      said.add(message);
    },
    progress(task, done, total) {
      current ??= { task, since: Date.now() };
      if (current.task !== task) return;
      const waited = Date.now() - current.since;
      if (process.stderr.isTTY && !current.bar && waited > BAR_DELAY) {
        const { SingleBar: Bar } = createRequire(import.meta.url)('cli-progress') as typeof import('cli-progress');
        current.bar = new Bar({
          format: `${task} {bar} {percentage} %, {eta_formatted} left`,
          clearOnComplete: true,
          linewrap: true,
        });
        statusLine.yieldToBar(true);
        current.bar.start(total, done);
        process.once('exit', () => current?.bar?.stop());
      } else if (!process.stderr.isTTY && waited > LOG_INTERVAL) {
        console.error(`${task}: ${done} of ${total}`);
        current.since = Date.now();
      }
      current.bar?.update(done);
      if (done < total) return;
      current.bar?.stop();
      if (current.bar) statusLine.yieldToBar(false);
      current = undefined;
    },
  };
}

/** A number as a terminal shows it, with a minus sign that can be pasted. */
export function plainNumber(value: number | number[] | null | undefined): string {
  return [value]
    .flat()
    .map((part) => formatNumber(part).replaceAll('−', '-'))
    .join(', ');
}

/** Prints rows as aligned columns. */
export function printTable(rows: string[][], indent: string = '  '): void {
  const widths = rows[0]?.map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  for (const row of rows)
    console.log((indent + row.map((cell, column) => cell.padEnd(widths[column])).join('  ')).trimEnd());
}

/** Without expectations, the table shows this many of each method's metrics; result.json has them all. */
const HEADLINE_METRICS = 6;

/** These say how far the others can be trusted, so they follow them whatever their number. */
const TRUST_METRICS = ['coverage', 'reducedChiSquare', 'order'];

function headlineOf(metrics: Metrics): string[] {
  const chief = CHIEF_METRICS.filter((name) => name in metrics);
  const names = chief.length > 1 ? chief : Object.keys(metrics);
  return [...names.slice(0, HEADLINE_METRICS), ...TRUST_METRICS.filter((name) => name in metrics)];
}

function campaignLine({ label, metrics }: MethodResult): string[] {
  if (!('trueRmsAfterMm' in metrics)) return [];
  const [rmsBefore, rmsAfter, gainBefore, gainAfter] = CAMPAIGN_METRICS.map((name) => plainNumber(metrics[name]));
  return [
    `Set by ${label}, the true surface goes from ${rmsBefore} to ${rmsAfter} mm RMS, and the gain from ${gainBefore} to ${gainAfter} dB.`,
  ];
}

/** Prints a result's metrics against their limits, and the errors that were found in its data. */
export function printResult(result: ScenarioResult): void {
  const { scenario, repeats, results, expectations } = result;
  console.log(`${scenario}: ${verdictOf(result)}${repeats > 1 ? ` (means of ${repeats} draws)` : ''}`);
  if (isCampaign(results)) for (const line of results.flatMap(campaignLine)) console.log(`  ${line}`);
  const rows = results.flatMap(({ label, metrics, fit }) => {
    const checked = expectations.filter(({ method }) => method === label);
    const names = new Set([...(checked.length ? [] : headlineOf(metrics)), ...errorsFoundIn(metrics)]);
    for (const { metric } of checked) names.delete(metric);
    const shown = [...names].map((name) => [name, metrics[name]] as const);
    return [
      ...checked.map((one) => [
        label,
        one.metric,
        absenceOf(one, repeats) ?? plainNumber(one.value),
        limitsOf(one),
        one.passed ? 'ok' : 'FAILED',
      ]),
      ...[...shown, ...Object.entries(fit)].map(([name, value]) => [label, name, plainNumber(value)]),
    ];
  });
  if (rows.length > 0)
    printTable([['method', 'metric', 'value', ...(expectations.length ? ['expected', ''] : [])], ...rows]);
  for (const { label, failure } of results) if (failure) console.log(`  ${label} FAILED: ${failure}`);
}

export function warnOfSkipped(result: ScenarioResult): void {
  for (const alike of groupsOf(skippedChecks(result), ({ skipped }) => skipped!))
    warn(`${result.scenario}: skipped ${alike.map(({ name }) => name).join(', ')}: ${alike[0].skipped}`);
}

export function printWarnings(result: ScenarioResult): void {
  for (const { label, warnings } of result.results)
    for (const warning of warnings) warn(`${result.scenario}, ${label}: ${warning}`);
  warnOfSkipped(result);
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}
