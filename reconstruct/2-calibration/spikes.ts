import { pickSamples } from '../../model/samples.js';
import { dot, extent, pick, tabulate } from '../../numerics/basics/arrays.js';
import { copyOf, meanPower, powersOf } from '../../numerics/basics/complex.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { orthonormalised, subtractMultiple } from '../../numerics/linear-algebra/orthonormal.js';
import { mean, sum } from '../../numerics/statistics/moments.js';
import type { Compared } from './departure.js';
import { cellsOf, type Patch, type Remainder, remainderIn, valuesIn } from './patches.js';
import { variancesOf } from './scan-order.js';

/** Noise alone gives a value of this many times its mean power once in 10¹¹. */
const THRESHOLD = 25;
const MOST_IN_A_PATCH = 8;
/** The estimate of the errors that scale with the field is raised by this many of its standard deviations. */
const CAUTION = 2;
const NEIGHBOURS = 4;
/** Even where a few bright samples outweigh the rest, the others still set some limit. */
const FEWEST_WITNESSES = 6;

/** The threshold on a ratio to a power that is estimated from only `count` values (Fisher's F). */
const thresholdFrom = (count: number): number => count * Math.expm1(THRESHOLD / count);

/** The field's power about each member of a patch, which errors of gain, phase and pointing scale with. */
function brightnessIn({ observation: { samples }, values }: Compared, patch: Patch, suspects: number[]): Float64Array {
  const { u, v } = pickSamples(samples, patch.members);
  const powers = powersOf(valuesIn(patch, values));
  const search = neighbourSearch(u, v);
  return powers.map((power, i) => {
    const around = search(u[i], v[i], NEIGHBOURS + 1).filter((other) => other !== i && !suspects.includes(other));
    const nearby = mean(pick(powers, around)) || 0;
    // A suspect's own value says nothing, but a beam's peak has no more than four times the power of its neighbours.
    return suspects.includes(i) ? 4 * nearby : Math.max(power, nearby);
  });
}

/** Takes out, one after another, the member whose error would explain most of the remainder (matching pursuit). */
function spikesIn(compared: Compared, { patch, rows, values, floor }: Remainder): number[] {
  const noise = Math.max(compared.noise ** 2, floor);
  const left = copyOf(values);
  if (meanPower(left) * rows.length < THRESHOLD * noise) return [];
  // What a unit error in each member leaves in the combinations.
  const traces = patch.members.map((_, m) => tabulate(rows.length, (r) => rows[r][m]));
  const suspects: number[] = [];
  let confirmed = 0;
  while (suspects.length < Math.min(MOST_IN_A_PATCH, rows.length / 3)) {
    const explained = tabulate(traces.length, (m) =>
      suspects.includes(m)
        ? 0
        : (dot(traces[m], left.re) ** 2 + dot(traces[m], left.im) ** 2) / (dot(traces[m], traces[m]) + 1e-12),
    );
    const power = extent(explained)[1];
    if (!(power > THRESHOLD * noise)) break;
    suspects.push(explained.indexOf(power));
    const [direction] = orthonormalised([traces[explained.indexOf(power)].slice()]);
    const overlaps = Float64Array.from(traces, (trace) => dot(trace, direction) ** 2);
    for (const vector of [left.re, left.im, ...traces]) subtractMultiple(vector, direction, dot(vector, direction));
    // It is a spike only if neither noise, nor errors in proportion to the field, of the size that the rest shows, explain it.
    const brightness = brightnessIn(compared, patch, suspects);
    const [count, rest] = [rows.length - suspects.length, meanPower(left) * rows.length];
    const exposures = brightness.map((bright, m) => bright * dot(traces[m], traces[m]));
    const leverage = dot(brightness, overlaps) / sum(exposures);
    const witnesses = Math.min(count, Math.max(FEWEST_WITNESSES, sum(exposures) ** 2 / dot(exposures, exposures)));
    const [unseen, seen] = [
      CAUTION * Math.sqrt(count) * noise,
      Math.max(0, rest - (count + CAUTION * Math.sqrt(count)) * noise),
    ];
    const limit =
      THRESHOLD * (noise + leverage * unseen) + thresholdFrom(witnesses) * seen * Math.max(leverage, 1 / count);
    if (power > limit) confirmed = suspects.length;
  }
  return suspects.slice(0, confirmed).map((m) => patch.members[m]);
}

/** The samples that no field of the dish can join to their neighbours. */
export function findSpikes(compared: Compared): number[] {
  const { observation, departure, noise } = compared;
  const variances = variancesOf(observation.samples);
  const standsOut = (i: number): boolean =>
    departure.re[i] ** 2 + departure.im[i] ** 2 > THRESHOLD * noise * noise * variances[i];
  return cellsOf(observation).flatMap(({ own, patch }) =>
    own.some(standsOut)
      ? spikesIn(compared, remainderIn(observation, patch(), departure, noise)).filter((sample) => own.includes(sample))
      : [],
  );
}
