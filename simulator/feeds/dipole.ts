import type { DipoleFeed } from '../../model/scenario.generated.js';
import { type Feed, feedAxes, LEAST_DETAIL } from './feed.js';

/** The root of a Hertzian dipole's directivity. */
const AMPLITUDE = Math.sqrt(1.5);

export function dipoleFeed({ polarization }: DipoleFeed): Feed {
  const [px, py] = feedAxes(polarization).electric.map((part) => AMPLITUDE * part);
  return {
    detail: LEAST_DETAIL,
    // p − (p·r̂)·r̂ − (j/kr + 1/(kr)²)·(p − 3(p·r̂)·r̂)
    electric(x, y, z, nearness, into) {
      const along = px * x + py * y;
      [
        [px, x],
        [py, y],
        [0, z],
      ].forEach(([moment, direction], axis) => {
        const close = moment - 3 * along * direction;
        into[2 * axis] = moment - along * direction - nearness * nearness * close;
        into[2 * axis + 1] = -nearness * close;
      });
    },
    // (r̂ × p)·(1 − j/kr)
    magnetic(x, y, z, nearness, into) {
      into[0] = -z * py;
      into[2] = z * px;
      into[4] = x * py - y * px;
      for (let at = 0; at < 6; at += 2) into[at + 1] = -nearness * into[at];
    },
  };
}
