import type { ComplexArray } from '../../numerics/basics/complex.js';
import type { Currents } from '../../simulator/elements.js';
import { radiateTile, type Tile } from '../../simulator/tile.js';

export interface FieldTask {
  currents: Currents;
  tile: Tile;
}

export default function radiate({ currents, tile }: FieldTask): ComplexArray {
  return radiateTile(currents, tile);
}
