import { createRequire } from 'node:module';
import type { SingleBar } from 'cli-progress';
import type { Metrics } from '../model/metrics.js';
import type { Monitor } from '../model/monitor.js';
import { formatNumber } from '../report/number-format.js';
import { errorsFoundIn } from '../report/reflector/found-errors.js';
import { limitsOf } from '../scoring/checks.js';
import { CHIEF_METRICS } from '../scoring/reflector/metrics.js';
import type { ScenarioResult } from '../scoring/result.js';

export function warn(message: string): void {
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
      if (!said.has(message)) console.error(message);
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
        current.bar.start(total, done);
        process.once('exit', () => current?.bar?.stop());
      } else if (!process.stderr.isTTY && waited > LOG_INTERVAL) {
        console.error(`${task}: ${done} of ${total}`);
        current.since = Date.now();
      }
      current.bar?.update(done);
      if (done < total) return;
      current.bar?.stop();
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
const TRUST_METRICS = ['coverage', 'reducedChiSquare'];

function headlineOf(metrics: Metrics): string[] {
  const chief = CHIEF_METRICS.filter((name) => name in metrics);
  const names = chief.length > 1 ? chief : Object.keys(metrics);
  return [...names.slice(0, HEADLINE_METRICS), ...TRUST_METRICS.filter((name) => name in metrics)];
}

/** Prints a result's metrics against their limits, and the errors that were found in its data. */
export function printResult({ scenario, passed, repeats, results, expectations }: ScenarioResult): void {
  const verdict = !passed ? 'FAILED' : expectations.length ? 'passed' : 'done';
  console.log(`${scenario}: ${verdict}${repeats > 1 ? ` (means of ${repeats} draws)` : ''}`);
  const rows = results.flatMap(({ label, metrics, fit }) => {
    const checked = expectations.filter(({ method }) => method === label);
    const names = new Set([...(checked.length ? [] : headlineOf(metrics)), ...errorsFoundIn(metrics)]);
    for (const { metric } of checked) names.delete(metric);
    const shown = [...names].map((name) => [name, metrics[name]] as const);
    return [
      ...checked.map((one) => [label, one.metric, plainNumber(one.value), limitsOf(one), one.passed ? 'ok' : 'FAILED']),
      ...[...shown, ...Object.entries(fit)].map(([name, value]) => [label, name, plainNumber(value)]),
    ];
  });
  if (rows.length > 0)
    printTable([['method', 'metric', 'value', ...(expectations.length ? ['expected', ''] : [])], ...rows]);
  for (const { label, failure } of results) if (failure) console.log(`  ${label} FAILED: ${failure}`);
}

export function printWarnings({ scenario, results }: ScenarioResult): void {
  for (const { label, warnings } of results) for (const warning of warnings) warn(`${scenario}, ${label}: ${warning}`);
}

export function printJson(value: unknown): void {
  console.log(JSON.stringify(value, undefined, 2));
}
