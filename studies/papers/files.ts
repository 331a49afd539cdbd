import { columnsOfRows, tableHeading, writeCsv } from '../../formats/csv.js';
import type { OutputFiles } from '../../platform/files.js';
import type { PapersStudy } from './study.js';

export const PAPERS_CREDIT =
  'Published figures are from Bolli, Mazzarella, Montisci and Serra (2008), and from the thesis of Serra (2008).';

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
    'tables.csv': writeCsv(columnsOfRows(figures), [tableHeading('papers'), PAPERS_CREDIT]),
    'thresholds.csv': writeCsv(columnsOfRows(thresholds), [
      tableHeading('thresholds'),
      'Means over the draws. An empty range is the far field.',
    ]),
  };
}
