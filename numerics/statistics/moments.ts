export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function mean(values: ArrayLike<number>): number {
  return sum(values) / values.length;
}

export function median(values: ArrayLike<number>): number {
  const sorted = Float64Array.from(values).sort();
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The least value at or below which half of the weight lies. */
export function weightedMedian(values: Float64Array, weights: Float64Array): number {
  let rest = sum(weights) / 2;
  const order = [...values.keys()].sort((a, b) => values[a] - values[b]);
  return values[order.find((i) => (rest -= weights[i]) <= 0) ?? 0];
}

export interface Moments {
  mean: number;
  rms: number;
  /** The RMS about the mean. */
  deviation: number;
}

/** Weighted moments of the values that are numbers. All are NaN where no weight is left. */
export function weightedMoments(values: ArrayLike<number>, weights: ArrayLike<number>): Moments {
  let total = 0;
  let first = 0;
  let second = 0;
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    total += weights[i];
    first += weights[i] * values[i];
    second += weights[i] * values[i] * values[i];
  }
  const centre = first / total;
  const power = second / total;
  return { mean: centre, rms: Math.sqrt(power), deviation: Math.sqrt(Math.max(0, power - centre * centre)) };
}

/** The standard deviation of a normal variable over the median of its size. */
export const PER_MEDIAN = 1.4826;
