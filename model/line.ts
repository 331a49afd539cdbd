import { TURN } from '../numerics/basics/angles.js';
import { type ComplexMatrix, complexMatrix } from '../numerics/basics/complex.js';

/** Two parallel rows of equally many places, in wavelengths. */
export interface LineGeometry {
  points: number;
  spacing: number;
  distance: number;
}

/** e^{−jkr}/r from each source (column) to each probe (row). */
export function lineKernel({ points, spacing, distance }: LineGeometry): ComplexMatrix {
  const kernel = complexMatrix(points, points);
  for (let at = 0; at < kernel.re.length; at++) {
    const r = Math.hypot(spacing * (Math.floor(at / points) - (at % points)), distance);
    kernel.re[at] = Math.cos(TURN * r) / r;
    kernel.im[at] = -Math.sin(TURN * r) / r;
  }
  return kernel;
}
