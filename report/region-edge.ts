import { axisValue, type Lattice } from '../numerics/interpolation/lattice.js';
import type { Outline } from './heat-map.js';

type Place = [x: number, y: number];
type Region = (x: number, y: number) => boolean;

/** Halvings that place a crossing, to within 2 % of a cell. */
const HALVINGS = 5;

function crossing(holds: Region, from: Place, to: Place): Place {
  const first = holds(...from);
  const at = (part: number): Place => [from[0] + part * (to[0] - from[0]), from[1] + part * (to[1] - from[1])];
  let part = 0.5;
  for (let halving = 0, step = 0.25; halving < HALVINGS; halving++, step /= 2)
    part += holds(...at(part)) === first ? step : -step;
  return at(part);
}

/** The edge of a region that is known only by a test, as one short line in each cell that it crosses: marching squares. */
export function regionEdge(holds: Region, { x, y }: Lattice): Outline[] {
  const placeOf = (node: number): Place => [axisValue(x, node % x.count), axisValue(y, Math.floor(node / x.count))];
  const inside = Uint8Array.from({ length: x.count * y.count }, (_, node) => Number(holds(...placeOf(node))));
  const lines: Outline[] = [];
  for (let row = 0; row < y.count - 1; row++) {
    for (let column = 0, node = row * x.count; column < x.count - 1; column++, node++) {
      const corners = [node, node + 1, node + x.count + 1, node + x.count];
      if (corners.every((corner) => inside[corner] === inside[node])) continue;
      const ends = corners.flatMap((corner, i) => {
        const next = corners[(i + 1) % corners.length];
        return inside[corner] === inside[next] ? [] : [crossing(holds, placeOf(corner), placeOf(next))];
      });
      for (let i = 0; i < ends.length; i += 2)
        lines.push({ x: [ends[i][0], ends[i + 1][0]], y: [ends[i][1], ends[i + 1][1]] });
    }
  }
  return lines;
}
