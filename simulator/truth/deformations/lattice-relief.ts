import { type Axis, axisPosition } from '../../../numerics/interpolation/lattice.js';
import { type Relief, smoothRelief } from '../../relief.js';

/** A smooth bell, as its value and slope at a distance in cells, that is negligible beyond `reach`. */
export interface Bell {
  reach: number;
  at(distance: number): [value: number, slope: number];
}

/** The sum of one bell per node of a square lattice, each times its height. The lattice must overhang the dish. */
export function latticeRelief(axis: Axis, heights: Float64Array, bell: Bell, detail: number): Relief {
  const width = 2 * bell.reach;
  const [values, slopes] = [new Float64Array(width), new Float64Array(width)];
  return smoothRelief(detail, (x, y) => {
    const [across, up] = [axisPosition(axis, x), axisPosition(axis, y)];
    const [column, row] = [Math.floor(across) - bell.reach + 1, Math.floor(up) - bell.reach + 1];
    for (let i = 0; i < width; i++) [values[i], slopes[i]] = bell.at(across - column - i);
    let [dz, slopeX, slopeY] = [0, 0, 0];
    for (let j = 0; j < width; j++) {
      let value = 0;
      let slope = 0;
      for (let i = 0, at = (row + j) * axis.count + column; i < width; i++, at++) {
        value += heights[at] * values[i];
        slope += heights[at] * slopes[i];
      }
      const [weight, weightSlope] = bell.at(up - row - j);
      dz += weight * value;
      slopeX += weight * slope;
      slopeY += weightSlope * value;
    }
    return [dz, slopeX / axis.step, slopeY / axis.step];
  });
}
