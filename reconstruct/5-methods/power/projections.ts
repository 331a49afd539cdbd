// Misell's iteration (1973), in the form that averages the maps. The aperture's field is sent to each focus, is given the
// measured amplitude there, and is brought back. Several sets of data go through together, each as a channel of the transform.
import type { MapPoints } from '../../../model/surface-map.js';
import { joinArrays, tabulate, dot } from '../../../numerics/basics/arrays.js';
import { powersOf } from '../../../numerics/basics/complex.js';
import type { Strengths } from '../../../numerics/fourier/nufft.js';
import { mean, weightedMedian } from '../../../numerics/statistics/moments.js';
import { inWavelengths, currentsOn } from './aperture.js';
import type { PowerFit } from './fit.js';
import { timesFactors, gainOf } from './model.js';
import { apertureFactors, shapesOn } from './problem.js';
import { transform } from './transform.js';

/** Each map's power as the scalar sum should give it, for each channel. */
export type ChannelPowers = Float64Array[][];

/** A change of the aperture, as a part of the smooth fit's field. It is interleaved, and shaped [point][channel]. */
export type Changes = Float64Array;

export interface Projector {
  /** Each map's power for one change. */
  powersOf: (change: Changes) => Float64Array[];
  iterate: (data: ChannelPowers, weights: Float64Array[], iterations: number, start?: Changes) => Changes;
}

/** The part of each step that is carried into the next. It makes the iteration some five times as fast. */
const MOMENTUM = 0.8;
/** Where the light is under this part of its mean power, the field is moved less than the data ask. */
const DIM = 0.05;
const STRETCH = { rounds: 6, margin: 1.1 };

/** A sample counts for half where the predicted power is this many times its noise. Below that, its phase is mostly chance. */
const FAINT = 3;

/** How far each sample is moved toward its measured amplitude, from 0 to 1. */
export function sampleWeights({ maps, beams, state }: PowerFit): Float64Array[] {
  const powers = beams.map(({ power }) => power.map((own) => Math.max(0, own)));
  // The variance of an amplitude is that of the power, over four times the power.
  const information = maps.map(({ trust }, m) => trust.map((own, i) => (own * gainOf(state, m)) ** 2 * powers[m][i]));
  // The best samples all count in full, or the iteration would hardly move for the others.
  const full = weightedMedian(
    joinArrays(information),
    joinArrays(powers).map((power) => power ** 0.25),
  );
  return information.map((own, m) =>
    own.map((value, i) => {
      const overNoise = value * powers[m][i];
      return (Math.min(1, value / full) * overNoise) / (overNoise + FAINT ** 2);
    }),
  );
}

export function projector(fit: PowerFit, points: MapPoints): Projector {
  const { problem, maps, beams, state } = fit;
  const { aperture, source } = problem;
  const places = inWavelengths(aperture.dish, points);
  const factorsOf = apertureFactors(problem, shapesOn(problem, points), state);
  const currents = maps.map((map, m) => timesFactors(currentsOn(aperture.dish, points, map), factorsOf(m)));
  const light = powersOf(currents[0]).map((power, i) => power / points.area[i] ** 2);
  const dim = DIM * mean(light);
  const perLight = light.map((own, i) => 1 / ((own + dim) * points.area[i]));

  /** Sends the changes to one map, lets `alter` turn that field into a correction, and adds what comes back to `total`. */
  function roundTrip(m: number, changes: Changes, alter: (field: Float64Array) => void, total?: Changes): void {
    const stride = changes.length / points.x.length;
    const { re, im } = currents[m];
    const outward: Strengths = (first, count, into) => {
      for (let i = first, at = 0; i < first + count; i++) {
        for (let from = i * stride; from < (i + 1) * stride; from += 2, at += 2) {
          into[at] = re[i] * changes[from] - im[i] * changes[from + 1];
          into[at + 1] = re[i] * changes[from + 1] + im[i] * changes[from];
        }
      }
    };
    const field = transform(places, maps[m].directions, stride / 2, outward, (sums) => sums.slice());
    alter(field);
    if (!total) return;
    // The way back has the other sign, which conjugating before and after gives.
    for (let i = 1; i < field.length; i += 2) field[i] = -field[i];
    const inward: Strengths = (first, count, into) =>
      into.set(field.subarray(first * stride, (first + count) * stride));
    transform(maps[m].directions, places, stride / 2, inward, (sums) => {
      for (let i = 0, at = 0; i < re.length; i++) {
        for (const end = at + stride; at < end; at += 2) {
          total[at] += perLight[i] * (re[i] * sums[at] - im[i] * sums[at + 1]);
          total[at + 1] -= perLight[i] * (re[i] * sums[at + 1] + im[i] * sums[at]);
        }
      }
    });
  }

  /** Adds the smooth fit's field to a change of field, and gives each channel's power. */
  function completed(m: number, field: Float64Array, channels: number): Float64Array[] {
    const { re, im } = beams[m].field;
    const count = maps[m].power.length;
    const powers = Array.from({ length: channels }, () => new Float64Array(count));
    for (let target = 0, at = 0; target < re.length; target++) {
      const i = target % count;
      const share = source.weights[(target - i) / count];
      for (let c = 0; c < channels; c++, at += 2)
        powers[c][i] += share * ((field[at] += re[target]) ** 2 + (field[at + 1] += im[target]) ** 2);
    }
    return powers;
  }

  function scale(field: Float64Array, weights: Float64Array, factors: Float64Array[]): void {
    const count = weights.length;
    for (let target = 0, at = 0; at < field.length; target++) {
      const i = target % count;
      const share = weights[i] * source.weights[(target - i) / count];
      for (let c = 0; c < factors.length; c++) {
        field[at++] *= share * factors[c][i];
        field[at++] *= share * factors[c][i];
      }
    }
  }

  /** The most that a round trip can stretch a change, by power iteration. A step of its inverse is safe on any sampling. */
  function largestStretch(): number {
    let [change, stretch]: [Changes, number] = [tabulate(2 * points.x.length, (i) => 1 + Math.sin(i * i)), 1];
    const ones = maps.map(({ power }) => power.map(() => 1));
    for (let round = 0; round < STRETCH.rounds; round++) {
      const next = new Float64Array(change.length);
      ones.forEach((own, m) => roundTrip(m, change, (field) => scale(field, own, [own]), next));
      [change, stretch] = [next, Math.sqrt(dot(next, next) / dot(change, change))];
    }
    return STRETCH.margin * stretch;
  }
  const step = 1 / largestStretch();

  return {
    powersOf: (change) =>
      maps.map((_, m) => {
        let powers: Float64Array[] = [];
        roundTrip(m, change, (field) => (powers = completed(m, field, 1)));
        return powers[0];
      }),
    iterate(data, weights, iterations, start) {
      const channels = data[0].length;
      const [changes, ahead] = [0, 1].map(() => start?.slice() ?? new Float64Array(2 * channels * points.x.length));
      for (let round = 0; round < iterations; round++) {
        const total = new Float64Array(changes.length);
        const toMeasured =
          (m: number) =>
          (field: Float64Array): void => {
            const powers = completed(m, field, channels);
            powers.forEach((power, c) => {
              const measured = data[m][c];
              for (let i = 0; i < power.length; i++)
                power[i] = power[i] > 0 ? Math.sqrt(Math.max(0, measured[i]) / power[i]) - 1 : 0;
            });
            scale(field, weights[m], powers);
          };
        maps.forEach((_, m) => roundTrip(m, ahead, toMeasured(m), total));
        for (let i = 0; i < total.length; i++) {
          const next = ahead[i] + step * total[i];
          ahead[i] = next + MOMENTUM * (next - changes[i]);
          changes[i] = next;
        }
      }
      return changes;
    },
  };
}

/** The phase of 1 + change in one channel. */
export function phaseIn(changes: Changes, channel: number, channels: number): Float64Array {
  return tabulate(changes.length / channels / 2, (i) => {
    const at = 2 * (i * channels + channel);
    return Math.atan2(changes[at + 1], 1 + changes[at]);
  });
}
