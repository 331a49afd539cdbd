import { TURN, wrapAngle } from '../basics/angles.js';
import { fallingOrder } from '../basics/falling-order.js';
import { reportStep } from '../basics/stages.js';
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
  const [laplacian, scaled] = [laplacianOf(links, wrapped.length), new Float64Array(wrapped.length)];
  let steps = 0;
  const precondition = (values: Float64Array): Float64Array => {
    reportStep('unwrapping', steps++, MOST_STEPS);
    for (let i = 0; i < values.length; i++) scaled[i] = values[i] / (degree[i] || 1);
    return scaled;
  };
  const change = conjugateGradient(laplacian, precondition, misfit, TOLERANCE, MOST_STEPS);
  const phase = start.map((value, i) => value + change[i] - wrapAngle(change[i]));
  const cuts: number[] = [];
  for (let link = 0; link < from.length; link++)
    if (Math.abs(phase[to[link]] - phase[from[link]]) > Math.PI) cuts.push(link);
  return { phase, cuts, regions };
}

/** The graph's Laplacian. It takes the links by their first points, since those along a map's columns leap through memory. */
function laplacianOf({ from, to, weight }: Links, count: number): (values: Float64Array) => Float64Array {
  const starts = new Int32Array(count + 1);
  for (let link = 0; link < from.length; link++) starts[from[link]]++;
  for (let point = 1; point <= count; point++) starts[point] += starts[point - 1];
  const [others, weights] = [new Int32Array(from.length), new Float64Array(from.length)];
  for (let link = 0; link < from.length; link++) {
    const at = --starts[from[link]];
    others[at] = to[link];
    weights[at] = weight[link];
  }
  const result = new Float64Array(count);
  return (values) => {
    result.fill(0);
    for (let point = 0, at = 0; point < count; point++) {
      const own = values[point];
      let outflow = 0;
      for (const end = starts[point + 1]; at < end; at++) {
        const flow = weights[at] * (values[others[at]] - own);
        result[others[at]] += flow;
        outflow += flow;
      }
      result[point] -= outflow;
    }
    return result;
  };
}

/** Kruskal's algorithm, with each point's turns kept relative to the root of its set. */
function turnsAlongTree(wrapped: Float64Array, { from, to, weight }: Links): { turns: Int32Array; regions: number } {
  const parent = new Int32Array(wrapped.length).map((_, point) => point);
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
  const order = fallingOrder(weight);
  for (let place = 0; place < order.length; place++) {
    const link = order[place];
    const first = rootOf(from[link]);
    const second = rootOf(to[link]);
    if (first === second) continue;
    const lead = turns[from[link]] - turns[to[link]] - Math.round((wrapped[to[link]] - wrapped[from[link]]) / TURN);
    const root = sizes[first] >= sizes[second] ? first : second;
    const child = first + second - root;
    parent[child] = root;
    turns[child] = root === first ? lead : -lead;
    sizes[root] += sizes[child];
    regions--;
  }
  parent.forEach((_, point) => rootOf(point));
  return { turns, regions };
}
