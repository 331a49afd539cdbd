import type { Vector } from './arrays.js';

export const plus = (a: Vector, b: ArrayLike<number>): Vector => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const minus = (a: Vector, b: Vector): Vector => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const times = (a: Vector, factor: number): Vector => [a[0] * factor, a[1] * factor, a[2] * factor];
export const inner = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const lengthOf = (a: Vector): number => Math.sqrt(inner(a, a));
export const unit = (a: Vector): Vector => times(a, 1 / lengthOf(a));

export function crossOf(a: Vector, b: Vector): Vector {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Turns a vector about `rotation`, by that vector's length in radians (Rodrigues's formula). */
export function rotated(a: Vector, rotation: Vector): Vector {
  const angle = lengthOf(rotation);
  if (angle === 0) return a;
  const axis = times(rotation, 1 / angle);
  const across = crossOf(axis, a);
  return plus(plus(a, times(across, Math.sin(angle))), times(crossOf(axis, across), 1 - Math.cos(angle)));
}
