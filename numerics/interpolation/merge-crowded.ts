import { neighbourSearch } from './neighbours.js';

const MOST_IN_A_GROUP = 256;

/**
 * Gathers the points in turn, each with those within `radius` of it that no earlier one has taken. Gives a function
 * from values at the points to their means over those groups.
 */
export function mergeCrowded(
  xs: Float64Array,
  ys: Float64Array,
  radius: number,
): (values: Float64Array) => Float64Array {
  const search = neighbourSearch(xs, ys);
  const groupOf = new Int32Array(xs.length).fill(-1);
  const sizes: number[] = [];
  for (let i = 0; i < xs.length; i++) {
    if (groupOf[i] >= 0) continue;
    const others = search(xs[i], ys[i], MOST_IN_A_GROUP, radius).filter((near) => near !== i && groupOf[near] < 0);
    for (const member of [i, ...others]) groupOf[member] = sizes.length;
    sizes.push(1 + others.length);
  }
  return (values) => {
    const means = new Float64Array(sizes.length);
    for (let i = 0; i < values.length; i++) means[groupOf[i]] += values[i] / sizes[groupOf[i]];
    return means;
  };
}
