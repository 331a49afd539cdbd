// What the residual says of the errors. Noise on the power has one variance everywhere. Noise on the field, and the light
// that an unmodelled surface scatters, have a variance in proportion to the power.
import type { Samples } from '../../../model/samples.js';
import { type Setup, beamwidthOf } from '../../../model/setup.js';
import { extent, joinArrays, dot } from '../../../numerics/basics/arrays.js';
import { oncePer, type Memo, createMemo } from '../../../numerics/basics/memo.js';
import { median, PER_MEDIAN, sum, mean } from '../../../numerics/statistics/moments.js';
import type { StatedPowerNoise } from '../../1-observation/given-powers.js';
import type { Exposure } from './model.js';

/** The model is trusted down to these standard deviations, as parts of a map's peak: anywhere, and at the peak. */
const FLOOR = { flat: 1e-6, atPeak: 2e-4 };
const ROUNDS = 5;
/** A squared residual counts for no more than this many variances, so that a spike cannot set the level. */
const CLIP = 25;

export const floorVariance = (signal: number): number => FLOOR.flat ** 2 + FLOOR.atPeak ** 2 * signal;

/** The a and b, neither negative, of the variance a + b·signal that makes the residual likeliest. */
function varianceLaw(squares: Float64Array, signal: Float64Array): [number, number] {
  let [a, b] = [median(squares) * PER_MEDIAN ** 2, sum(squares) / sum(signal) || 0];
  for (let round = 0; round < ROUNDS; round++) {
    let [n, s, ss, r, rs] = [0, 0, 0, 0, 0];
    for (let i = 0; i < squares.length; i++) {
      const variance = a + b * signal[i] + floorVariance(signal[i]);
      const weight = 1 / (variance * variance);
      const square = weight * Math.min(squares[i], CLIP * variance);
      n += weight;
      s += weight * signal[i];
      ss += weight * signal[i] * signal[i];
      r += square;
      rs += square * signal[i];
    }
    b = Math.min(Math.max(0, (n * rs - s * r) / (n * ss - s * s)), rs / ss) || 0;
    a = Math.max(0, (r - b * s) / n);
  }
  return [a, b];
}

/** The inverse standard deviation of each sample of a map. */
export function learnedTrust(
  { samples: { weight } }: Exposure,
  residual: Float64Array,
  signal: Float64Array,
): Float64Array {
  const usual = weight ? mean(weight) : 1;
  const shares = signal.map((_, i) => (weight?.[i] ?? 1) / usual);
  const [a, b] = varianceLaw(
    residual.map((value, i) => value * value * shares[i]),
    signal,
  );
  return signal.map((own, i) => 1 / Math.sqrt((a + b * own) / shares[i] + floorVariance(own)));
}

/** The variance that a stated noise gives a sample. `strongest` is the peak of any map, on this map's scale. */
export function statedVariance({ onField, onPower }: StatedPowerNoise, strongest: number, signal: number): number {
  const field = onField * onField * strongest;
  return (onPower * strongest) ** 2 + field * (field + 2 * signal);
}

/** The samples in squares of some side, as each one's square and the number of squares. */
export function cellsOf({ u, v }: Samples, side: number): { cellOf: Int32Array; count: number } {
  const [[left, right], [bottom]] = [extent(u), extent(v)];
  const across = Math.floor((right - left) / side) + 1;
  const numbers = new Map<number, number>();
  const cellOf = Int32Array.from(u, (_, i) => {
    const key = Math.floor((v[i] - bottom) / side) * across + Math.floor((u[i] - left) / side);
    if (!numbers.has(key)) numbers.set(key, numbers.size);
    return numbers.get(key)!;
  });
  return { cellOf, count: numbers.size };
}

export function totalsIn({ cellOf, count }: ReturnType<typeof cellsOf>, values: Float64Array): Float64Array {
  const totals = new Float64Array(count);
  for (let i = 0; i < values.length; i++) totals[cellOf[i]] += values[i];
  return totals;
}

// A fit asks for the same squares again and again.
const squaresOn = oncePer<Samples, Memo>(() => createMemo(1));

/** An effect counts from this many standard deviations. */
const BEYOND_CHANCE = 3;

/** The factor on every variance that allows for errors which neighbouring samples share, judged over squares of one beamwidth. */
export function correlationFactor(setup: Setup, maps: Exposure[], residuals: Float64Array[]): number {
  const weighted = residuals.map((residual, m) => residual.map((value, i) => value * maps[m].trust[i]));
  const side = beamwidthOf(setup);
  const totals = joinArrays(
    maps.map(({ samples }, m) =>
      totalsIn(
        squaresOn(samples)(side, () => cellsOf(samples, side)),
        weighted[m],
      ),
    ),
  );
  const factor = dot(totals, totals) / sum(weighted.map((own) => dot(own, own)));
  return factor > 1 + BEYOND_CHANCE * Math.sqrt(2 / totals.length) ? factor : 1;
}

/**
 * The residual's power over that of its white part, from the likeness of each sample to the next. It is 1 unless that
 * likeness is beyond chance. No weights are used, so that the bright samples, where a model fails most, count most.
 */
export function overWhite(residuals: Float64Array[]): number {
  const all = joinArrays(residuals);
  const products = all.subarray(1).map((value, i) => value * all[i]);
  const shared = sum(products);
  return shared > BEYOND_CHANCE * Math.sqrt(dot(products, products)) ? 1 / (1 - shared / dot(all, all)) : 1;
}
