import { mean } from './moments.js';

/** A mean over draws. With one draw there is no deviation, and so no interval. */
export interface MeanInterval {
  draws: number;
  mean: number;
  /** The sample standard deviation of one draw. */
  deviation?: number;
  /** The ends of the mean's 95 % confidence interval. */
  low?: number;
  high?: number;
}

const CONFIDENCE = 0.95;

/** P(|t| < √ν·tan θ) for Student's t with ν degrees of freedom, which is a finite sum of powers of cos θ. */
function centralChance(theta: number, freedom: number): number {
  const cos = Math.cos(theta);
  const isOdd = freedom % 2 === 1;
  let total = 0;
  for (let power = Number(isOdd), term = isOdd ? cos : 1; power <= freedom - 2; power += 2) {
    total += term;
    term *= (cos * cos * (power + 1)) / (power + 2);
  }
  return isOdd ? (2 / Math.PI) * (theta + Math.sin(theta) * total) : Math.sin(theta) * total;
}

const factors = new Map<number, number>();

/** Enough to narrow an angle to the last bit of a double. */
const BISECTIONS = 60;

/**
 * The half width of the interval, in standard errors. The t quantile of @stdlib gives the same to 1e-13, but would add
 * 135 packages and 280 kB to the bundle.
 */
function studentFactor(freedom: number): number {
  if (!factors.has(freedom)) {
    let [low, high] = [0, Math.PI / 2];
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = (low + high) / 2;
      if (centralChance(middle, freedom) < CONFIDENCE) low = middle;
      else high = middle;
    }
    factors.set(freedom, Math.sqrt(freedom) * Math.tan(low));
  }
  return factors.get(freedom)!;
}

/** From the values that are numbers, if any is. */
export function meanInterval(all: Float64Array): MeanInterval | undefined {
  const values = all.filter(Number.isFinite);
  const draws = values.length;
  if (draws < 2) return draws ? { draws, mean: values[0] } : undefined;
  // Measured from the first value, equal draws have exactly their own mean and no spread.
  const centre = values[0] + mean(values.map((value) => value - values[0]));
  const deviation = Math.sqrt((mean(values.map((value) => (value - centre) ** 2)) * draws) / (draws - 1));
  const half = (studentFactor(draws - 1) * deviation) / Math.sqrt(draws);
  return { draws, mean: centre, deviation, low: centre - half, high: centre + half };
}
