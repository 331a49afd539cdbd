import type { Polarization } from '../../model/samples.js';

/**
 * Writes k·r·e^{jkr} times a feed's field into `into`, as x, y and z, each real then imaginary. (x, y, z) is the unit
 * direction from the feed, and `nearness` is 1/kr, which is 0 in the far field.
 */
export type Pattern = (x: number, y: number, z: number, nearness: number, into: Float64Array) => void;

/** A source that faces −z and radiates 4π W. */
export interface Feed {
  electric: Pattern;
  /** H times the impedance of free space. */
  magnetic: Pattern;
  /** How fast the pattern varies, in radians per radian; the quadrature must resolve it. */
  detail: number;
}

/** The `detail` allowed for the slow factors that every feed has, such as its polarisation and 1/r. */
export const LEAST_DETAIL = 4;

/** The `detail` of a beam that falls as e^{−sharpness·θ²/2}: four standard deviations of its spectrum more. */
export function beamDetail(sharpness: number): number {
  return LEAST_DETAIL + 4 * Math.sqrt(sharpness);
}

/** A unit vector in the xy plane. */
export type Transverse = [x: number, y: number];

/** The directions of E and H on the feed's axis. */
export function feedAxes(polarization: Polarization = 'x'): { electric: Transverse; magnetic: Transverse } {
  return polarization === 'x' ? { electric: [1, 0], magnetic: [0, -1] } : { electric: [0, 1], magnetic: [1, 0] };
}
