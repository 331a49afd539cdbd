import type { Samples } from '../../../model/samples.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import { axisPosition, findLattice, type Lattice } from '../../../numerics/interpolation/lattice.js';

/** A sample this near to a node, in steps, has the node's phase to about 10⁻⁵ rad. */
const LATTICE_SLACK = 3e-6;
/** Each hole is taken out at the dense route's price for a sample, so beyond this part little is won. */
const MOST_HOLES = 0.25;

/** Samples of equal weight on a uv lattice, at one range. Nodes are counted with u varying fastest. */
export interface RasterWindow {
  lattice: Lattice;
  /** Infinite in the far field. */
  range: number;
  /** Each sample's node. */
  nodes: Int32Array;
  /** The nodes that have no sample, in rising order. */
  holes: Int32Array;
}

export function rasterWindowOf({ u, v, range, weight }: Samples): RasterWindow | undefined {
  if ([range, weight].some((values) => values?.some((value) => value !== values[0]))) return undefined;
  const lattice = findLattice(u, v, LATTICE_SLACK);
  if (!lattice) return undefined;
  const { x, y } = lattice;
  const nodes = Int32Array.from(
    u,
    (_, i) => Math.round(axisPosition(y, v[i])) * x.count + Math.round(axisPosition(x, u[i])),
  );
  const taken = new Set(nodes);
  const holes = indicesWhere(x.count * y.count, (node) => !taken.has(node));
  if (taken.size < nodes.length || holes.length > MOST_HOLES * x.count * y.count) return undefined;
  return { lattice, range: range?.[0] ?? Infinity, nodes, holes };
}
