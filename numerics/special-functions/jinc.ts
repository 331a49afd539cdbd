import { tabulate } from '../basics/arrays.js';

/** The table has this many entries for each unit of x, up to `REACH`. Beyond that, Hankel's expansion is as good. */
const PER_UNIT = 128;
const REACH = 100;
const NODES = 40;
let table: Float64Array | undefined;

/** (2/π)·∫√(1 − t²)·cos(xt) dt by Chebyshev's rule, which is exact to rounding over the table's reach. */
function integral(x: number): number {
  let total = 0;
  for (let i = 0; i < NODES; i++) {
    const t = Math.cos((Math.PI * (i + 0.5)) / (2 * NODES));
    total += (1 - t * t) * Math.cos(x * t);
  }
  return (2 * total) / NODES;
}

/** Hankel's expansion of J₁. */
function farJ1(x: number): number {
  const phase = x - 0.75 * Math.PI;
  const [even, odd] = [1 + 15 / (128 * x * x), 3 / (8 * x) - 105 / (1024 * x ** 3)];
  return Math.sqrt(2 / (Math.PI * x)) * (even * Math.cos(phase) - odd * Math.sin(phase));
}

/** 2·J₁(x)/x, the transform of a disc, to about 1e-10. */
export function jinc(x: number): number {
  if (x >= REACH) return (2 * farJ1(x)) / x;
  table ??= tabulate(REACH * PER_UNIT + 3, (i) => integral((i - 1) / PER_UNIT));
  const at = Math.floor(x * PER_UNIT);
  const t = x * PER_UNIT - at;
  // Lagrange's cubic through the four nearest entries.
  const outer = t * (t - 1) * ((t + 1) * table[at + 3] - (t - 2) * table[at]);
  return (outer + 3 * (t + 1) * (t - 2) * ((t - 1) * table[at + 1] - t * table[at + 2])) / 6;
}
