import { pickSamples, type Polarization, type Samples } from '../../model/samples.js';
import { extent, indicesWhere, largestMagnitude } from '../../numerics/basics/arrays.js';
import { griddingWidth } from '../../numerics/fourier/gridding-window.js';
import { type NufftPlan, planOnLattice, planScattered } from '../../numerics/fourier/nufft.js';
import { axisPosition, axisValue, findLattice, type Lattice } from '../../numerics/interpolation/lattice.js';
import { type Currents, elementCount } from '../elements.js';
import { summedTiles, termCost, type Tile } from '../tile.js';
import { compress, MOST_CELLS, offsetsFrom, planeWaves, proxyElements } from './low-rank.js';

/** The most complex values that one tile may hold for its samples, which is about 130 MB. */
const MOST_VALUES = 8e6;
/** Below this many nanoseconds, the sum is done before a skeleton could be found. */
const PLANNING_COST = 4e6;
/** Below this many samples no skeleton can pay, however many elements there are. */
const FEWEST_SAMPLES = 48;
/** A sample may stand for its lattice node only if the phase cannot tell them apart: within the tolerance over this. */
const LATTICE_MARGIN = 30;
/** Rough nanoseconds for each rank: a cell of a window, a cell of the fine grid, and another rank at one sample. */
const COST = { windowCell: 0.4, gridCell: 14, rankPair: 1.5 };
/** A grid must be small enough for this many ranks to be transformed together. */
const FEWEST_RANKS_IN_A_GROUP = 4;

/** Splits the samples into tiles, and gives each its cheapest route that meets `tolerance`. */
export function planTiles(
  currents: Currents,
  samples: Samples,
  polarization: Polarization,
  tolerance: number,
  effort: number,
): Tile[] {
  const count = elementCount(currents);
  const everything = indicesWhere(samples.u.length, () => true);
  const isTooSmall = (some: number): boolean =>
    count * some * termCost(samples) < PLANNING_COST || some < FEWEST_SAMPLES;
  if (isTooSmall(everything.length)) return summedTiles('vector', count, samples, everything, polarization);
  const proxies = { ...currents, elements: proxyElements(currents, effort) };
  const width = griddingWidth(tolerance);
  const lattice = findLattice(samples.u, samples.v, tolerance / LATTICE_MARGIN);

  function plan(indices: Int32Array): Tile[] {
    const own = indices.length === samples.u.length ? samples : pickSamples(samples, indices);
    const sumCost = count * indices.length * termCost(own);
    const bySum = (): Tile[] => summedTiles('vector', count, samples, indices, polarization);
    if (isTooSmall(indices.length)) return bySum();
    const centre = tileCentre(own, lattice);
    const lowRank = compress(proxies, own, centre, polarization, tolerance);
    if (lowRank) {
      const rank = lowRank.skeleton.rows.length;
      const { u, v } = offsetsFrom(own, centre);
      const waves = planeWaves(currents.elements, lowRank.origin);
      const plans = [planScattered(u, v, [largestMagnitude(waves.x), largestMagnitude(waves.y)], width)];
      if (lattice) plans.push(planOnLattice(u, v, [lattice.x.step, lattice.y.step], width));
      const costs = plans.map((option) => transformCost(option, rank, count, own));
      const cost = Math.min(...costs);
      const best = plans[costs.indexOf(cost)];
      if (
        FEWEST_RANKS_IN_A_GROUP * best.x.cells * best.y.cells <= MOST_CELLS &&
        2 * rank * indices.length <= MOST_VALUES
      ) {
        const route = { type: 'transform', lowRank, plan: best } as const;
        return cost < sumCost ? [{ indices, samples: own, polarization, cost, route }] : bySum();
      }
    }
    const parts = split(own, indices);
    if (parts.length < 2) return bySum();
    const tiles = parts.flatMap(plan);
    return tiles.some((tile) => tile.route.type === 'transform') ? tiles : bySum();
  }
  return plan(everything);
}

/** Rough nanoseconds. Only the choice between routes rests on it, never their accuracy. */
function transformCost(
  { width, x, y, scattered }: NufftPlan,
  rank: number,
  elements: number,
  samples: Samples,
): number {
  const gridding = COST.windowCell * width * (width + 1);
  const perSample = termCost(samples) + COST.rankPair * rank + (scattered ? gridding : 0);
  return (
    rank *
    (elements * (termCost(samples) + gridding) + COST.gridCell * x.cells * y.cells + samples.u.length * perSample)
  );
}

function tileCentre({ u, v }: Samples, lattice: Lattice | undefined): [number, number] {
  const [centreU, centreV] = [u, v].map((values, i) => {
    const [least, greatest] = extent(values);
    const axis = i ? lattice?.y : lattice?.x;
    return axis ? axisValue(axis, Math.round(axisPosition(axis, (least + greatest) / 2))) : (least + greatest) / 2;
  });
  // The middle of a box of real directions need not be one.
  return centreU ** 2 + centreV ** 2 < 1 ? [centreU, centreV] : [u[0], v[0]];
}

/** Halves a tile across its longer side. */
function split({ u, v }: Samples, indices: Int32Array): Int32Array[] {
  const [[left, right], [bottom, top]] = [extent(u), extent(v)];
  const [values, middle] = right - left >= top - bottom ? [u, (left + right) / 2] : [v, (bottom + top) / 2];
  return [true, false]
    .map((below) => indicesWhere(values.length, (i) => values[i] <= middle === below).map((i) => indices[i]))
    .filter((part) => part.length > 0);
}
