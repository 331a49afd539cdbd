// The tasks that threads take. Each has one argument and one result, both plain data.
import type { ComplexArray } from '../numerics/complex.js';
import type { Currents } from '../simulator/currents.js';
import { radiateTile, type Tile } from '../simulator/tile.js';

export function radiate({ currents, tile }: { currents: Currents; tile: Tile }): ComplexArray {
  return radiateTile(currents, tile);
}
