// A dish radiates nothing from outside its rim. So among any hundred or so neighbouring samples, some combinations
// cancel every field that it can make, whatever its surface. What the data leave in them is error, and nothing else.
import { rimRadius } from '../../model/antenna.js';
import { heightRange } from '../../model/optics/paraboloid.js';
import { pickSamples, type Samples, widestSine } from '../../model/samples.js';
import { extent, largestMagnitude, pick } from '../../numerics/basics/arrays.js';
import {
  complexArray,
  type ComplexArray,
  difference,
  meanPower,
  multiplyAt,
  pickComplex,
  powersOf,
} from '../../numerics/basics/complex.js';
import { createMemo, oncePer } from '../../numerics/basics/memo.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { LEAST_LEAK, nullRows, type NullRows } from '../../numerics/linear-algebra/null-rows.js';
import { subtractMultiple } from '../../numerics/linear-algebra/orthonormal.js';
import { jinc } from '../../numerics/special-functions/jinc.js';
import { mean, sum } from '../../numerics/statistics/moments.js';
import { nominalField, type Observation } from '../1-observation/observation.js';
import { scanOrderOf, variancesOf } from './scan-order.js';

/** Neighbouring samples, the nearest to their centre first. */
export interface Patch {
  members: number[];
  /** The most by which the field's phase can turn per unit of u or v here. */
  bandwidth: number;
  cancelling: NullRows;
}

/** A share of the samples, with the patch that surrounds it. */
export interface Cell {
  own: Int32Array;
  patch: () => Patch;
}

/** A cell's own samples lie well inside its patch, where the combinations weigh most. */
const SIZES = { own: 64, patch: 160 };
/** More combinations than this part of a patch's samples add time, and little else. */
const MOST_CANCELLING = 0.33;
/** Room for a rim that is a little larger than declared. */
const BAND_MARGIN = 1.03;
/** The field that leaks through should stay this far under the noise, in power. */
const LEAK_ALLOWED = 0.03;
/** A field that gathers at the rim leaks up to this many times more than an even one. */
const LEAK_MARGIN = 10;
/** Spikes must not deepen the cancelling that is to find them, so this many of the largest values are not counted. */
const LARGEST_IGNORED = 3;

const searchOf = oncePer(({ u, v }: Samples) => neighbourSearch(u, v));

/** Patches of one shape share their combinations. */
const rowsByShape = createMemo(256);

/** Places in a patch are rounded to this phase at the rim, in radians. */
const SAME_PLACE = 2e-5;

function cancellingIn(samples: Samples, members: number[], bandwidth: number): NullRows {
  const [x, y] = [samples.u, samples.v].map((axis) =>
    members.map((i) => Math.round((bandwidth * (axis[i] - axis[members[0]])) / SAME_PLACE)),
  );
  const variances = pick(variancesOf(samples), members);
  return rowsByShape([x, y, samples.weight && [...variances]], () => {
    const size = members.length;
    const covariance = new Float64Array(size * size);
    for (let i = 0; i < size; i++) {
      for (let j = 0; j <= i; j++)
        covariance[i * size + j] = jinc(SAME_PLACE * Math.sqrt((x[i] - x[j]) ** 2 + (y[i] - y[j]) ** 2));
    }
    return nullRows(covariance, variances, Math.ceil(MOST_CANCELLING * size));
  });
}

/** The `count` samples nearest to one of them. */
export function patchAround({ setup, samples }: Observation, centre: number, count: number): Patch {
  const { u, v, range } = samples;
  // A nudge breaks the ties of a raster in the same way everywhere, so that its patches have one shape.
  const nudge = 1e-3 * scanOrderOf(samples).step;
  const members = searchOf(samples)(u[centre] + nudge, v[centre] + nudge / Math.PI, count);
  const own = pickSamples(samples, members);
  const rim = rimRadius(setup.antenna);
  const heights = heightRange(setup.antenna).map((z) => z - setup.pivotZ);
  const sine = widestSine(own);
  // From nearby the rim looks larger, and off the axis the dish's depth shows as width.
  const nearness = range ? Math.min(0.5, Math.max(0, heights[1]) / extent(own.range!)[0]) : 0;
  const reach = rim / (1 - nearness) + (largestMagnitude(heights) * sine) / Math.sqrt(1 - sine * sine);
  const inPercent = Math.ceil((100 * BAND_MARGIN * reach) / rim) / 100;
  const bandwidth = setup.wavenumber * rim * inPercent;
  return { members, bandwidth, cancelling: cancellingIn(samples, members, bandwidth) };
}

/** Halves the samples across their longer side until each share is small. */
function shares(samples: Samples, indices: Int32Array): Int32Array[] {
  if (indices.length <= SIZES.own) return [indices];
  const [width, height] = [samples.u, samples.v].map((axis) => extent(pick(axis, indices))).map(([a, b]) => b - a);
  const axis = width >= height ? samples.u : samples.v;
  indices.sort((a, b) => axis[a] - axis[b]);
  const half = indices.length >> 1;
  return [...shares(samples, indices.subarray(0, half)), ...shares(samples, indices.subarray(half))];
}

/** The `count` samples nearest to one of them, which is the first. */
export function samplesNear(samples: Samples, sample: number, count: number): number[] {
  return searchOf(samples)(samples.u[sample], samples.v[sample], count);
}

export function nearestSample(samples: Samples, u: number, v: number): number {
  return searchOf(samples)(u, v, 1)[0];
}

export const cellsOf = oncePer((observation: Observation): Cell[] => {
  const { samples } = observation;
  return shares(samples, Int32Array.from(samples.u.keys())).map((own) => {
    let patch: Patch | undefined;
    const centre = (): number => nearestSample(samples, mean(pick(samples.u, own)), mean(pick(samples.v, own)));
    return { own, patch: () => (patch ??= patchAround(observation, centre(), SIZES.patch)) };
  });
});

export function valuesIn({ members }: Patch, values: ComplexArray): ComplexArray {
  return pickComplex(values, members);
}

export function combine(rows: Float64Array[], { re, im }: ComplexArray): ComplexArray {
  const combined = complexArray(rows.length);
  rows.forEach((row, r) => {
    let real = 0;
    let imaginary = 0;
    for (let i = 0; i < row.length; i++) {
      real += row[i] * re[i];
      imaginary += row[i] * im[i];
    }
    combined.re[r] = real;
    combined.im[r] = imaginary;
  });
  return combined;
}

/** What the data in a patch hold that the dish cannot have radiated. */
export interface Remainder {
  patch: Patch;
  rows: Float64Array[];
  values: ComplexArray;
  /** The power in each value that may be the dish's own field after all. */
  floor: number;
}

function powerWithoutLargest(values: ComplexArray): number {
  const powers = powersOf(values);
  for (let round = 0; round < LARGEST_IGNORED; round++) {
    let largest = 0;
    for (let i = 1; i < powers.length; i++) if (powers[i] > powers[largest]) largest = i;
    powers[largest] = 0;
  }
  return sum(powers) / Math.max(1, powers.length - LARGEST_IGNORED);
}

const nominalLeaks = oncePer<Patch, { powers?: Float64Array }>(() => ({}));

/** `departure` is the data less the nominal field, and `noise` the level that the cancelling must reach. */
export function remainderIn(observation: Observation, patch: Patch, departure: ComplexArray, noise: number): Remainder {
  const own = valuesIn(patch, departure);
  const power = powerWithoutLargest(own);
  const { rows, leaks } = patch.cancelling;
  const allowed = Math.max(10 * LEAST_LEAK, (LEAK_ALLOWED * noise * noise) / power);
  const kept = rows.filter((_, r) => leaks[r] <= allowed);
  // Where the ranges vary from sample to sample, the field keeps to no band, and the nominal field's leak shows that.
  const nominal = (nominalLeaks(patch).powers ??= relativeLeaks(rows, valuesIn(patch, nominalField(observation))));
  const floor =
    LEAK_MARGIN * power * Math.max(...[leaks, nominal].map((all) => mean(all.subarray(0, kept.length)) || 0));
  return { patch, rows: kept, values: combine(kept, own), floor };
}

function relativeLeaks(rows: Float64Array[], field: ComplexArray): Float64Array {
  const power = meanPower(field) || 1;
  return powersOf(combine(rows, field)).map((leaked) => leaked / power);
}

/** The values in a patch less their remainder: the nearest field that the dish could have radiated. */
export function withoutRemainder(
  samples: Samples,
  values: ComplexArray,
  { patch, rows, values: left }: Remainder,
): ComplexArray {
  const removed = complexArray(patch.members.length);
  rows.forEach((row, r) => {
    subtractMultiple(removed.re, row, -left.re[r]);
    subtractMultiple(removed.im, row, -left.im[r]);
  });
  patch.members.forEach((sample, m) => multiplyAt(removed, m, variancesOf(samples)[sample], 0));
  return difference(valuesIn(patch, values), removed);
}
