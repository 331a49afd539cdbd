import type { Samples } from '../../model/samples.js';
import { dot, tabulate } from '../../numerics/basics/arrays.js';
import { axisValue, type Lattice } from '../../numerics/interpolation/lattice.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { solveCholesky } from '../../numerics/linear-algebra/cholesky.js';
import { median } from '../../numerics/statistics/moments.js';
import { type BandLimited, correlations, factorCorrelation } from './kriging.js';

/** A node's value as a weighted sum of samples, the nearest first. */
export interface Stencil {
  node: number;
  samples: Int32Array;
  weights: Float32Array;
  /** The part of a band-limited field's power at the node that the sum recovers. */
  recovered: number;
}

const NEIGHBOURS = 48;
const NUGGET = 1e-3;
/** A node beyond the samples' edge is left out unless it is recovered this well, with no more than this gain in noise power. */
export const EDGE = { recovered: 0.8, noise: 4 };
/** A hole would ruin the image, so a node among the samples may be noisier. Beyond that, its weights are damped. */
const HOLE = { noise: 50, nugget: 0.03 };

/** About half the gap between circles or scan lines, and just under the step of an even raster. */
export function crowdingRadius({ u, v }: Samples, { x, y }: Lattice): number {
  const search = neighbourSearch(u, v);
  const distances = tabulate(200, (i) => {
    // An irrational stride keeps these places out of step with any pattern in the samples.
    const [atU, atV] = [x, y].map((axis, which) =>
      axisValue(axis, (axis.count - 1) * (0.2 + 0.6 * ((i * Math.sqrt(2 + which)) % 1))),
    );
    const [nearest] = search(atU, atV, 1);
    return Math.hypot(u[nearest] - atU, v[nearest] - atV);
  });
  return 2.2 * median(distances);
}

/** Whether the listed samples lie in all four quadrants about a place. */
function surround({ u, v }: Samples, near: number[], atU: number, atV: number): boolean {
  return near.reduce((seen, i) => seen | (1 << (Number(u[i] > atU) + 2 * Number(v[i] > atV))), 0) === 15;
}

/** The best band-limited estimate at each node that holds no sample, where the samples near it allow one. */
export function stencilsOf({ samples, bandwidth }: BandLimited, { x, y }: Lattice, measured: Uint8Array): Stencil[] {
  if (measured.every(Boolean)) return [];
  const search = neighbourSearch(samples.u, samples.v);
  const stencils: Stencil[] = [];
  for (let node = 0; node < measured.length; node++) {
    if (measured[node]) continue;
    const [u, v] = [axisValue(x, node % x.count), axisValue(y, Math.floor(node / x.count))];
    if (search(u, v, 1, 3 * Math.max(x.step, y.step)).length === 0) continue;
    const near = search(u, v, NEIGHBOURS);
    const toNode = correlations(samples, bandwidth, near, u, v);
    const solve = (nugget: number): Float64Array =>
      solveCholesky(factorCorrelation(samples, bandwidth, near, nugget), toNode);
    let weights = solve(NUGGET);
    if (dot(weights, toNode) < EDGE.recovered || dot(weights, weights) > EDGE.noise) {
      if (!surround(samples, near, u, v)) continue;
      if (dot(weights, weights) > HOLE.noise) weights = solve(HOLE.nugget);
    }
    const recovered = dot(weights, toNode);
    stencils.push({ node, samples: Int32Array.from(near), weights: Float32Array.from(weights), recovered });
  }
  return stencils;
}

/** The weighted sum of each stencil. */
export function applyStencils(stencils: Stencil[], values: Float64Array): Float64Array {
  return tabulate(stencils.length, (s) => {
    const { samples, weights } = stencils[s];
    let total = 0;
    for (let i = 0; i < samples.length; i++) total += weights[i] * values[samples[i]];
    return total;
  });
}
