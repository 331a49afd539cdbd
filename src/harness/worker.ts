// The tasks that threads take. Each has one argument and one result, both plain data.
import type { ComplexArray } from '../numerics/complex.js';
import type { Currents } from '../simulator/currents.js';
import { radiateTile, type Tile } from '../simulator/tile.js';
import type { DatasetTask } from './dataset/samples.js';
import type { SweepTask } from './sweep/draws.js';

export function radiate({ currents, tile }: { currents: Currents; tile: Tile }): ComplexArray {
  return radiateTile(currents, tile);
}

export async function sweepPart(task: SweepTask): Promise<void> {
  return (await import('./sweep/draws.js')).computeDraws(task);
}

export async function datasetPart(task: DatasetTask): Promise<void> {
  return (await import('./dataset/samples.js')).computeSamples(task);
}
