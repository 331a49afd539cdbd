import { type ComplexArray, complexArray } from '../basics/complex.js';

/**
 * The spherical Hankel functions of the second kind, hₗ(x) = jₗ(x) − j·yₗ(x), for l from 0 to `order` ≥ 1. Their
 * magnitude grows with l, so the upward recurrence is stable, although it loses the tiny jₗ where l is far above x.
 */
export function sphericalHankel(order: number, x: number): ComplexArray {
  const { re, im } = complexArray(order + 1);
  re[0] = Math.sin(x) / x;
  im[0] = Math.cos(x) / x;
  re[1] = re[0] / x - im[0];
  im[1] = im[0] / x + re[0];
  for (let l = 1; l < order; l++) {
    re[l + 1] = ((2 * l + 1) / x) * re[l] - re[l - 1];
    im[l + 1] = ((2 * l + 1) / x) * im[l] - im[l - 1];
  }
  return { re, im };
}
