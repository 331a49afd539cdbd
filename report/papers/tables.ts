import type { ComparedFigure, Comparison } from '../../studies/papers/comparison.js';
import { PAPERS_CREDIT } from '../../studies/papers/files.js';
import type { PapersStudy } from '../../studies/papers/study.js';
import { formatNumber } from '../number-format.js';

/** A table in words. Each cell has the published figures, and then ours. */
export interface WordedTable {
  title: string;
  credit: string;
  headings: string[];
  rows: { heading: string; cells: { published: string; ours?: string }[] }[];
}

/** To about the digits that the papers print. */
function ourFigure({ metric, ours, serra = '' }: ComparedFigure): string | undefined {
  if (ours === undefined) return undefined;
  if (metric === 'harmonics' || metric === 'singularValues') return ours.toFixed(0);
  if (metric === 'qT') return formatNumber(ours, 3);
  return ours.toFixed(
    metric === 'resolutionM' ? 2 : ours < 0.01 || /\.\d{4}/.test(serra) || metric === 'testBoundMm' ? 4 : 3,
  );
}

export function worded({ title, credit, corner, rows, columns, cells }: Comparison): WordedTable {
  const wordedCell = (cell: ComparedFigure, column: number): WordedTable['rows'][0]['cells'][0] => {
    const papers = (['bolli', 'serra'] as const).filter((paper) => columns[column][paper]);
    const figures = cell.ours === undefined && !cell.serra ? [] : papers.map((paper) => `${cell[paper] ?? '–'} / `);
    return { published: figures.join(''), ours: ourFigure(cell) };
  };
  return {
    title,
    credit,
    headings: [corner, ...columns.map(({ heading }) => heading)],
    rows: rows.map(({ heading }, r) => ({ heading, cells: cells[r].map(wordedCell) })),
  };
}

/** How to read the tables, a sentence to a line. */
export function tableKey({ scenarios }: PapersStudy): string[] {
  const draws = Math.max(...scenarios.map(({ repeats }) => repeats));
  return [
    PAPERS_CREDIT,
    'A cell reads Bolli / Serra / holodish, or Serra / holodish. Lengths are in mm unless stated.',
    `With noise, a published figure is one draw, and ours is ${draws > 1 ? `the mean of ${draws}` : 'one too'}.`,
    "The bound is the Cramér–Rao bound on the test panel's piston.",
  ];
}

function markdownTable({ title, credit, headings, rows }: WordedTable): string {
  const lines = [
    headings,
    ...rows.map(({ heading, cells }) => [
      heading,
      ...cells.map(({ published, ours }) => published + (ours ? `**${ours}**` : '–')),
    ]),
  ];
  const widths = headings.map((_, column) => Math.max(3, ...lines.map((line) => line[column].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  const padded = lines.map((line) => `| ${line.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`);
  return `**${title}** (${credit})\n\n${padded.join('\n')}`;
}

export function papersMarkdown(study: PapersStudy): string {
  return `${[tableKey(study).join('\n'), ...study.tables.map(worded).map(markdownTable)].join('\n\n')}\n`;
}
