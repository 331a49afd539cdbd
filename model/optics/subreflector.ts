// A point of the subreflector is named by the place (x, y) of the aperture that it lights when all is aligned.
import type { Vector } from '../../numerics/basics/arrays.js';
import { lengthOf, minus, plus, rotated, times } from '../../numerics/basics/vectors.js';
import { zernike } from '../../numerics/special-functions/zernike.js';
import type { Antenna, Subreflector } from '../antenna.js';
import { primeFocus, rayTo } from './paraboloid.js';

type Conic = Pick<Subreflector, 'eccentricity' | 'interfocal' | 'axisTilt'>;

const axisOf = ({ axisTilt }: Conic): Vector => [Math.sin(axisTilt), 0, Math.cos(axisTilt)];

export function feedFocus(antenna: Antenna, conic: Conic): Vector {
  return plus(primeFocus(antenna), times(axisOf(conic), -conic.interfocal));
}

export function conicVertex(antenna: Antenna, conic: Conic): Vector {
  return plus(primeFocus(antenna), times(axisOf(conic), (-conic.interfocal / 2) * (1 - 1 / conic.eccentricity)));
}

/** How far the conic lies from the prime focus along a ray toward the main reflector. A Gregorian's is negative. */
export function conicDistance({ eccentricity, interfocal, axisTilt }: Conic, ray: Vector): number {
  const c = interfocal / 2;
  const a = c / eccentricity;
  return (c * c - a * a) / (a - c * (Math.sin(axisTilt) * ray[0] + Math.cos(axisTilt) * ray[2]));
}

/** The point as drawn, before any shift, tilt or bend. */
export function conicPoint(antenna: Antenna, conic: Conic, x: number, y: number): Vector {
  const ray = rayTo(antenna, x, y);
  return plus(primeFocus(antenna), times(ray, conicDistance(conic, ray)));
}

/** The distance between the two points of the rim in the plane y = 0. */
export function rimWidth(antenna: Antenna, conic: Conic, litRadius: number): number {
  return lengthOf(minus(conicPoint(antenna, conic, litRadius, 0), conicPoint(antenna, conic, -litRadius, 0)));
}

/** Whether the rays cross at the prime focus on their way to the main reflector. */
export function invertsImage(antenna: Antenna, conic: Conic): boolean {
  return conicDistance(conic, rayTo(antenna, 0, 0)) < 0;
}

/** The subreflector as it really stands. */
export function subreflectorSurface(antenna: Antenna, sub: Subreflector): (x: number, y: number) => Vector {
  const vertex = conicVertex(antenna, sub);
  const rotation: Vector = [sub.tilt[0], sub.tilt[1], 0];
  // A bend is laid out over the subreflector itself, as seen from the sky.
  const scale = (invertsImage(antenna, sub) ? -1 : 1) / sub.litRadius;
  const isTilted = sub.tilt.some(Boolean);
  return (x, y) => {
    const point = conicPoint(antenna, sub, x, y);
    for (const { n, m, height } of sub.bends) point[2] += height * zernike(n, m, scale * x, scale * y)[0];
    return plus(isTilted ? plus(vertex, rotated(minus(point, vertex), rotation)) : point, sub.shift);
  };
}

export function movedSubreflector(sub: Subreflector, shift: number[], tilt: number[] = [0, 0]): Subreflector {
  return {
    ...sub,
    shift: sub.shift.map((step, axis) => step + shift[axis]),
    tilt: sub.tilt.map((angle, axis) => angle + tilt[axis]),
  };
}
