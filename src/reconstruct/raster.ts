import { rimRadius } from '../model/antenna.js';
import { InputError } from '../model/input-error.js';
import type { Samples } from '../model/samples.js';
import { wavelengthOf } from '../model/setup.js';
import { dot, extent, tabulate } from '../numerics/arrays.js';
import { solveCholesky } from '../numerics/cholesky.js';
import { type ComplexArray, complexArray } from '../numerics/complex.js';
import { type Axis, axisPosition, axisValue, findLattice, type Lattice } from '../numerics/lattice.js';
import { mergeCrowded } from '../numerics/merge-crowded.js';
import { neighbourSearch } from '../numerics/neighbours.js';
import { median } from '../numerics/statistics.js';
import { type BandLimited, bandLimitOf, correlations, factorCorrelation } from './kriging.js';
import { type Observation, oncePer } from './observation.js';

/** A regular grid in u (x) and v (y) that any well-spread sampling can be put on. */
export interface Raster extends Lattice {
  /** 1 at the nodes that the samples determine. The others stay zero. */
  measured: Uint8Array;
  /** The values at the nodes, with u varying fastest. */
  fill(values: ComplexArray): ComplexArray;
}

/** A node's value as a weighted sum of samples. */
interface Stencil {
  node: number;
  samples: Int32Array;
  weights: Float32Array;
}

/** Samples within this part of a step from a node are taken to lie on it. */
export const LATTICE_SLACK = 0.005;
const NEIGHBOURS = 48;
const NUGGET = 1e-3;
const ADVICE = 'panel-fit and sparse take any sampling';

/** The node of each sample of a lattice. */
export function nodesOfSamples({ x, y }: Lattice, { u, v }: Samples): Int32Array {
  return Int32Array.from(u, (_, i) => Math.round(axisPosition(y, v[i])) * x.count + Math.round(axisPosition(x, u[i])));
}

/** A lattice over the samples with about as many nodes, and no coarser than the aperture allows. */
function latticeOver({ u, v }: Samples, coarsest: number): Lattice {
  const [across, up] = [extent(u), extent(v)];
  const spacing = Math.sqrt((across[1] - across[0]) * (up[1] - up[0])) / (Math.sqrt(u.length) - 1);
  const axis = ([first, last]: number[]): Axis => {
    const steps = Math.ceil((last - first) / Math.min(spacing, 0.9 * coarsest) - 0.5);
    return { first, step: (last - first) / steps, count: steps + 1 };
  };
  return { x: axis(across), y: axis(up) };
}

/** About half the gap between circles or scan lines, and just under the step of an even raster. */
function crowdingRadius({ u, v }: Samples, { x, y }: Lattice): number {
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

/** The best band-limited estimate at each node that holds no sample, where the samples near it allow one. */
function krige(
  { samples, bandwidth }: BandLimited,
  { x, y }: Lattice,
  measured: Uint8Array,
  mostNoise: number,
): Stencil[] {
  if (measured.every(Boolean)) return [];
  const search = neighbourSearch(samples.u, samples.v);
  const stencils: Stencil[] = [];
  for (let node = 0; node < measured.length; node++) {
    if (measured[node]) continue;
    const [u, v] = [axisValue(x, node % x.count), axisValue(y, Math.floor(node / x.count))];
    if (search(u, v, 1, 2 * Math.max(x.step, y.step)).length === 0) continue;
    const near = search(u, v, NEIGHBOURS);
    const toNode = correlations(samples, bandwidth, near, u, v);
    const weights = solveCholesky(factorCorrelation(samples, bandwidth, near, NUGGET), toNode);
    if (dot(weights, toNode) < 0.8 || dot(weights, weights) > mostNoise) continue;
    stencils.push({ node, samples: Int32Array.from(near), weights: Float32Array.from(weights) });
  }
  return stencils;
}

export const rasterOf = oncePer((observation: Observation): Raster => {
  const { setup, samples } = observation;
  const coarsest = wavelengthOf(setup) / (2 * rimRadius(setup.antenna));
  const own = findLattice(samples.u, samples.v, LATTICE_SLACK);
  const lattice = own ?? latticeOver(samples, coarsest);
  const { x, y } = lattice;
  const tooSparse = new InputError(`these samples do not fill a window about the beam at steps below λ/D; ${ADVICE}`);
  if (!(Math.min(x.count, y.count) >= 4 && x.count * y.count <= 4 * samples.u.length)) throw tooSparse;
  if (Math.max(x.step, y.step) > coarsest * (1 + 1e-6)) {
    const step = Math.max(x.step, y.step).toPrecision(4);
    throw new InputError(
      `the step of ${step} in u or v exceeds λ/D = ${coarsest.toPrecision(4)}, so the aperture aliases; check the frequency and the diameter`,
    );
  }
  const nodes = own ? nodesOfSamples(own, samples) : new Int32Array(0);
  const counts = new Int32Array(x.count * y.count);
  for (const node of nodes) counts[node]++;
  const measured = Uint8Array.from(counts, (count) => Math.min(1, count));
  // Where samples crowd, as circles do at their centre, the nearest of them would not reach all round a node.
  const merge = own
    ? (values: Float64Array) => values
    : mergeCrowded(samples.u, samples.v, Math.min(coarsest / 2, crowdingRadius(samples, lattice)));
  const band = { ...bandLimitOf(observation), samples: { u: merge(samples.u), v: merge(samples.v) } };
  // A hole left in the main beam would ruin the image, so holes may be noisy. Nodes beyond an edge may not.
  const stencils = krige(band, lattice, measured, own ? 50 : 4);
  for (const { node } of stencils) measured[node] = 1;
  if (measured.reduce((total, flag) => total + flag, 0) < 0.55 * measured.length) throw tooSparse;
  return {
    ...lattice,
    measured,
    fill(values) {
      const [re, im] = [merge(values.re), merge(values.im)];
      const filled = complexArray(measured.length);
      for (let i = 0; i < nodes.length; i++) {
        filled.re[nodes[i]] += re[i] / counts[nodes[i]];
        filled.im[nodes[i]] += im[i] / counts[nodes[i]];
      }
      for (const { node, samples: near, weights } of stencils) {
        for (let i = 0; i < near.length; i++) {
          filled.re[node] += weights[i] * re[near[i]];
          filled.im[node] += weights[i] * im[near[i]];
        }
      }
      return filled;
    },
  };
});
