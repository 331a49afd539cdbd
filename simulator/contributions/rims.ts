import type { Antenna } from '../../model/antenna.js';
import { surfacePoint, surfaceSlope } from '../../model/optics/paraboloid.js';
import { wavelengthOf } from '../../model/setup.js';
import type { Vector } from '../../numerics/basics/arrays.js';
import { crossOf, lengthOf, plus, times, unit } from '../../numerics/basics/vectors.js';
import { fringeField, fringeOf, type RimPiece } from '../optics/fringe.js';
import { fieldOfPattern } from '../optics/placed-feed.js';
import { circleNodes } from '../quadrature.js';
import { shapeAt } from '../relief.js';
import type { Contribution } from './contribution.js';

/** Each circle at which the metal ends, with +1 if the metal lies outside it and −1 if inside. */
function rimsOf({ rings, blockageRadius }: Antenna): [radius: number, side: number][] {
  const lit = rings.filter(({ outer }) => outer > blockageRadius);
  return lit.flatMap(({ inner, outer }, i) => {
    const start = Math.max(inner, blockageRadius);
    const edges: [number, number][] = [];
    if (start > (lit[i - 1]?.outer ?? 0)) edges.push([start, 1]);
    if (outer < (lit[i + 1]?.inner ?? Infinity)) edges.push([outer, -1]);
    return edges;
  });
}

/** The edge diffraction of the main reflector: of its rim, its central hole, and any gap between its rings. */
export const rimContribution: Contribution = (dish, { light, rates, accuracy }) => {
  const { antenna, wavenumber, pivotZ } = dish;
  if (!antenna.edgeDiffraction) return undefined;
  const pieces = rimsOf(antenna)
    .filter(([radius]) => radius <= light.litRadius)
    .flatMap(([radius, side]) => {
      const nodes = circleNodes(antenna, radius, rates, accuracy.tolerance);
      const { dz, slopeX, slopeY } = shapeAt(dish.reliefs, nodes);
      const patterns = [light.electricOn(radius), light.magnetic];
      return Array.from(nodes.x, (x, i): RimPiece => {
        const y = nodes.y[i];
        const point = plus(surfacePoint(antenna, x, y), [0, 0, dz[i]]);
        const [alongX, alongY] = surfaceSlope(antenna, x, y).map((slope, axis) => slope + (axis ? slopeY : slopeX)[i]);
        const normal = unit([-alongX, -alongY, 1]);
        const round: Vector = [-y, x, x * alongY - y * alongX];
        const [electric, magnetic] = patterns.map((pattern) => {
          const field = new Float64Array(6);
          fieldOfPattern(pattern, light.origin, wavenumber, point, field);
          return field;
        });
        return {
          point,
          normal,
          inward: times(unit(crossOf(round, normal)), side),
          length: lengthOf(round) * nodes.area[i],
          electric,
          magnetic,
        };
      });
    });
  const fringe = fringeOf(pieces, wavelengthOf(dish), pivotZ);
  return (samples, polarization) => fringeField(fringe, wavelengthOf(dish), samples, polarization);
};
