import { rimRadius } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import { wavelengthOf } from '../../model/setup.js';
import { extent, tabulate } from '../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray, difference, innerProduct, scaled } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { type Axis, axisPosition, axisValue, findLattice, type Lattice } from '../../numerics/interpolation/lattice.js';
import { mergeCrowded } from '../../numerics/interpolation/merge-crowded.js';
import { sum } from '../../numerics/statistics/moments.js';
import { nominalField, type Observation } from '../1-observation/observation.js';
import { bandLimitOf } from './kriging.js';
import { applyStencils, crowdingRadius, EDGE, type Stencil, stencilsOf } from './stencils.js';

/** A regular grid in u (x) and v (y) that any well-spread sampling can be put on. */
export interface Raster extends Lattice {
  /** 1 at the nodes that the samples determine. The others stay zero. */
  measured: Uint8Array;
  /** The values at the nodes, with u varying fastest. */
  fill(values: ComplexArray): ComplexArray;
}

/** Samples within this part of a step from a node are taken to lie on it. */
export const LATTICE_SLACK = 0.005;
/** A stencil that recovers less than this lies in a gap. */
const GAP = 0.99;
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

/**
 * Gives the field at the stencils' nodes. In a gap, kriging would miss part of the main beam, which outweighs all that
 * the surface adds. So it is given only what is left once the nominal field, scaled to the data, is taken out.
 */
function interpolator(
  observation: Observation,
  { x, y }: Lattice,
  stencils: Stencil[],
  merge: (values: Float64Array) => Float64Array,
): (values: ComplexArray) => ComplexArray {
  const krige = ({ re, im }: ComplexArray): ComplexArray => ({
    re: applyStencils(stencils, merge(re)),
    im: applyStencils(stencils, merge(im)),
  });
  if (stencils.every(({ recovered }) => recovered >= GAP)) return krige;
  const ranges = observation.samples.range && merge(observation.samples.range);
  const each = (valueOf: (stencil: Stencil) => number): Float64Array =>
    tabulate(stencils.length, (s) => valueOf(stencils[s]));
  const samples = {
    u: each(({ node }) => axisValue(x, node % x.count)),
    v: each(({ node }) => axisValue(y, Math.floor(node / x.count))),
    range: ranges && each(({ samples: [nearest] }) => ranges[nearest]),
  };
  const nominal = nominalField(observation);
  const missed = difference(nominalField({ ...observation, samples }), krige(nominal));
  const power = innerProduct(nominal, nominal).re;
  return (values) => {
    const { re, im } = innerProduct(nominal, values);
    return difference(krige(values), scaled(missed, { re: -re / power, im: -im / power }));
  };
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
  const stencils = stencilsOf(band, lattice, measured);
  const known = sum(measured) + stencils.filter(({ recovered }) => recovered >= EDGE.recovered).length;
  if (known < 0.55 * measured.length) throw tooSparse;
  for (const { node } of stencils) measured[node] = 1;
  const interpolate = interpolator(observation, lattice, stencils, merge);
  return {
    ...lattice,
    measured,
    fill(values) {
      const filled = complexArray(measured.length);
      for (let i = 0; i < nodes.length; i++) {
        filled.re[nodes[i]] += values.re[i] / counts[nodes[i]];
        filled.im[nodes[i]] += values.im[i] / counts[nodes[i]];
      }
      const { re, im } = interpolate(values);
      stencils.forEach(({ node }, s) => {
        filled.re[node] = re[s];
        filled.im[node] = im[s];
      });
      return filled;
    },
  };
});
