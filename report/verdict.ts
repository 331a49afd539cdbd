import {
  type CheckedExpectation,
  type MethodResult,
  type ScenarioResult,
  type SkippedExpectation,
  verdictOf,
} from '../scoring/result.js';
import { type Content, html, Markup } from './html.js';
import { keyInWords } from './key-words.js';
import { formatExact, formatNumber, withError } from './number-format.js';
import { section } from './page.js';
import { table, type TableColumn } from './table.js';

/** The title, whether the expectations were met, and the warnings. */
export function judgement(result: ScenarioResult, description?: string): Content {
  const { results, expectations, skipped = [] } = result;
  // A fault of the data draws the same warning from every method, and is said once.
  const warnings = [...new Set(results.flatMap((one) => one.warnings))].map((warning) => {
    const labels = results.filter((one) => one.warnings.includes(warning)).map(({ label }) => label);
    return html`${results.length > 1 && html`<b>${labels.join(', ')}:</b> `}${warning}`;
  });
  return [
    masthead(result.scenario, { badge: badge(result), description, warnings }),
    expectations.length + skipped.length > 0 && section('Expectations', expectationsTable(expectations, skipped)),
  ];
}

export function masthead(
  title: string,
  { badge, description, warnings = [] }: { badge?: Content; description?: string; warnings?: Content[] },
): Content {
  return [
    html`<header>
      <h1>${title}</h1>
      ${badge}
    </header>`,
    description && html`<p>${description}</p>`,
    warnings.length > 0 &&
      html`<ul class="warnings">
        ${warnings.map((warning) => html`<li>${warning}</li>`)}
      </ul>`,
  ];
}

/** Every metric. `meanings` explains each, and sets the order in which they are listed. */
export function metricsSection({ results, repeats }: ScenarioResult, meanings: Record<string, string>): Content {
  const metrics = metricsTable(results, meanings);
  return metrics && section('Metrics', repeats > 1 && html`<p>Each is the mean of ${repeats} draws.</p>`, metrics);
}

export function fitSection({ results }: ScenarioResult, caveat?: Content): Content {
  const terms = fitTable(results);
  return terms && section('Fitted terms', terms, caveat);
}

/** The top of a report whose metrics are few enough to come before its pictures. */
export function verdict(result: ScenarioResult, meanings: Record<string, string>, description?: string): Markup {
  return html`${judgement(result, description)}${metricsSection(result, meanings)}${fitSection(result)}`;
}

export function badge(result: Parameters<typeof verdictOf>[0]): Markup {
  const { passed, expectations, skipped } = result;
  if (verdictOf(result) === 'NOT CHECKED') return html`<span class="badge unchecked">Not checked</span>`;
  const total = expectations.length;
  if (passed && total === 0) return html`<span class="badge muted">No expectations</span>`;
  const met = expectations.filter((expectation) => expectation.passed).length;
  const [look, word] = passed ? ['passed', 'Passed'] : ['failed', 'Failed'];
  return html`<span class="badge ${look}"
    >${word}${total > 0 && `: ${met} of ${total} met`}${skipped && `, ${skipped.length} skipped`}</span
  >`;
}

function limits({ min, max }: Pick<CheckedExpectation, 'min' | 'max'>): string {
  if (min === undefined) return `≤ ${formatExact(max ?? Infinity)}`;
  return max === undefined ? `≥ ${formatExact(min)}` : `${formatExact(min)} to ${formatExact(max)}`;
}

/** The value, with more digits where rounding would put a failure on or inside its limit. */
function checkedValue({ value, min = -Infinity, max = Infinity, passed, missingDraws }: CheckedExpectation): string {
  if (missingDraws) return `absent from ${missingDraws} of the draws`;
  if (value === null || passed) return formatNumber(value);
  const outside = (rounded: number): boolean => rounded < min || rounded > max;
  return formatNumber(value, [4, 6, 9, 12].find((digits) => outside(Number(value.toPrecision(digits)))) ?? 17);
}

export function expectationsTable(expectations: CheckedExpectation[], skipped: SkippedExpectation[] = []): Markup {
  return table(
    // The result leads, since on a narrow screen the row's end may be out of sight.
    ['Result', 'Method', 'Metric', { heading: 'Value', numeric: true }, { heading: 'Limits', numeric: true }],
    [
      ...expectations.map((expectation) => [
        expectation.passed ? html`<span class="passed">met</span>` : html`<span class="failed">missed</span>`,
        expectation.method,
        html`<code>${expectation.metric}</code>`,
        checkedValue(expectation),
        limits(expectation),
      ]),
      ...skipped.map((one) => [
        html`<span class="unchecked">skipped</span>`,
        one.method,
        html`<code>${one.metric}</code><span class="muted">${one.reason}</span>`,
        null,
        limits(one),
      ]),
    ],
  );
}

const methodColumns = (results: MethodResult[]): TableColumn[] =>
  results.map(({ label }) => ({ heading: label, numeric: true }));

function metricsTable(results: MethodResult[], meanings: Record<string, string>): Content {
  const given = new Set(results.flatMap(({ metrics }) => Object.keys(metrics)));
  const names = [...new Set([...Object.keys(meanings), ...given])].filter((name) => given.has(name));
  const rows = names.map((name) => [
    html`<code>${name}</code><span class="muted">${meanings[name]}</span>`,
    ...results.map(({ metrics }) => metrics[name] ?? null),
  ]);
  return rows.length > 0 && table(['Metric', ...methodColumns(results)], rows);
}

/** The parts of each fitted term that has several. */
const PARTS: Record<string, string[] | undefined> = {
  pointingArcsec: ['along u', 'along v'],
  feedShiftMm: ['along x', 'along y', 'along z'],
  subreflectorShiftMm: ['along x', 'along y', 'along z'],
  subreflectorTiltDeg: ['about x', 'about y'],
  astigmatismMm: ['at 0°', 'at 45°'],
};

/** One row for each value, in words, with its standard deviation beside it. A part that was not fitted has no row. */
function fitTable(all: MethodResult[]): Content {
  const results = all.filter(({ fit }) => Object.keys(fit).length > 0);
  const keys = [...new Set(results.flatMap(({ fit }) => Object.keys(fit)))];
  const sigmaKeyOf = (key: string): string => key.replace(/[A-Z][a-z]*$/, 'Sigma$&');
  const rows = keys
    .filter((key) => !keys.some((other) => sigmaKeyOf(other) === key))
    .flatMap((key) => {
      const [values, sigmas] = [key, sigmaKeyOf(key)].map((name) => results.map(({ fit }) => [fit[name] ?? []].flat()));
      const count = Math.max(...values.map(({ length }) => length));
      return Array.from({ length: count }, (_, part) => part)
        .filter((part) => count === 1 || [...values, ...sigmas].some((own) => own[part]))
        .map((part) => [
          keyInWords(
            key,
            PARTS[key]?.[part] ?? (count > 1 ? `${key.startsWith('map') ? 'map ' : ''}${part + 1}` : undefined),
          ),
          ...values.map((own, i) => (own.length > 0 ? withError(own[part], sigmas[i][part]) : null)),
        ]);
    });
  return rows.length > 0 && table(['Term', ...methodColumns(results)], rows);
}
