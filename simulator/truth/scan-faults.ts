// Faults that strike single samples or whole rows of a scan.
import { InputError } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import { type ScanRow, scanRows } from '../../model/scan.js';
import type { DeadRowsError, Measurement, SpikesError } from '../../model/scenario.generated.js';
import { fromDb } from '../../model/units.js';
import { TURN } from '../../numerics/basics/angles.js';
import { indicesWhere } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { type RandomStream, randomStream } from '../../numerics/statistics/random.js';

/** `count` different items, by the first steps of a Fisher–Yates shuffle, so that a greater count keeps the earlier ones. */
function drawFrom(items: ArrayLike<number>, count: number, random: RandomStream): number[] {
  const pool = Int32Array.from(items);
  for (let i = 0; i < count; i++) {
    const other = i + Math.floor(random.uniform() * (pool.length - i));
    [pool[i], pool[other]] = [pool[other], pool[i]];
  }
  return Array.from(pool.subarray(0, count));
}

/** The indices of the samples that spikes strike in one draw. Visits to the axis are spared. */
export function spikedSamples({ u, boresight }: Samples, { count, seed = 0 }: SpikesError, draw: number): number[] {
  const map = indicesWhere(u.length, (i) => !boresight?.[i]);
  if (count > map.length)
    throw new InputError(`count: expected at most the map's ${map.length} samples, found ${count}`);
  return drawFrom(map, count, randomStream(seed, 'spikes', draw));
}

export function addSpikes(
  components: ComplexArray[],
  samples: Samples,
  spikes: SpikesError,
  { peak, draw }: { peak: number; draw: number },
): void {
  const size = peak * fromDb(spikes.levelDb);
  const struck = spikedSamples(samples, spikes, draw);
  const random = randomStream(spikes.seed ?? 0, 'spike phases', draw);
  for (const { re, im } of components) {
    for (const i of struck) {
      const phase = TURN * random.uniform();
      re[i] += size * Math.cos(phase);
      im[i] += size * Math.sin(phase);
    }
  }
}

/** The rows that have no signal in one draw. */
export function deadRowsOf(measurement: Measurement, dead: DeadRowsError, draw: number): ScanRow[] {
  const { count, rows: listed, seed = 0 } = dead;
  if ((count === undefined) === (listed === undefined)) throw new InputError('expected either count or rows');
  const { rows } = scanRows(measurement);
  const beyond = listed?.find((row) => row > rows.length);
  if (beyond) throw new InputError(`row ${beyond} does not exist: expected 1 to ${rows.length}`);
  if ((count ?? new Set(listed).size) >= rows.length)
    throw new InputError(`no row would be left: expected fewer than the scan's ${rows.length}`);
  const indices =
    listed?.map((row) => row - 1) ?? drawFrom([...rows.keys()], count!, randomStream(seed, 'dead rows', draw));
  return indices.map((row) => rows[row]);
}

export function silenceRows(components: ComplexArray[], rows: ScanRow[]): void {
  for (const part of components.flatMap(({ re, im }) => [re, im])) {
    for (const { start, count } of rows) part.fill(0, start, start + count);
  }
}
