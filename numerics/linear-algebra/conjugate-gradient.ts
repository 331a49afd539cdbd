import { dot } from '../basics/arrays.js';

/** It may return the same array each time. */
type Operator = (vector: Float64Array) => Float64Array;

/** Solves apply(x) = right for a symmetric operator that is not negative, until the residual falls by `tolerance`. */
export function conjugateGradient(
  apply: Operator,
  precondition: Operator,
  right: Float64Array,
  tolerance: number,
  mostSteps: number,
): Float64Array {
  const x = new Float64Array(right.length);
  const residual = right.slice();
  const direction = precondition(residual).slice();
  let size = dot(residual, direction);
  const goal = size * tolerance * tolerance;
  for (let step = 0; step < mostSteps && size > goal; step++) {
    const image = apply(direction);
    const length = size / dot(direction, image);
    for (let i = 0; i < x.length; i++) {
      x[i] += length * direction[i];
      residual[i] -= length * image[i];
    }
    const descent = precondition(residual);
    const next = dot(residual, descent);
    const kept = next / size;
    for (let i = 0; i < x.length; i++) direction[i] = descent[i] + kept * direction[i];
    size = next;
  }
  return x;
}
