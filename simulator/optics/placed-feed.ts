import { feedDirection, feedPosition } from '../../model/optics/feed-place.js';
import { polarizationOf, type Setup } from '../../model/setup.js';
import type { Vector } from '../../numerics/basics/arrays.js';
import { crossOf, lengthOf, minus, plus, times } from '../../numerics/basics/vectors.js';
import type { Feed, Pattern } from '../feeds/feed.js';
import { feedOf } from '../feeds/index.js';

/** A field about a point: its patterns are on the antenna's axes. */
export interface Source extends Feed {
  origin: Vector;
}

/** Turns a pattern that faces −z. `x`, `y` and `z` are its own axes on the antenna's. */
function turned(pattern: Pattern, [x, y, z]: Vector[]): Pattern {
  const own = new Float64Array(6);
  return (dx, dy, dz, nearness, into) => {
    pattern(dx * x[0] + dz * x[2], dy * y[1], dx * z[0] + dz * z[2], nearness, own);
    for (let part = 0; part < 2; part++) {
      into[part] = own[part] * x[0] + own[4 + part] * z[0];
      into[2 + part] = own[2 + part] * y[1];
      into[4 + part] = own[part] * x[2] + own[4 + part] * z[2];
    }
  };
}

/** The feed where it stands and as it is turned. It only ever turns about y. */
export function placedFeed(setup: Setup): Source {
  const [feed, origin] = [feedOf(setup.feed), feedPosition(setup)];
  const z = times(feedDirection(setup), -1);
  if (z[2] === 1) return { ...feed, origin };
  // Facing a subreflector it has turned over, which reverses one axis. That is the one across its polarisation.
  const y: Vector = [0, setup.antenna.subreflector && polarizationOf(setup.feed) === 'x' ? -1 : 1, 0];
  const axes = [crossOf(y, z), y, z];
  return { origin, detail: feed.detail, electric: turned(feed.electric, axes), magnetic: turned(feed.magnetic, axes) };
}

/** Writes the field itself at a point, from a pattern about `origin`. */
export function fieldOfPattern(
  pattern: Pattern,
  origin: Vector,
  wavenumber: number,
  point: Vector,
  into: Float64Array,
): void {
  const ray = minus(point, origin);
  const distance = lengthOf(ray);
  const kr = wavenumber * distance;
  pattern(ray[0] / distance, ray[1] / distance, ray[2] / distance, 1 / kr, into);
  multiplyParts(into, Math.cos(kr) / kr, -Math.sin(kr) / kr);
}

/** Multiplies a complex vector, stored as x, y and z, each real then imaginary. */
export function multiplyParts(vector: Float64Array, re: number, im: number): void {
  for (let at = 0; at < vector.length; at += 2) {
    const real = vector[at];
    vector[at] = real * re - vector[at + 1] * im;
    vector[at + 1] = real * im + vector[at + 1] * re;
  }
}

/** The real or the imaginary part of a complex vector. */
export const partOf = (field: Float64Array, part: number): Vector => [field[part], field[2 + part], field[4 + part]];

/** Poynting's vector, Re(E × H*). */
export function powerFlow(electric: Float64Array, magnetic: Float64Array): Vector {
  return plus(crossOf(partOf(electric, 0), partOf(magnetic, 0)), crossOf(partOf(electric, 1), partOf(magnetic, 1)));
}
