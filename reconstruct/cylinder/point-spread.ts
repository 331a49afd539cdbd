// Equations are numbered as in Nordebo, Gustafsson and Persson (2005).
import { lowestOrder, vectorHarmonics } from '../../numerics/special-functions/vector-waves.js';

/** The point spread function along the equator (equations 4.3 and 4.4), as a function of φ that is 1 at its peak. */
export function pointSpread(order: number): (phi: number) => number {
  const terms = Array.from({ length: order + 1 }, (_, m) => {
    const { slope, overSine } = vectorHarmonics(m, order, Math.PI / 2);
    let term = 0;
    for (let l = lowestOrder(m); l <= order; l++) term += slope[l] ** 2 + overSine[l] ** 2;
    return m === 0 ? term : 2 * term;
  });
  const series = (phi: number): number => terms.reduce((total, term, m) => total + term * Math.cos(m * phi), 0);
  const peak = series(0);
  return (phi) => series(phi) / peak;
}

/** The angle from the peak of the point spread function to its first null. */
export function resolutionOf(order: number): number {
  const spread = pointSpread(order);
  // The null lies between one and one and a half times that of a plain sum of 2L + 1 harmonics.
  let low = (2 * Math.PI) / (2 * order + 1);
  let high = 1.5 * low;
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (spread(middle) > 0) low = middle;
    else high = middle;
  }
  return high;
}
