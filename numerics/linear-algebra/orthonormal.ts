import { dot } from '../basics/arrays.js';

/** By default, a vector that keeps less than this part of its length is taken to lie in the span of those before it. */
const DEPENDENT = 1e-9;

/** Gram–Schmidt, in place, under the product Σ weight·a·b. Vectors that add nothing are dropped. */
export function orthonormalised(
  vectors: Float64Array[],
  weights?: Float64Array,
  dependent: number = DEPENDENT,
): Float64Array[] {
  const weigh = (vector: Float64Array): Float64Array =>
    weights ? vector.map((value, i) => value * weights[i]) : vector;
  const [basis, duals]: Float64Array[][] = [[], []];
  for (const vector of vectors) {
    const before = dot(vector, weigh(vector));
    basis.forEach((other, b) => subtractMultiple(vector, other, dot(vector, duals[b])));
    const after = dot(vector, weigh(vector));
    if (!(after > dependent ** 2 * before)) continue;
    const scale = 1 / Math.sqrt(after);
    for (let i = 0; i < vector.length; i++) vector[i] *= scale;
    basis.push(vector);
    duals.push(weigh(vector));
  }
  return basis;
}

/** target −= factor·source. */
export function subtractMultiple(target: Float64Array, source: Float64Array, factor: number): void {
  for (let i = 0; i < target.length; i++) target[i] -= factor * source[i];
}
