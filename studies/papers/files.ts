import { tableHeading, writeCsv } from '../../formats/csv.js';
import type { OutputFiles } from '../../platform/files.js';
import type { PapersStudy } from './study.js';

export const PAPERS_CREDIT =
  'Published figures are from Bolli, Mazzarella, Montisci and Serra (2008), and from the thesis of Serra (2008).';

/** Named columns from a list of rows. */
function columnsOf(rows: Record<string, number | string | undefined>[]): Parameters<typeof writeCsv>[0] {
  return Object.fromEntries(Object.keys(rows[0]).map((name) => [name, rows.map((row) => row[name])]));
}

export function papersFiles({ tables, curves }: PapersStudy): OutputFiles {
  const figures = tables.flatMap(({ name, cells }) =>
    cells
      .flat()
      .filter(({ ours }) => ours !== undefined)
      .map(({ scenario, label, metric, bolli, serra, ours }) => ({
        table: name,
        scenario,
        method: label,
        metric,
        bolli,
        serra,
        holodish: ours,
      })),
  );
  const thresholds = curves.flatMap(({ rangeM, snrDb, draws, points }) =>
    points.map((point) => ({
      range_m: rangeM,
      snr_db: snrDb,
      filter_percent: point.filterPercent,
      q_t: point.qT,
      test_mean_mm: point.testMeanMm,
      rms_u_mm: point.rmsUMm,
      harmonics: point.harmonics,
      draws,
    })),
  );
  return {
    'tables.csv': writeCsv(columnsOf(figures), [tableHeading('papers'), PAPERS_CREDIT]),
    'thresholds.csv': writeCsv(columnsOf(thresholds), [
      tableHeading('thresholds'),
      'Means over the draws. An empty range is the far field.',
    ]),
  };
}
