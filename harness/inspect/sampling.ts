import { type Samples, widestSine } from '../../model/samples.js';
import { positiveAngle } from '../../numerics/basics/angles.js';
import { findLattice, type Lattice } from '../../numerics/interpolation/lattice.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { mean, median } from '../../numerics/statistics/moments.js';
import { LATTICE_SLACK } from '../../reconstruct/3-resampling/raster.js';
import { mountRaster } from './mount-raster.js';

/** The samples at one φ (a polar cut, where θ may be negative) or at one θ (a circle), in order of the other angle. */
export interface SampleRun {
  fixed: number;
  points: { angle: number; index: number }[];
}

/** The pattern that samples follow, found from their directions, since files and lost samples keep no layout. */
export type Sampling =
  | { type: 'raster'; lattice: Lattice }
  /** A raster of a mount's offsets, which is curved in u and v. */
  | { type: 'azel'; lattice: Lattice }
  | { type: 'cuts' | 'circles'; runs: SampleRun[] }
  | { type: 'scattered' };

/** Angles are the same within this many radians of φ, or this part of the widest θ. */
const SAME = 1e-4;
const FEWEST_IN_RUN = 5;
const MOST_RUNS = 720;
/** A sample within this part of the widest θ is on the axis. */
const ON_AXIS = 1e-7;
/** A gap is even if it is a whole number of its circle's usual gap, to within `slack`. `share` of all gaps must be. */
const EVEN = { slack: 0.05, share: 0.9 };
/** Symmetry alone puts 8 samples at one θ, and chance a few more. Runs this long are circles however they are spaced. */
const LONG_RUN = 24;

function latticeOf({ u, v, layout }: Samples): Lattice | undefined {
  if (layout?.type !== 'uv') return findLattice(u, v, LATTICE_SLACK);
  const axis = (values: Float64Array, count: number): Lattice['x'] => {
    const [first, last] = [values[0], values[values.length - 1]];
    return { first: Math.min(first, last), step: Math.abs(last - first) / (count - 1), count };
  };
  return { x: axis(u, layout.columns), y: axis(v, layout.rows) };
}

/** The samples off the axis in runs of one fixed angle, if those are long. `anglesOf` turns θ and φ into both angles. */
function runsOf(
  samples: Samples,
  slack: number,
  anglesOf: (theta: number, phi: number) => [fixed: number, angle: number],
): SampleRun[] | undefined {
  const { u, v } = samples;
  const near = ON_AXIS * widestSine(samples);
  const runs = new Map<number, SampleRun>();
  for (let index = 0; index < u.length; index++) {
    const sine = Math.hypot(u[index], v[index]);
    if (sine <= near) continue;
    const [fixed, angle] = anglesOf(Math.asin(sine), positiveAngle(Math.atan2(v[index], u[index]) + SAME) - SAME);
    const key = Math.round(fixed / slack);
    const run = runs.get(key) ?? runs.get(key - 1) ?? runs.get(key + 1);
    if (run) run.points.push({ angle, index });
    else runs.set(key, { fixed: Math.max(0, fixed), points: [{ angle, index }] });
    if (runs.size > Math.min(MOST_RUNS, u.length / FEWEST_IN_RUN)) return undefined;
  }
  return runs.size > 0 ? [...runs.values()].sort((a, b) => a.fixed - b.fixed) : undefined;
}

export const gapsOf = (angles: number[]): number[] => angles.slice(1).map((angle, i) => angle - angles[i]);

/** Any pattern with a square's symmetry has runs at one θ, but only circles step evenly along them. */
function areCircles(runs: SampleRun[]): boolean {
  if (mean(runs.map(({ points }) => points.length)) >= LONG_RUN) return true;
  const evenness = runs.flatMap(({ points }) => {
    const gaps = gapsOf(points.map(({ angle }) => angle).sort((a, b) => a - b));
    const usual = median(gaps);
    return gaps.map((gap) => Number(gap > usual / 2 && Math.abs(gap / usual - Math.round(gap / usual)) < EVEN.slack));
  });
  return mean(evenness) >= EVEN.share;
}

/** `elevation` is the source's, should the samples be a mount's raster. */
export function samplingOf(samples: Samples, elevation: number = 0): Sampling {
  const lattice = latticeOf(samples);
  if (lattice) return { type: 'raster', lattice };
  const offsets = mountRaster(samples, elevation);
  if (offsets) return { type: 'azel', lattice: offsets };
  const { u, v } = samples;
  const widest = widestSine(samples);
  const cuts = runsOf(samples, SAME, (theta, phi) => (phi < Math.PI - SAME ? [phi, theta] : [phi - Math.PI, -theta]));
  const rings = runsOf(samples, SAME * widest, (theta, phi) => [theta, phi]);
  const circles = rings && areCircles(rings) ? rings : undefined;
  // Cuts at even steps of θ also lie on circles. The fewer and longer runs describe them better.
  const runs = cuts && cuts.length <= (circles?.length ?? Infinity) ? cuts : circles;
  if (!runs) return { type: 'scattered' };
  const axis = runs === cuts ? u.findIndex((_, i) => Math.hypot(u[i], v[i]) <= ON_AXIS * widest) : -1;
  for (const { points } of runs) {
    if (axis >= 0) points.push({ angle: 0, index: axis });
    points.sort((a, b) => a.angle - b.angle);
  }
  return { type: runs === cuts ? 'cuts' : 'circles', runs };
}

const PROBES = 500;

/** The usual distance in (u, v) from a sample to its `nth` nearest neighbour. */
export function usualSpacing({ u, v }: Samples, nth: number): number {
  const search = neighbourSearch(u, v);
  const distances: number[] = [];
  for (let i = 0; i < u.length; i += Math.ceil(u.length / PROBES)) {
    const other = search(u[i], v[i], nth + 1).at(-1) ?? i;
    distances.push(Math.hypot(u[other] - u[i], v[other] - v[i]));
  }
  return median(distances);
}
