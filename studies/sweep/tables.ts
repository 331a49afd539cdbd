import { tableHeading, writeCsv } from '../../formats/csv.js';
import type { VariantValues } from '../../harness/scenario/sweep-axes.js';
import type { VariantDraws } from './collect.js';
import type { SweepResult } from './result.js';

type Row = Record<string, number | string | undefined>;

/** Rows are written in blocks, since a million would not fit in one string. */
const BLOCK = 10_000;

function tableOf(title: string, names: string[], rows: Iterable<Row>): Uint8Array {
  const textOf = (block: Row[], comments: string[] = []): string =>
    writeCsv(Object.fromEntries(names.map((name) => [name, block.map((row) => row[name])])), comments);
  const pieces = [Buffer.from(textOf([], [tableHeading(title)]))];
  const block: Row[] = [];
  const flush = (): number => pieces.push(Buffer.from(textOf(block.splice(0)).replace(/.*\n/, '')));
  for (const row of rows) if (block.push(row) === BLOCK) flush();
  flush();
  return Buffer.concat(pieces);
}

/** A key that is left out has an empty cell, so that a column of numbers stays one. */
function cellsOf(values: VariantValues): Row {
  const cell = (value: unknown): Row[string] =>
    value === null ? undefined : typeof value === 'number' || typeof value === 'string' ? value : JSON.stringify(value);
  return Object.fromEntries(Object.entries(values).map(([path, value]) => [path, cell(value)]));
}

/** One row for each variant, draw and method. `metrics` gives the order of the columns. */
export function drawsTable({ sweep, repeats }: SweepResult, cases: VariantDraws[][], metrics: string[]): Uint8Array {
  const given = new Set(cases.flat().flatMap(({ figures }) => [...figures.keys()]));
  const figures = [...new Set([...metrics.filter((name) => given.has(name)), ...given])];
  function* rows(): Generator<Row> {
    for (const methods of cases) {
      for (let draw = 0; draw < repeats; draw++) {
        for (const { variant, values, label, figures, failures } of methods) {
          const row: Row = { variant, ...cellsOf(values), draw, method: label, failure: failures.get(draw) };
          for (const [name, draws] of figures) row[name] = draws[draw];
          yield row;
        }
      }
    }
  }
  const names = ['variant', ...sweep.map(({ path }) => path), 'draw', 'method', ...figures, 'failure'];
  return tableOf('sweep draws', names, rows());
}

/** One row for each variant, method and metric. */
export function summaryTable({ sweep, results }: SweepResult): Uint8Array {
  const rows = results.flatMap(({ variant, values, label, estimates }) =>
    Object.entries(estimates).map(([metric, { draws, mean, deviation, low, high }]) => {
      const names = { variant, ...cellsOf(values), method: label, metric };
      return { ...names, n: draws, mean, sd: deviation, ci95_low: low, ci95_high: high };
    }),
  );
  const figures = ['n', 'mean', 'sd', 'ci95_low', 'ci95_high'];
  return tableOf('sweep summary', ['variant', ...sweep.map(({ path }) => path), 'method', 'metric', ...figures], rows);
}
