import type { PapersStudy, ThresholdCurve } from '../../studies/papers/study.js';
import { type Content, html } from '../html.js';
import { lineChart, PALETTE } from '../line-chart.js';
import { figure, figureRow, note, page, section } from '../page.js';
import { table } from '../table.js';
import { badge, expectationsTable, masthead } from '../verdict.js';
import { tableKey, worded, type WordedTable } from './tables.js';

const TITLE = 'The Noto papers, reproduced';
/** The thresholds of the filter that the published tables use, in per cent. */
const PUBLISHED_THRESHOLD = { far: 65, at700m: 55 };

function tableSection({ title, credit, headings: [corner, ...headings], rows }: WordedTable): Content {
  return section(
    title,
    table(
      [corner, ...headings.map((heading) => ({ heading, numeric: true }))],
      rows.map(({ heading, cells }) => [
        heading,
        ...cells.map(({ published, ours = '–' }) => html`${published}<b>${ours}</b>`),
      ]),
    ),
    note(`${credit}.`),
  );
}

function curveFigures(curves: ThresholdCurve[], place: string, chosen: number): Content {
  const chart = (title: string, label: string, metric: 'qT' | 'testMeanMm'): Content =>
    lineChart({
      title: `${title}, ${place}`,
      x: { label: 'Threshold of the filter (%); 100 keeps every harmonic' },
      y: {
        label,
        domain: [0, 1.18 * Math.max(...curves.flatMap(({ points }) => points.map((point) => point[metric])))],
      },
      series: curves.flatMap(({ snrDb, points }, i) => {
        const line = {
          x: points.map(({ filterPercent }) => filterPercent),
          y: points.map((point) => point[metric]),
          colour: PALETTE[i],
        };
        return [{ ...line, label: `${snrDb} dB` }, { ...line, style: 'points' } as const];
      }),
      rules: [{ x: chosen, label: 'published choice' }],
    });
  return figureRow(
    figure(chart('Q_T', 'Q_T', 'qT')),
    figure(chart('Test panel', 'Mean (mm), of a true 0.2', 'testMeanMm')),
  );
}

export function papersReport(study: PapersStudy): string {
  const { scenarios, curves, tables, passed } = study;
  const expectations = scenarios.flatMap(({ scenario, expectations }) =>
    expectations.map((expectation) => ({ ...expectation, method: `${scenario}, ${expectation.method}` })),
  );
  const warnings = scenarios.flatMap(({ scenario, results }) =>
    results.flatMap(({ label, warnings }) => warnings.map((warning) => `${scenario}, ${label}: ${warning}`)),
  );
  return page(
    TITLE,
    masthead(TITLE, {
      badge: badge({ results: [], passed, expectations }),
      description: tableKey(study).join(' '),
      warnings,
    }),
    tables.map(worded).map(tableSection),
    section(
      'The threshold of the harmonic filter',
      curveFigures(
        curves.filter(({ rangeM }) => !rangeM),
        'far field',
        PUBLISHED_THRESHOLD.far,
      ),
      curveFigures(
        curves.filter(({ rangeM }) => rangeM),
        '700 m',
        PUBLISHED_THRESHOLD.at700m,
      ),
      note(`Means over the same ${curves[0].draws} draws at every threshold.`),
    ),
    section('Expectations', expectationsTable(expectations)),
  );
}
