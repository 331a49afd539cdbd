import { InputError } from '../model/input-error.js';
import { DEGREE } from '../model/units.js';
import { TURN } from '../numerics/basics/angles.js';
import { mean, median } from '../numerics/statistics/moments.js';

/** A sample may be this share of a step from its azimuth, which is 3.6° of phase at the highest m. */
const AZIMUTH_SLACK = 0.02;
/** A gap within this share of the median is one step. Others span a missing sample. */
const STEP_SPREAD = 0.25;

const inDegrees = (angle: number): string => `${Number((angle / DEGREE).toFixed(4))}°`;

/** Groups the samples into rings, by rising z. Heights within `slack` of a ring's lowest belong to it. */
export function findRings(z: Float64Array, slack: number): number[][] {
  const rings: number[][] = [];
  for (const sample of [...z.keys()].sort((a, b) => z[a] - z[b])) {
    const ring = rings.at(-1);
    if (ring && z[sample] - z[ring[0]] <= slack) ring.push(sample);
    else rings.push([sample]);
  }
  return rings;
}

export interface Azimuths {
  count: number;
  first: number;
  /** Each sample's place in the turn. */
  places: Int32Array;
}

/** Finds the even steps of φ, from the samples of one full `ring`. Any start, direction and number of turns will do. */
export function findAzimuths(phi: Float64Array, ring: number[], lines: Int32Array): Azimuths {
  const sorted = Float64Array.from(ring, (sample) => phi[sample]).sort();
  const gaps = sorted
    .subarray(1)
    .map((angle, i) => angle - sorted[i])
    .filter((gap) => gap > 1e-9);
  if (gaps.length < 2) throw new InputError('no ring has three azimuths: the samples of a ring must share their z');
  const usual = gaps.sort()[gaps.length >> 1];
  const count = Math.max(1, Math.round(TURN / mean(gaps.filter((gap) => Math.abs(gap / usual - 1) < STEP_SPREAD))));
  const step = TURN / count;
  const offset = (angle: number, from: number): number => (angle - from) / step - Math.round((angle - from) / step);
  const first = sorted[0] + step * median(phi.map((angle) => offset(angle, sorted[0])));
  const stray = phi.findIndex((angle) => Math.abs(offset(angle, first)) > AZIMUTH_SLACK);
  const places = Int32Array.from(phi, (angle) => ((Math.round((angle - first) / step) % count) + count) % count);
  const covered = new Set(places).size;
  if (covered < count) {
    throw new InputError(
      `φ covers only ${covered} of the ${count} steps of ${inDegrees(step)} in a turn: ` +
        'the scan must go all the way round, with φ in the unit that its heading states',
    );
  }
  if (stray >= 0) {
    throw new InputError(
      `line ${lines[stray]}: φ = ${inDegrees(phi[stray])} is off the even steps of ${inDegrees(step)} from ` +
        `${inDegrees(first)}: every ring needs the same evenly spaced azimuths`,
    );
  }
  return { count, first, places };
}
