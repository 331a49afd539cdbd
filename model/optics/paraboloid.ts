// The main reflector. The origin lies on the plane of its vertex, under the aperture's centre.
import type { Vector } from '../../numerics/basics/arrays.js';
import { type Antenna, rimRadius } from '../antenna.js';

type Paraboloid = Pick<Antenna, 'focalLength' | 'apertureOffset'>;

export function surfaceHeight({ focalLength, apertureOffset = 0 }: Paraboloid, x: number, y: number): number {
  return ((x + apertureOffset) ** 2 + y * y) / (4 * focalLength);
}

export function surfacePoint(antenna: Paraboloid, x: number, y: number): Vector {
  return [x, y, surfaceHeight(antenna, x, y)];
}

/** ∂z/∂x and ∂z/∂y. */
export function surfaceSlope({ focalLength, apertureOffset = 0 }: Paraboloid, x: number, y: number): [number, number] {
  return [(x + apertureOffset) / (2 * focalLength), y / (2 * focalLength)];
}

/** The lowest and the highest z within the rim. */
export function heightRange(antenna: Antenna): [number, number] {
  const [rim, offset] = [rimRadius(antenna), Math.abs(antenna.apertureOffset ?? 0)];
  return [Math.max(0, offset - rim) ** 2 / (4 * antenna.focalLength), (offset + rim) ** 2 / (4 * antenna.focalLength)];
}

/** 1 + cos α: how much the path from the focus to the sky shortens per unit of displacement along z. */
export function pathFactor(antenna: Paraboloid, x: number, y: number): number {
  return 2 / (1 + surfaceHeight(antenna, x, y) / antenna.focalLength);
}

/** cos(α/2): the displacement along the normal per unit of displacement along z. */
export function normalFactor(antenna: Paraboloid, x: number, y: number): number {
  return Math.sqrt(pathFactor(antenna, x, y) / 2);
}

export function primeFocus({ focalLength, apertureOffset = 0 }: Paraboloid): Vector {
  return [0 - apertureOffset, 0, focalLength];
}

/** The unit vector from the focus to the surface. */
export function rayTo(antenna: Paraboloid, x: number, y: number): Vector {
  const { focalLength, apertureOffset = 0 } = antenna;
  const z = surfaceHeight(antenna, x, y);
  const length = z + focalLength;
  return [(x + apertureOffset) / length, y / length, (z - focalLength) / length];
}

/** The distance from the focus to the surface, along a unit vector whose part along z is `upward`. */
export function rayLength({ focalLength }: Paraboloid, upward: number): number {
  return (2 * focalLength) / (1 - upward);
}

/** From the focus, any circle about the aperture's centre is seen as a circular cone. `axis` is its angle from −z toward +x. */
export function coneOf(
  { focalLength, apertureOffset = 0 }: Paraboloid,
  radius: number,
): { axis: number; half: number } {
  const [near, far] = [-radius, radius].map((x) => 2 * Math.atan((x + apertureOffset) / (2 * focalLength)));
  return { axis: (far + near) / 2, half: (far - near) / 2 };
}
