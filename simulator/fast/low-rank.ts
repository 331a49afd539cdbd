// Within a tile of directions, each element's field is a plane wave in (u, v) times a remainder that is smooth in both
// the element and the sample, and so has low rank. A skeleton of the remainder turns the sum over elements into one
// non-uniform FFT per rank. Range, polarisation and deformation all live in the remainder: none needs its own code.
import { pickSamples, type Polarization, type Samples } from '../../model/samples.js';
import { extent, indicesWhere, pick } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { nufft, type NufftPlan } from '../../numerics/fourier/nufft.js';
import { coveringSubset, extremeIndices } from '../../numerics/interpolation/covering-subset.js';
import { combineThrough, findSkeleton, type Skeleton } from '../../numerics/linear-algebra/skeleton.js';
import { scratch, withScratch } from '../../numerics/wasm/kernels.js';
import type { Scratch } from '../../numerics/wasm/signatures.js';
import { type Currents, ELEMENT } from '../elements.js';
import { packSources, packTargets, type PlaneWaves, termsAt } from './packing.js';

/** The direction and inverse range, in wavelengths, about which the phase is linearised. */
export interface PhaseOrigin {
  centre: [number, number];
  nearness: number;
  /** The middle of the elements' plane waves, which is taken out to keep the transform small. */
  middle: [number, number];
}

export interface LowRank {
  origin: PhaseOrigin;
  skeleton: Skeleton;
  /** The skeleton's own elements, with unit moments, and its own samples. */
  elements: Float64Array;
  samples: Samples;
}

const MOST_RANK = 64;
/** The elements and the samples in which a skeleton is looked for: the side of a grid over them, and how many more. */
const PROXY_ELEMENTS = { side: 13, extra: 64, growthPerEffort: 4 };
/** A varying range is a third dimension, which the grid does not cover. */
const PROXY_SAMPLES = { side: 11, extra: 32, extraIfRangeVaries: 256 };
/** The ranks are transformed in groups of about this many grid values, which is 50 MB. */
export const MOST_CELLS = 3e6;
/** Every group walks through all the elements, so where those are very many, it may take as much memory as they do. */
const CELLS_PER_ELEMENT = 5;

/** The gradient of each element's phase over u and v, in turns. */
export function planeWaves(elements: Float64Array, { centre: [u, v], nearness, middle }: PhaseOrigin): PlaneWaves {
  const w = Math.sqrt(1 - u * u - v * v);
  const waves = { x: new Float64Array(elements.length / ELEMENT), y: new Float64Array(elements.length / ELEMENT) };
  for (let i = 0, at = 0; at < elements.length; i++, at += ELEMENT) {
    const x = elements[at];
    const y = elements[at + 1];
    const z = elements[at + 2];
    // r/R, the distance from the pivot over that from the element.
    const scale = 1 / Math.sqrt(1 - nearness * (2 * (x * u + y * v + z * w) - nearness * (x * x + y * y + z * z)));
    waves.x[i] = scale * (x - (z * u) / w) - middle[0];
    waves.y[i] = scale * (y - (z * v) / w) - middle[1];
  }
  return waves;
}

/** The chosen elements with their moments scaled to 1, so that a faint one counts as much as a strong one. */
function unitElements(elements: Float64Array, indices: number[]): Float64Array {
  const picked = new Float64Array(ELEMENT * indices.length);
  indices.forEach((index, i) => {
    const from = ELEMENT * index;
    let power = 0;
    for (let part = 3; part < ELEMENT; part++) power += elements[from + part] ** 2;
    const scale = 1 / (Math.sqrt(power) || 1);
    for (let part = 0; part < ELEMENT; part++)
      picked[ELEMENT * i + part] = elements[from + part] * (part < 3 ? 1 : scale);
  });
  return picked;
}

/** A few hundred elements that stand for all in the search for a skeleton. A higher `effort` takes more. */
export function proxyElements({ elements }: Currents, effort: number): Float64Array {
  const count = elements.length / ELEMENT;
  const [x, y, z] = [new Float64Array(count), new Float64Array(count), new Float64Array(count)];
  for (let i = 0; i < count; i++) {
    x[i] = elements[ELEMENT * i];
    y[i] = elements[ELEMENT * i + 1];
    z[i] = elements[ELEMENT * i + 2];
  }
  const { side, extra, growthPerEffort } = PROXY_ELEMENTS;
  return unitElements(elements, [
    ...coveringSubset(x, y, side, extra * growthPerEffort ** effort),
    ...extremeIndices(z),
  ]);
}

/** The skeleton of a tile's remainder, or nothing where its rank is too high. */
export function compress(
  proxies: Currents,
  samples: Samples,
  centre: [number, number],
  polarization: Polarization,
  tolerance: number,
): LowRank | undefined {
  const { elements, wavelength } = proxies;
  const [nearest, farthest] = samples.range ? extent(samples.range) : [Infinity, Infinity];
  const origin: PhaseOrigin = { centre, nearness: (wavelength / nearest + wavelength / farthest) / 2, middle: [0, 0] };
  const { x, y } = planeWaves(elements, origin);
  const middleOf = (values: Float64Array): number => extent(values).reduce((least, greatest) => (least + greatest) / 2);
  origin.middle = [middleOf(x), middleOf(y)];
  const varies = samples.range && nearest < farthest;
  const chosen = [
    ...coveringSubset(
      samples.u,
      samples.v,
      PROXY_SAMPLES.side,
      varies ? PROXY_SAMPLES.extraIfRangeVaries : PROXY_SAMPLES.extra,
    ),
    ...extremeIndices(samples.range ?? samples.u),
  ];
  const skeleton = withScratch(() => {
    const sources = packSources(elements, planeWaves(elements, origin));
    const targets = packTargets(pickSamples(samples, chosen), wavelength, polarization, centre);
    return findSkeleton(termsAt(sources, targets, 'source'), chosen.length, tolerance, MOST_RANK);
  });
  if (!skeleton?.rows.length) return undefined;
  const own = pickSamples(samples, pick(chosen, skeleton.columns));
  return { origin, skeleton, elements: unitElements(elements, skeleton.rows), samples: own };
}

export function offsetsFrom(
  { u, v }: Samples,
  [centreU, centreV]: [number, number],
): { u: Float64Array; v: Float64Array } {
  return { u: u.map((value) => value - centreU), v: v.map((value) => value - centreV) };
}

/** Copies runs of `run` values to places `stride` apart. */
function interleaveGroup(values: Float64Array, run: number, into: Float64Array, stride: number): void {
  for (let from = 0, to = 0; from < values.length; to += stride - run) {
    for (let i = 0; i < run; i++) into[to++] = values[from++];
  }
}

export function lowRankSum(
  { elements, wavelength }: Currents,
  samples: Samples,
  polarization: Polarization,
  lowRank: LowRank,
  plan: NufftPlan,
): ComplexArray {
  const { origin, skeleton } = lowRank;
  const rank = skeleton.rows.length;
  return withScratch(() => {
    const { x, y } = planeWaves(elements, origin);
    const offsets = offsetsFrom(samples, origin.centre);
    const transforms = scratch(2 * rank * offsets.u.length);
    const groups = Math.ceil((rank * plan.x.cells * plan.y.cells) / Math.max(MOST_CELLS, CELLS_PER_ELEMENT * x.length));
    for (let group = 0; group < groups; group++) {
      const ranks = indicesWhere(rank, (i) => Math.floor((i * groups) / rank) === group);
      withScratch(() => {
        const targets = packTargets(pickSamples(lowRank.samples, ranks), wavelength, polarization, origin.centre);
        const strengths = (first: number, count: number, into: Scratch): void => {
          const batch = elements.subarray(ELEMENT * first, ELEMENT * (first + count));
          const waves = { x: x.subarray(first), y: y.subarray(first) };
          withScratch(() => termsAt(packSources(batch, waves), targets, 'source', into));
        };
        interleaveGroup(
          nufft(plan, { x, y, strengths }, offsets, ranks.length),
          2 * ranks.length,
          transforms.subarray(2 * ranks[0]),
          2 * rank,
        );
      });
    }
    const ownSources = packSources(lowRank.elements, planeWaves(lowRank.elements, origin));
    const remainders = termsAt(ownSources, packTargets(samples, wavelength, polarization, origin.centre), 'target');
    return combineThrough(skeleton, transforms, remainders, rank + (rank % 2));
  });
}
