import { InputError } from '../../model/input-error.js';
import type { GaussianFeed } from '../../model/scenario.generated.js';
import { DEGREE, fromDb, toDb } from '../../model/units.js';
import { integrate } from '../../numerics/special-functions/gauss-legendre.js';
import { beamDetail, type Feed, feedAxes, type Pattern, type Transverse } from './feed.js';

/** The power is integrated until the field has fallen by this many nepers, by a Gauss rule of this order. */
const POWER_INTEGRAL = { nepers: 20, order: 48 };

/** Crossed electric and magnetic dipoles at the complex point −j·b along the axis: an exact solution at any distance. */
export function gaussianFeed({ taperDb, taperAngleDeg, polarization }: GaussianFeed): Feed {
  const cos = Math.cos(taperAngleDeg * DEGREE);
  // The far field, (1 + cos θ)/2·e^{−kb(1 − cos θ)} of its peak, solved for kb at the taper.
  const kb = Math.log((1 + cos) / 2 / fromDb(taperDb)) / (1 - cos);
  if (kb < 0) {
    const own = toDb((1 + cos) / 2).toFixed(2);
    throw new InputError(
      `taperDb: expected at most ${own}, which a Huygens source alone has at ${taperAngleDeg}°, found ${taperDb}`,
    );
  }
  // The power over t = 1 − cos θ.
  const power = integrate(
    (t) => (2 - t) ** 2 * Math.exp(-2 * kb * t),
    0,
    Math.min(2, POWER_INTEGRAL.nepers / kb),
    POWER_INTEGRAL.order,
  );
  const amplitude = Math.sqrt(2 / power);
  const { electric, magnetic } = feedAxes(polarization);
  return {
    detail: beamDetail(kb),
    electric: huygensPattern(kb, amplitude, electric, [-magnetic[0], -magnetic[1]]),
    magnetic: huygensPattern(kb, amplitude, magnetic, electric),
  };
}

/** g·[A·p − B·(p·R̂)·R̂ + C·R̂ × q], in which the distance R, and so every factor, is complex. */
function huygensPattern(kb: number, amplitude: number, [px, py]: Transverse, [qx, qy]: Transverse): Pattern {
  return (x, y, z, nearness, into) => {
    // R/r = (x, y, z − j·depth), of length s; i is 1/s.
    const depth = kb * nearness;
    const squareRe = 1 - depth * depth;
    const squareIm = -2 * depth * z;
    const square = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
    const sRe = Math.sqrt((square + squareRe) / 2);
    const sIm = squareIm / (2 * sRe);
    const iRe = sRe / square;
    const iIm = -sIm / square;
    // k(R − r) = −kb·(depth + 2jz)/(s + 1), and g = e^{−jk(R − r) − kb}/s.
    const lag = -kb / ((sRe + 1) * (sRe + 1) + sIm * sIm);
    const phase = -lag * (depth * (sRe + 1) + 2 * z * sIm);
    const level = amplitude * Math.exp(lag * (2 * z * (sRe + 1) - depth * sIm) - kb);
    const cos = level * Math.cos(phase);
    const sin = level * Math.sin(phase);
    const gRe = cos * iRe - sin * iIm;
    const gIm = cos * iIm + sin * iRe;
    // With n = j/kR: C = 1 − n, A = C + n², B = 3A − 2.
    const nRe = -nearness * iIm;
    const nIm = nearness * iRe;
    const aRe = 1 - nRe + nRe * nRe - nIm * nIm;
    const aIm = -nIm + 2 * nRe * nIm;
    const cRe = (1 - nRe) * iRe + nIm * iIm;
    const cIm = (1 - nRe) * iIm - nIm * iRe;
    const along = (px * x + py * y) / (square * square);
    const bRe = along * ((3 * aRe - 2) * squareRe + 3 * aIm * squareIm);
    const bIm = along * (3 * aIm * squareRe - (3 * aRe - 2) * squareIm);
    const czRe = cRe * z + cIm * depth;
    const czIm = cIm * z - cRe * depth;
    const twist = x * qy - y * qx;
    into[0] = aRe * px - bRe * x - czRe * qy;
    into[1] = aIm * px - bIm * x - czIm * qy;
    into[2] = aRe * py - bRe * y + czRe * qx;
    into[3] = aIm * py - bIm * y + czIm * qx;
    into[4] = cRe * twist - bRe * z - bIm * depth;
    into[5] = cIm * twist - bIm * z + bRe * depth;
    for (let at = 0; at < 6; at += 2) {
      const re = into[at];
      into[at] = re * gRe - into[at + 1] * gIm;
      into[at + 1] = re * gIm + into[at + 1] * gRe;
    }
  };
}
