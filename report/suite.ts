import { type Check, failuresOf, isUnchecked } from '../scoring/checks.js';
import { html, Markup } from './html.js';
import { page } from './page.js';
import { table } from './table.js';

/** One scenario of a batch. */
export interface SuiteEntry {
  name: string;
  description?: string;
  checks: Check[];
  /** Whether it was refused as bad input, and so has no report. */
  refused: boolean;
  seconds: number;
}

/** Text that stays text in XML, without the characters that XML cannot hold at all. */
function xml(text: string): string {
  return text
    .replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, ' ')
    .replace(/[<>&"'\n]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** A test suite for each scenario and a test case for each of its checks, as CI servers read them. */
export function junitXml(entries: SuiteEntry[]): string {
  const counts = (some: SuiteEntry[]): string => {
    const failed = (refused: boolean): number =>
      failuresOf(some.filter((entry) => entry.refused === refused).flatMap(({ checks }) => checks)).length;
    const skipped = some.flatMap(({ checks }) => checks).filter((check) => check.skipped).length;
    const seconds = some.reduce((total, entry) => total + entry.seconds, 0).toFixed(3);
    return `tests="${some.flatMap(({ checks }) => checks).length}" failures="${failed(false)}" errors="${failed(true)}" skipped="${skipped}" time="${seconds}"`;
  };
  const suites = entries.flatMap((entry) => {
    const tag = entry.refused ? 'error' : 'failure';
    const cases = entry.checks.map(({ name, failure, skipped }) => {
      const start = `    <testcase classname="${xml(entry.name)}" name="${xml(name)}"`;
      if (skipped) return `${start}><skipped message="${xml(skipped)}"/></testcase>`;
      return failure
        ? `${start}><${tag} message="${xml(failure.split('\n')[0])}">${xml(failure)}</${tag}></testcase>`
        : `${start}/>`;
    });
    return [`  <testsuite name="${xml(entry.name)}" ${counts([entry])}>`, ...cases, '  </testsuite>'];
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="holodish" ${counts(entries)}>`,
    ...suites,
    '</testsuites>',
    '',
  ].join('\n');
}

export function outcomeMark(checks: Check[]): Markup {
  if (failuresOf(checks).length > 0) return html`<span class="failed">failed</span>`;
  return isUnchecked(checks)
    ? html`<span class="unchecked whole">not checked</span>`
    : html`<span class="passed">passed</span>`;
}

/** A page that links every report of a batch, failures first. */
export function indexPage(entries: SuiteEntry[]): string {
  const failed = entries.filter(({ checks }) => failuresOf(checks).length > 0);
  const rows = [...failed, ...entries.filter((entry) => !failed.includes(entry))].map(
    ({ name, description, checks, refused }) => {
      const lines = [...new Set(failuresOf(checks).flatMap((failure) => failure.split('\n')))];
      const skips = checks.flatMap((check) =>
        check.skipped ? html`<div class="muted">Skipped ${check.name}: ${check.skipped}</div>` : [],
      );
      return [
        refused ? name : html`<a href="${encodeURIComponent(name)}/report.html">${name}</a>`,
        outcomeMark(checks),
        [
          lines.length
            ? lines.map((line) => html`<div>${line}</div>`)
            : html`<span class="muted">${description}</span>`,
          skips,
        ],
      ];
    },
  );
  const passed = entries.filter((entry) => !failed.includes(entry) && !isUnchecked(entry.checks)).length;
  const badge = html`<span class="badge ${failed.length ? 'failed' : passed < entries.length ? 'unchecked' : 'passed'}"
    >${passed} of ${entries.length} passed</span
  >`;
  return page(
    'Scenarios',
    html`<header>
      <h1>Scenarios</h1>
      ${badge}
    </header>`,
    table(['Scenario', 'Result', 'Notes'], rows),
  );
}
