import { TURN, wrapAngle } from '../basics/angles.js';
import { conjugateGradient } from '../linear-algebra/conjugate-gradient.js';

/** Links between neighbouring points of any map, each with the trust that its phase step deserves. */
export interface Links {
  from: Int32Array;
  to: Int32Array;
  weight: Float64Array;
}

export interface Unwrapped {
  /** The input plus whole turns. */
  phase: Float64Array;
  /** The links across which the result steps by more than half a turn: the data contradict themselves there. */
  cuts: number[];
  /** The number of regions that no link joins. Their turns relative to each other are unknown. */
  regions: number;
}

const MOST_STEPS = 200;
/** The solution is rounded to whole turns, so it need not be precise. */
const TOLERANCE = 1e-3;

/**
 * Weighted least-squares unwrapping (Ghiglia and Romero) on any graph, made congruent with the input. Summing the
 * steps along the most trusted tree solves it exactly when they are consistent, and starts the iteration otherwise.
 */
export function unwrapPhase(wrapped: Float64Array, links: Links): Unwrapped {
  const { from, to, weight } = links;
  const { turns, regions } = turnsAlongTree(wrapped, links);
  const start = wrapped.map((value, i) => value + TURN * turns[i]);
  const misfit = new Float64Array(wrapped.length);
  const degree = new Float64Array(wrapped.length);
  for (let link = 0; link < from.length; link++) {
    const jump = weight[link] * TURN * Math.round((start[to[link]] - start[from[link]]) / TURN);
    misfit[from[link]] += jump;
    misfit[to[link]] -= jump;
    degree[from[link]] += weight[link];
    degree[to[link]] += weight[link];
  }
  const laplacian = (values: Float64Array): Float64Array => {
    const result = new Float64Array(values.length);
    for (let link = 0; link < from.length; link++) {
      const flow = weight[link] * (values[to[link]] - values[from[link]]);
      result[to[link]] += flow;
      result[from[link]] -= flow;
    }
    return result;
  };
  const change = conjugateGradient(
    laplacian,
    (values) => values.map((value, i) => value / (degree[i] || 1)),
    misfit,
    TOLERANCE,
    MOST_STEPS,
  );
  const phase = start.map((value, i) => value + change[i] - wrapAngle(change[i]));
  const cuts: number[] = [];
  for (let link = 0; link < from.length; link++)
    if (Math.abs(phase[to[link]] - phase[from[link]]) > Math.PI) cuts.push(link);
  return { phase, cuts, regions };
}

/** Kruskal's algorithm, with each point's turns kept relative to the root of its set. */
function turnsAlongTree(wrapped: Float64Array, { from, to, weight }: Links): { turns: Int32Array; regions: number } {
  const parent = Int32Array.from(wrapped.keys());
  const sizes = new Int32Array(wrapped.length).fill(1);
  const turns = new Int32Array(wrapped.length);
  const rootOf = (point: number): number => {
    const above = parent[point];
    if (above === point) return point;
    parent[point] = rootOf(above);
    turns[point] += turns[above];
    return parent[point];
  };
  let regions = wrapped.length;
  for (const link of Int32Array.from(from.keys()).sort((a, b) => weight[b] - weight[a])) {
    const [first, second] = [rootOf(from[link]), rootOf(to[link])];
    if (first === second) continue;
    const lead = turns[from[link]] - turns[to[link]] - Math.round((wrapped[to[link]] - wrapped[from[link]]) / TURN);
    const [root, child, sign] = sizes[first] >= sizes[second] ? [first, second, 1] : [second, first, -1];
    parent[child] = root;
    turns[child] = sign * lead;
    sizes[root] += sizes[child];
    regions--;
  }
  parent.forEach((_, point) => rootOf(point));
  return { turns, regions };
}
