import { median } from '../statistics/moments.js';

/** The most nodes that a lattice may have for each of its points. */
const MOST_NODES_PER_POINT = 4;
/** An axis is looked for with up to this many times the points of a square lattice's side. */
const MOST_ELONGATION = 30;

/** The values first + i·step, for i from 0 to count − 1. */
export interface Axis {
  first: number;
  step: number;
  count: number;
}

export interface Lattice {
  x: Axis;
  y: Axis;
}

export function axisValue({ first, step }: Axis, index: number): number {
  return first + index * step;
}

export function axisPosition({ first, step }: Axis, value: number): number {
  return (value - first) / step;
}

function findAxis(values: Float64Array, slack: number): Axis | undefined {
  const sorted = values.slice().sort();
  const span = sorted[sorted.length - 1] - sorted[0];
  if (!(span > 0)) return undefined;
  // Gaps within one column are rounding; those between columns are near a step or more.
  const least = span / (MOST_NODES_PER_POINT * Math.min(values.length, MOST_ELONGATION * Math.sqrt(values.length)));
  const gaps: number[] = [];
  for (let i = 1; i < sorted.length; i++) if (sorted[i] - sorted[i - 1] > least) gaps.push(sorted[i] - sorted[i - 1]);
  const typical = median(gaps);
  const steps = gaps.reduce((count, gap) => count + Math.round(gap / typical), 0);
  const axis = { first: sorted[0], step: span / steps, count: steps + 1 };
  const fits = (value: number): boolean => {
    const position = axisPosition(axis, value);
    return Math.abs(position - Math.round(position)) <= slack;
  };
  return steps > 0 && sorted.every(fits) ? axis : undefined;
}

/** The lattice that the points lie on to within `slack` of a step, in any order, if they fill a quarter of it. */
export function findLattice(xs: Float64Array, ys: Float64Array, slack: number): Lattice | undefined {
  const x = findAxis(xs, slack);
  const y = x && findAxis(ys, slack);
  return x && y && x.count * y.count <= MOST_NODES_PER_POINT * xs.length ? { x, y } : undefined;
}

/** The coordinates of every node, with x varying fastest. */
export function latticeNodes({ x, y }: Lattice): { x: Float64Array; y: Float64Array } {
  const nodes = { x: new Float64Array(x.count * y.count), y: new Float64Array(x.count * y.count) };
  for (let i = 0; i < nodes.x.length; i++) {
    nodes.x[i] = axisValue(x, i % x.count);
    nodes.y[i] = axisValue(y, Math.floor(i / x.count));
  }
  return nodes;
}

/** `count` values `step` apart, symmetric about zero. */
export function centredAxis(step: number, count: number): Axis {
  return { first: (-step * (count - 1)) / 2, step, count };
}
