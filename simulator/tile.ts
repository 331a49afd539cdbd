import { pickSamples, type Polarization, type Samples } from '../model/samples.js';
import { complexArray, type ComplexArray } from '../numerics/basics/complex.js';
import type { NufftPlan } from '../numerics/fourier/nufft.js';
import type { Currents } from './elements.js';
import { type LowRank, lowRankSum } from './fast/low-rank.js';
import { vectorSum } from './fast/vector-sum.js';
import { plainSum } from './plain-sum.js';

/** How many times slower the plain sum is than the same in SIMD. */
const PLAIN_SLOWDOWN = 8;
/** In nanoseconds. */
const COST_OF_A_TILE = 2.5e8;
const FEWEST_SAMPLES = 16;

/** A share of a map and the way to compute it. It is plain data, so another thread can take it. */
export interface Tile {
  /** The places of its samples in the whole map. */
  indices: Int32Array;
  samples: Samples;
  polarization: Polarization;
  /** Rough nanoseconds of work. */
  cost: number;
  route: { type: 'plain' | 'vector' } | { type: 'transform'; lowRank: LowRank; plan: NufftPlan };
}

/** Rough nanoseconds for one element at one sample, in SIMD. */
export function termCost({ range }: Samples): number {
  return range ? 8 : 4;
}

/** Tiles of about a quarter of a second each, so that threads share a long sum evenly and its progress shows. */
export function summedTiles(
  type: 'plain' | 'vector',
  elements: number,
  samples: Samples,
  indices: Int32Array,
  polarization: Polarization,
): Tile[] {
  const perSample = elements * termCost(samples) * (type === 'plain' ? PLAIN_SLOWDOWN : 1);
  const size = Math.max(FEWEST_SAMPLES, Math.ceil(COST_OF_A_TILE / perSample));
  if (indices.length === samples.u.length && indices.length <= size) {
    return [{ indices, samples, polarization, cost: perSample * indices.length, route: { type } }];
  }
  return Array.from({ length: Math.ceil(indices.length / size) }, (_, i) => {
    const own = indices.slice(i * size, (i + 1) * size);
    return {
      indices: own,
      samples: pickSamples(samples, own),
      polarization,
      cost: perSample * own.length,
      route: { type },
    };
  });
}

export function radiateTile(currents: Currents, { samples, polarization, route }: Tile): ComplexArray {
  if (route.type === 'transform') return lowRankSum(currents, samples, polarization, route.lowRank, route.plan);
  return (route.type === 'plain' ? plainSum : vectorSum)(currents, samples, polarization);
}

/** Puts the fields of the tiles of one polarisation in their places. */
export function assembleTiles(
  samples: Samples,
  tiles: Tile[],
  parts: ComplexArray[],
  polarization: Polarization,
): ComplexArray {
  const field = complexArray(samples.u.length);
  tiles.forEach((tile, t) => {
    if (tile.polarization !== polarization) return;
    tile.indices.forEach((place, i) => {
      field.re[place] = parts[t].re[i];
      field.im[place] = parts[t].im[i];
    });
  });
  return field;
}

/** The field of some tiles, computed on this thread. */
export function radiateHere(
  currents: Currents,
  samples: Samples,
  tiles: Tile[],
  polarization: Polarization,
): ComplexArray {
  return assembleTiles(
    samples,
    tiles,
    tiles.map((tile) => radiateTile(currents, tile)),
    polarization,
  );
}
