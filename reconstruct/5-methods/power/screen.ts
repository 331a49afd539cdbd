// Samples that no beam could have given.
import { narrowestWidth, pickPowers, windowWidth, type PowerMap, type Samples } from '../../../model/samples.js';
import { type Setup, beamwidthOf } from '../../../model/setup.js';
import { largestMagnitude, pick, indicesWhere } from '../../../numerics/basics/arrays.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { median } from '../../../numerics/statistics/moments.js';

const NEIGHBOURS = 8;
/** On a raster of up to this step, in λ/D, no sample of a real beam is this many times as strong as all its neighbours. */
const PEAKED = { step: 0.65, ratio: 6 };
/** Only a spike over this part of the strongest sample could lead a search astray. */
const HARMFUL = 0.2;

function neighboursIn({ u, v }: Samples): (sample: number) => number[] {
  const search = neighbourSearch(u, v);
  return (i) => search(u[i], v[i], NEIGHBOURS + 1).filter((near) => near !== i);
}

/** The usual distance between the samples, from the area that they span, in λ/D. */
export function finenessOf(setup: Setup, samples: Samples): number {
  const side = Math.sqrt(windowWidth(samples) * narrowestWidth(samples));
  return side / (Math.sqrt(samples.u.length) - 1) / beamwidthOf(setup);
}

/** The level of the empty sky. */
export function skyOf(power: Float64Array): number {
  return power.toSorted()[Math.floor(power.length / 10)];
}

export function withoutLargeSpikes(setup: Setup, map: PowerMap): PowerMap {
  if (finenessOf(setup, map.samples) > PEAKED.step) return map;
  const sky = skyOf(map.power);
  const heights = map.power.map((value) => Math.abs(value - sky));
  const [neighbours, least] = [neighboursIn(map.samples), HARMFUL * largestMagnitude(heights)];
  const isSpike = (i: number): boolean =>
    heights[i] > least && heights[i] > PEAKED.ratio * largestMagnitude(pick(heights, neighbours(i)));
  const kept = indicesWhere(heights.length, (i) => !isSpike(i));
  return kept.length === heights.length ? map : withoutLargeSpikes(setup, pickPowers(map, kept));
}

/** Where noise is on the field, faint power has an exponential tail. One sample in a million passes this many deviations. */
const STRAY = 13;

/** The samples whose weighted residual is far beyond the noise, and far beyond those of their neighbours. */
export function straysAmong(samples: Samples, deviations: Float64Array): Int32Array {
  const sizes = deviations.map(Math.abs);
  if (largestMagnitude(sizes) <= STRAY) return new Int32Array(0);
  const neighbours = neighboursIn(samples);
  return indicesWhere(sizes.length, (i) => sizes[i] > STRAY && sizes[i] > STRAY * median(pick(sizes, neighbours(i))));
}
