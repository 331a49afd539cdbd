// One v128 holds one complex number: the real part, then the imaginary part.

export function swapParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** a·w, with w given as (re, re) and (−im, im). */
export function times(a: v128, real: v128, imaginary: v128): v128 {
  return f64x2.add(f64x2.mul(a, real), f64x2.mul(swapParts(a), imaginary));
}
