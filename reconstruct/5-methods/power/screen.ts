// Samples that no beam could have given.
import { narrowestWidth, pickPowers, windowWidth, type PowerMap, type Samples } from '../../../model/samples.js';
import { type Setup, beamwidthOf } from '../../../model/setup.js';
import { largestMagnitude, pick, indicesWhere, extent, dot } from '../../../numerics/basics/arrays.js';
import { neighbourSearch } from '../../../numerics/interpolation/neighbours.js';
import { mean, median, sum, weightedMoments } from '../../../numerics/statistics/moments.js';
import { scanOrderOf } from '../../2-calibration/scan-order.js';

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

function withoutLargeSpikes(map: PowerMap): PowerMap {
  const sky = skyOf(map.power);
  const heights = map.power.map((value) => Math.abs(value - sky));
  const [neighbours, least] = [neighboursIn(map.samples), HARMFUL * largestMagnitude(heights)];
  const isSpike = (i: number): boolean =>
    heights[i] > least && heights[i] > PEAKED.ratio * largestMagnitude(pick(heights, neighbours(i)));
  const kept = indicesWhere(heights.length, (i) => !isSpike(i));
  return kept.length === heights.length ? map : withoutLargeSpikes(pickPowers(map, kept));
}

/** Where noise is on the field, faint power has an exponential tail. One sample in a million passes this many deviations. */
const STRAY = 13;

/** The samples whose residual is far beyond the noise, and far beyond those of their neighbours. */
export function straysAmong(samples: Samples, residual: Float64Array, trust: Float64Array): Int32Array {
  const suspects = indicesWhere(trust.length, (i) => Math.abs(residual[i]) * trust[i] > STRAY);
  if (suspects.length === 0) return suspects;
  const neighbours = neighboursIn(samples);
  return suspects.filter((i) => Math.abs(residual[i]) > STRAY * median(pick(residual, neighbours(i)).map(Math.abs)));
}

/** A row is dead if it holds under this part of the power of some row on each side, within this many rows. */
const DEAD = { share: 0.15, reach: 3 };
const FEWEST_IN_A_ROW = 10;
/** The rows beside it must hold this part of the strongest row's power, or noise could decide. */
const TELLING = 0.03;

/** A beam has nulls at points and along curves, but the total along a straight row across it changes slowly. */
function withoutDeadRows(map: PowerMap): PowerMap {
  const [{ rows }, sky] = [scanOrderOf(map.samples), skyOf(map.power)];
  const totals = rows.map(({ samples }) => mean(pick(map.power, samples)) - sky);
  const least = TELLING * extent(totals)[1];
  const usualLength = median(rows.map(({ samples }) => samples.length));
  const dead = rows.filter(({ samples }, r) => {
    const beside = Math.min(
      Math.max(...totals.slice(Math.max(0, r - DEAD.reach), r)),
      Math.max(...totals.slice(r + 1, r + 1 + DEAD.reach)),
    );
    return (
      samples.length >= Math.max(FEWEST_IN_A_ROW, usualLength / 2) && beside > least && totals[r] < DEAD.share * beside
    );
  });
  const lost = new Set(dead.flatMap(({ samples }) => samples));
  return pickPowers(
    map,
    indicesWhere(map.power.length, (i) => !lost.has(i)),
  );
}

/** A faint row is known to be dead once the power that it lacks is this many times the noise of its mean. */
const SURELY_LACKING = 6;

/** The samples of the rows that hold almost none of their predicted `signal`. */
export function deadAgainst(samples: Samples, residual: Float64Array, signal: Float64Array): number[] {
  return scanOrderOf(samples).rows.flatMap(({ samples: row }) => {
    const [expected, found] = [pick(signal, row), Float64Array.from(row, (i) => signal[i] + residual[i])];
    const { mean: level, deviation } = weightedMoments(
      found,
      found.map(() => 1),
    );
    const isFlat =
      dot(found, expected) - level * sum(expected) <
      DEAD.share * (dot(expected, expected) - mean(expected) * sum(expected));
    const isLacking =
      level < DEAD.share * mean(expected) &&
      (mean(expected) - level) * Math.sqrt(row.length) > SURELY_LACKING * deviation;
    return row.length >= FEWEST_IN_A_ROW &&
      isFlat &&
      isLacking &&
      largestMagnitude(expected) > SURELY_LACKING * deviation
      ? row
      : [];
  });
}

export function screenPowers(setup: Setup, map: PowerMap): PowerMap {
  return finenessOf(setup, map.samples) > PEAKED.step ? map : withoutDeadRows(withoutLargeSpikes(map));
}
