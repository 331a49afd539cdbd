// From a flat dish to the right valley. A fit to power has false minima, so a poor fit is tried again from other starts.
import { beamwidthOf } from '../../../model/setup.js';
import { dot, tabulate } from '../../../numerics/basics/arrays.js';
import { sum, mean } from '../../../numerics/statistics/moments.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { descend, type Descended } from './descent.js';
import { beamsOf, exposureOf, type Exposure } from './model.js';
import { cellsOf, totalsIn } from './noise.js';
import { type Freedom, freeUnknowns, OWN, type PowerProblem } from './problem.js';
import { finenessOf, skyOf } from './screen.js';

/** A search averages the samples in squares of this side, in λ/D, if they lie closer than the second. */
const THINNING = { side: 0.45, step: 0.35 };
/** A search weighs the maps nearly as amplitudes, down to this part of the peak. Their faint parts then count too. */
const FAINT = 0.05;
/** A search stops once a step gains less than this part of the misfit. */
const ENOUGH = 0.01;
/** The beam's place is the centroid of what lies above this part of its peak. */
const BRIGHT = 0.15;
/** With fewer terms, or with more freedom at first, the search ends in a false minimum more often. */
export const FIRST_ORDER = 3;

function forSearch(problem: PowerProblem, map: Exposure): Exposure {
  const { dish } = problem.aperture;
  let own = map;
  if (finenessOf(dish, map.samples) < THINNING.step) {
    const cells = cellsOf(map.samples, THINNING.side * beamwidthOf(dish));
    const counts = totalsIn(
      cells,
      map.power.map(() => 1),
    );
    const meanOf = (values: Float64Array): Float64Array => totalsIn(cells, values).map((total, c) => total / counts[c]);
    const samples = { u: meanOf(map.samples.u), v: meanOf(map.samples.v) };
    own = exposureOf(problem, { defocus: map.defocus, samples, power: meanOf(map.power) }, map.peak);
  }
  const sky = skyOf(own.power);
  return { ...own, trust: own.power.map((value) => 1 / Math.sqrt(Math.max(0, value - sky) + FAINT)) };
}

function centroidOf({ samples, power }: Exposure): number[] {
  const sky = skyOf(power);
  const weights = power.map((value) => Math.max(0, value - sky - BRIGHT));
  return [samples.u, samples.v].map((axis) => dot(axis, weights) / sum(weights) || 0);
}

/** A state with some surface. The power of a whole map hardly depends on that, so it gives the gain. */
function startAt(
  problem: PowerProblem,
  maps: Exposure[],
  surface: ArrayLike<number>,
  ownPointing: boolean,
): Float64Array {
  const { at, termUnits } = problem;
  const state = new Float64Array(at.end);
  state.set(surface, at.surface);
  const centroids = maps.map(centroidOf);
  for (const axis of [0, 1]) {
    const shared = mean(centroids.map((centroid) => centroid[axis]));
    state[at.terms + axis] = shared / termUnits[axis];
    if (ownPointing)
      centroids.forEach(
        (centroid, m) => (state[OWN.count * m + OWN.pointingU + axis] = (centroid[axis] - shared) / termUnits[axis]),
      );
  }
  beamsOf(problem, maps, state).forEach(({ power }, m) => {
    const [sky, measured] = [skyOf(maps[m].power), maps[m].power];
    state[OWN.count * m + OWN.gain] = Math.log(Math.max(1, sum(measured) - sky * measured.length) / sum(power));
    state[OWN.count * m + OWN.baseline] = sky;
  });
  return state;
}

/** Searches from a surface, in units of the state: first with little freedom, and then with the last. */
export type Search = (surface: ArrayLike<number>, ownPointing?: boolean) => Descended;

export function searchOver(problem: PowerProblem, given: Exposure[], firstSurface: number, last: Freedom): Search {
  const maps = given.map((map) => forSearch(problem, map));
  const stages: Freedom[] = [{ surface: firstSurface, illuminationOrder: 0, isPointingShared: true }, last];
  return (surface, ownPointing = false) => {
    let found: Descended | undefined;
    for (const stage of stages) {
      const next = descend(
        problem,
        maps,
        found ?? { state: startAt(problem, maps, surface, ownPointing) },
        freeUnknowns(problem, stage),
        ENOUGH,
      );
      found = { ...next, iterations: next.iterations + (found?.iterations ?? 0) };
    }
    return found!;
  };
}

/** Further starts end once the best valley has been reached this often, or after the second number of them. */
const STARTS = { agreeing: 3, most: 12 };
/** Searches whose misfits agree to this part have ended in one valley. */
const SAME_VALLEY = 0.05;

export interface Searched {
  best: Descended;
  starts: number;
  /** How many of the starts ended in the best valley. */
  agreeing: number;
}

/** Tries further starts. */
export function searchFurther(
  search: Search,
  first: Descended,
  surfaceFor: (start: number) => ArrayLike<number>,
): Searched {
  const found = [first];
  for (;;) {
    const best = found.reduce((a, b) => (b.misfit < (1 - SAME_VALLEY) * a.misfit ? b : a));
    const agreeing = found.filter(({ misfit }) => misfit < (1 + SAME_VALLEY) * best.misfit).length;
    if (agreeing >= STARTS.agreeing || found.length > STARTS.most) return { best, starts: found.length, agreeing };
    found.push(search(surfaceFor(found.length), found.length % 2 === 1));
  }
}

/** The standard deviation of each low Zernike term of a start, in radians. */
const START_SIZE = 1;

/** Low Zernike terms in units of the state. The first further start is flat, and differs only in its pointing. */
export function randomStart(start: number, count: number): Float64Array {
  const random = randomStream(start, 'start of a search', 0);
  return tabulate(count, () => (start > 1 ? START_SIZE * random.normal() : 0));
}
