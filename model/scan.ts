// The order in which a grid's samples are taken, and the visits to the axis between its rows.
import { tabulate } from '../numerics/basics/arrays.js';
import { type GridRow, gridRows, limitSamples, samplesOf, withRange } from './grids.js';
import { within } from './input-error.js';
import type { Samples } from './samples.js';
import type { Measurement } from './scenario.generated.js';

/** A row as it is taken. */
export interface ScanRow extends GridRow {
  /** The index of its first sample, in the scan. */
  start: number;
}

/** The rows in the order of the scan, and its length. Every sample outside them is a visit to the axis. */
export function scanRows({ grid, scan, boresight }: Measurement): { rows: ScanRow[]; total: number } {
  const visit = boresight ? (boresight.samples ?? 1) : 0;
  let next = 0;
  const rows = gridRows(grid).map(({ count, directionAt }, row): ScanRow => {
    if (boresight && row % boresight.everyRows === 0) next += visit;
    const start = next;
    next += count;
    const isBackward = scan?.alternate && row % 2 === 1;
    return { start, count, directionAt: isBackward ? (steps) => directionAt(count - 1 - steps) : directionAt };
  });
  limitSamples(next + visit);
  return { rows, total: next + visit };
}

/** The directions of a scan whose antenna trails by `lag` steps along each row. */
export function scanDirections(measurement: Measurement, lag: number): Samples {
  const { rows, total } = scanRows(measurement);
  const [u, v] = [new Float64Array(total), new Float64Array(total)];
  for (const { start, count, directionAt } of rows) {
    for (let i = 0; i < count; i++) [u[start + i], v[start + i]] = directionAt(i - lag);
  }
  return { u, v };
}

/** The samples that a measurement plans, in the order in which they are taken. Their `time` counts them. */
export function scanSamples(measurement: Measurement): Samples {
  const { scan, boresight } = measurement;
  const map = within('measurement.grid', () => samplesOf(measurement));
  if (!scan?.alternate && !boresight) return map;
  return within(boresight ? 'measurement.boresight' : 'measurement.scan', () => {
    const { rows, total } = scanRows(measurement);
    const visits = new Float64Array(total).fill(1);
    for (const { start, count } of rows) visits.fill(0, start, start + count);
    const marks = { time: tabulate(total, (i) => i), ...(boresight && { boresight: visits }) };
    return withRange({ ...scanDirections(measurement, 0), ...marks }, measurement);
  });
}
