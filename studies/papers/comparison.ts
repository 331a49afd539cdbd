import type { ScenarioResult } from '../../scoring/result.js';
import { PUBLISHED, type PublishedTable, type FigureSource } from './published.js';

/** One of our figures beside the published ones, which are given as printed. */
export interface ComparedFigure extends Required<FigureSource> {
  bolli?: string;
  serra?: string;
  /** Absent where the method has no such figure. */
  ours?: number;
}

export interface Comparison extends PublishedTable {
  /** By row, then by column. */
  cells: ComparedFigure[][];
}

export function compareWithPapers(results: ScenarioResult[]): Comparison[] {
  return PUBLISHED.map((table) => {
    const cells = table.rows.map((row, r) =>
      table.columns.map((column): ComparedFigure => {
        const { scenario = '', label = '', metric = '' } = { ...row, ...column };
        const method = results
          .find((result) => result.scenario === scenario)
          ?.results.find((one) => one.label === label);
        if (!method) throw new Error(`the shipped scenario ${scenario} runs no method ${label}`);
        const [bolli, serra] = [column.bolli, column.serra]
          .map((figures) => figures?.split(' ')[r])
          .map((figure) => (figure === '-' ? undefined : figure));
        return { scenario, label, metric, bolli, serra, ours: method.metrics[metric] };
      }),
    );
    return { ...table, cells };
  });
}
