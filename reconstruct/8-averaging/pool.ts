// The mean of several estimates of the same things. Where they scatter more than their bars allow, the excess is taken
// for a further error of every map, as in a random-effects model.
import { tabulate } from '../../numerics/basics/arrays.js';
import { sum } from '../../numerics/statistics/moments.js';
import type { Estimates } from '../7-settings/survey.js';

/** How the maps count. */
export interface Pooling {
  weights: number[];
  /** Whether they blur the surface alike, so that the errors which come from it cancel between them. */
  areAlike: boolean;
}

export interface Pooled extends Estimates {
  /** The RMS scatter, over what the bars allow, and the degrees of freedom behind that. */
  scatterRatio: number;
  freedom: number;
  /** The further standard deviation of each map, for each kind of value. */
  excess: number[];
  /** 1 where the maps disagree even so. */
  isDisputed: Uint8Array;
}

/** One value in a thousand scatters by chance more than this many times its expected variance. */
const DISPUTED = 10.8;

interface Element {
  shares: number[];
  /** The weighted square of the scatter, what the bars expect of it, and what a variance of 1 in each map would give. */
  scatter: number;
  expected: number;
  perVariance: number;
}

function elementOf(all: Estimates[], i: number, { weights, areAlike }: Pooling): Element {
  const own = weights.map((weight, k) => (Number.isNaN(all[k].value[i]) ? 0 : weight));
  const shares = own.map((weight) => weight / sum(own));
  const over = (termOf: (one: Estimates, share: number) => number): number =>
    sum(shares.map((share, k) => (share === 0 ? 0 : share * termOf(all[k], share))));
  const middle = over(({ value, bias }) => value[i] - bias[i]);
  return {
    shares,
    scatter: over(({ value, bias }) => (value[i] - bias[i] - middle) ** 2),
    expected: over(({ sigma, repeating }, share) => (1 - share) * (sigma[i] ** 2 - (areAlike ? repeating[i] ** 2 : 0))),
    perVariance: over((_, share) => 1 - share),
  };
}

/** `kinds` is the number of different quantities that take turns in the arrays. */
export function pool(all: Estimates[], pooling: Pooling, kinds: number = 1): Pooled {
  const count = all[0].value.length;
  const elements = Array.from({ length: count }, (_, i) => elementOf(all, i, pooling));
  const compared = elements.filter(({ perVariance }) => perVariance > 0);
  const variances = Array.from({ length: kinds }, (_, kind) => {
    const own = elements.filter(({ perVariance }, i) => i % kinds === kind && perVariance > 0);
    return (
      Math.max(
        0,
        sum(own.map(({ scatter, expected }) => scatter - expected)) / sum(own.map(({ perVariance }) => perVariance)),
      ) || 0
    );
  });
  const isDisputed = Uint8Array.from(elements, ({ scatter, expected, perVariance }, i) =>
    Number(scatter > DISPUTED * (expected + perVariance * variances[i % kinds])),
  );
  const meanOf = (key: keyof Estimates): Float64Array =>
    tabulate(count, (i) => sum(elements[i].shares.map((share, k) => (share === 0 ? 0 : share * all[k][key][i]))));
  // What comes from the surface is much the same in every map, and does not average down.
  const repeating = meanOf('repeating');
  const sigma = tabulate(count, (i) => {
    const { shares, scatter, perVariance } = elements[i];
    const further = isDisputed[i] ? scatter / perVariance : variances[i % kinds];
    const random = shares.map((share, k) =>
      share === 0 ? 0 : share ** 2 * (Math.max(0, all[k].sigma[i] ** 2 - all[k].repeating[i] ** 2) + further),
    );
    return Math.sqrt(sum(random) + repeating[i] ** 2);
  });
  return {
    value: meanOf('value'),
    bias: meanOf('bias'),
    sigma,
    repeating,
    scatterRatio: Math.sqrt(
      sum(compared.map(({ scatter }) => scatter)) / sum(compared.map(({ expected }) => expected)),
    ),
    freedom: sum(compared.map(({ shares }) => shares.filter(Boolean).length - 1)),
    excess: variances.map(Math.sqrt),
    isDisputed,
  };
}
