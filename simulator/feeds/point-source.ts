import type { Polarization } from '../../model/samples.js';
import type { Complex } from '../../numerics/basics/complex.js';
import { type Feed, feedAxes, type Pattern, type Transverse } from './feed.js';

/** Keeps 0/0 from the axis, where the numerators vanish too. */
const TINY = 1e-30;

/** A far-field pattern in one principal plane, against the cosine of the angle from the feed's axis. */
export type PlanePattern = (cos: number) => Complex;

/** A spherical wave with the given patterns in its E and H planes, which must agree on the axis. */
export function pointSource(
  ePlane: PlanePattern,
  hPlane: PlanePattern,
  detail: number,
  polarization?: Polarization,
): Feed {
  const { electric, magnetic } = feedAxes(polarization);
  return { detail, electric: blend(ePlane, hPlane, electric), magnetic: blend(hPlane, ePlane, magnetic) };
}

/** own·cos φ·θ̂ − other·sin φ·φ̂, with φ measured from p: `other` on Ludwig's vector, and the difference on cos φ·θ̂. */
function blend(own: PlanePattern, other: PlanePattern, [px, py]: Transverse): Pattern {
  return (x, y, z, _nearness, into) => {
    const along = px * x + py * y;
    const fold = along / Math.max(1 - z, TINY);
    const lean = along / Math.max(x * x + y * y, TINY);
    const base = other(-z);
    const { re, im } = own === other ? base : own(-z);
    const put = (at: number, ludwig: number, theta: number): void => {
      into[at] = base.re * ludwig + (re - base.re) * theta;
      into[at + 1] = base.im * ludwig + (im - base.im) * theta;
    };
    put(0, px - fold * x, -lean * z * x);
    put(2, py - fold * y, -lean * z * y);
    put(4, along, along);
  };
}
