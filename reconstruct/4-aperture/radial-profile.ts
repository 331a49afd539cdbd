import { atPolar } from '../../model/layouts/layout.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { median } from '../../numerics/statistics/moments.js';
import type { Reader } from './look.js';

const SPOKES = 24;

/** The median of some amplitude round a circle. The spokes are uneven, so that no set of struts lies on most of them. */
export function roundCircle(read: Reader, rho: number): number {
  return median(
    tabulate(SPOKES, (i) => read(...atPolar(rho, i * (3 - Math.sqrt(5)) * Math.PI))).filter(Number.isFinite),
  );
}
