import { tallyOf } from '../scoring/checks.js';
import { EXTERNAL } from '../scoring/expectations.js';
import { ALL_CLAIMS, type Claim } from '../studies/check/claims.js';
import { failureFile } from '../studies/check/files.js';
import type { CheckResult, Finding } from '../studies/check/study.js';
import { type Content, html, Markup } from './html.js';
import { formatNumber } from './number-format.js';
import { facts, note, page, section } from './page.js';
import { outcomeMark } from './suite.js';
import { table, type TableColumn } from './table.js';
import { masthead } from './verdict.js';

function notesOf(finding: Finding): Content {
  const { description, failure, skipped, smallest } = finding;
  if (!failure) return html`<span class="muted">${skipped ? `Skipped: ${skipped}.` : description}</span>`;
  return [
    failure.split('\n').map((line) => html`<div>${line}</div>`),
    smallest && html`<a href="${failureFile(finding)}">The smallest case that fails</a>`,
  ];
}

const nameOf = ({ name }: Finding): Markup =>
  html`<span class="whole">${name.replace(/^(conformance|robust)-/, '')}</span>`;

function findingsTable(findings: Finding[]): Markup {
  return table(
    ['Check', 'Result', 'Notes'],
    findings.map((finding) => [nameOf(finding), outcomeMark([finding]), notesOf(finding)]),
  );
}

function robustnessSection(findings: Finding[]): Markup {
  const heading = (text: string): TableColumn => ({ heading: html`<span class="wrap">${text}</span>`, numeric: true });
  const micrometres = (value?: number): string => formatNumber(value && 1000 * value, 3);
  const rows = findings.map((finding) => {
    const { [EXTERNAL]: own, fft, 'panel-fit': fit } = finding.scores ?? {};
    return [
      nameOf(finding),
      outcomeMark([finding]),
      html`<b>${micrometres(own?.panelErrorRmsMm)}</b>`,
      ...[fft?.panelErrorRmsMm, fit?.panelErrorRmsMm, fft?.boundRmsMm].map(micrometres),
      ...[own, fft, fit].map((metrics) => formatNumber(metrics?.coverage && 100 * metrics.coverage, 3)),
    ];
  });
  const failed = findings.filter(({ failure }) => failure);
  return section(
    'Robustness',
    table(
      [
        'Scenario',
        'Result',
        ...['Your error', 'fft', 'panel-fit', 'Bound', 'Your coverage', 'fft', 'panel-fit'].map(heading),
      ],
      rows,
    ),
    note(
      'Errors are the RMS error of the panel means, in µm, on an 8 m dish at 24 GHz. The bound is the least that the white noise allows an unbiased method. ',
      'Coverage is the percentage of 95 % intervals that hold the truth. A scenario that the solver does not claim is scored, but not checked.',
    ),
    failed.length > 0 && findingsTable(failed),
  );
}

/** One page on how a solver fared, beside our methods and the bound. */
export function scorecard({ passed, claims, findings, seed }: CheckResult, command: string): string {
  const of = (...suites: Finding['suite'][]): Finding[] => findings.filter(({ suite }) => suites.includes(suite));
  const listed = (some: Claim[]): string => some.join(', ') || 'nothing';
  const cases = Math.max(...of('properties').map((finding) => finding.cases));
  return page(
    'Solver scorecard',
    masthead('Solver scorecard', {
      badge: html`<span class="badge ${passed ? 'passed' : 'failed'}">${tallyOf(findings)}</span>`,
    }),
    facts([
      ['Solver', command],
      ['Held to', ['a far field on a uv raster', ...claims].join(', ')],
      ['Not claimed', listed(ALL_CLAIMS.filter((claim) => !claims.includes(claim)))],
    ]),
    section('Conformance', findingsTable(of('start', 'conformance'))),
    section(
      'Properties',
      findingsTable(of('properties')),
      cases > 0 && note(`Each ran on up to ${cases} random dishes, from seed ${seed}.`),
    ),
    robustnessSection(of('robustness')),
  );
}
