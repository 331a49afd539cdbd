import type { Monitor } from '../../model/monitor.js';
import type { Samples } from '../../model/samples.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { sum } from '../../numerics/statistics/moments.js';
import { usableThreads, withPool } from '../../platform/pool.js';
import { type Batch, type ComputedField, type FieldOptions, fieldSteps } from '../../simulator/field.js';
import type { Dish } from '../../simulator/relief.js';
import { radiateTile, type Tile } from '../../simulator/tile.js';
import type { FieldTask } from './field-worker.js';

/** Nanoseconds of work beyond which threads repay their start, and the user should see progress. */
const LONG_WORK = 1e9;

const costOf = (tiles: Tile[]): number => sum(tiles.map((tile) => tile.cost));

async function radiateBatch({ currents, tiles }: Batch, monitor: Monitor): Promise<ComplexArray[]> {
  const total = costOf(tiles);
  if (total < LONG_WORK) return tiles.map((tile) => radiateTile(currents, tile));
  const threads = Math.min(usableThreads(), tiles.length);
  const summed = tiles.filter(({ route }) => route.type === 'vector');
  if (costOf(summed) >= LONG_WORK) {
    const count = sum(summed.map(({ indices }) => indices.length));
    monitor.notice(
      `No fast route meets the tolerance more cheaply for ${count} samples: summing them directly on ${threads} thread${threads > 1 ? 's' : ''}.`,
    );
  }
  let done = 0;
  const report = (tile: Tile, field: ComplexArray): ComplexArray => {
    monitor.progress('field', Math.round((100 * (done += tile.cost)) / total), 100);
    return field;
  };
  if (threads === 1) return tiles.map((tile) => report(tile, radiateTile(currents, tile)));
  const elements = new Float64Array(new SharedArrayBuffer(currents.elements.byteLength));
  elements.set(currents.elements);
  return withPool({ worker: 'field', threads }, (run: (task: FieldTask) => Promise<ComplexArray>) =>
    Promise.all(tiles.map(async (tile) => report(tile, await run({ currents: { ...currents, elements }, tile })))),
  );
}

/** The same field as `computeField` gives, to the last bit, with long work spread over the cores. */
export async function computeOnThreads(
  dish: Dish,
  samples: Samples,
  options: FieldOptions,
  monitor: Monitor,
): Promise<ComputedField> {
  const steps = fieldSteps(dish, samples, {
    ...options,
    progress: (done, total) => monitor.progress('subreflector', done, total),
  });
  let step = steps.next();
  while (!step.done) step = steps.next(await radiateBatch(step.value, monitor));
  return step.value;
}
