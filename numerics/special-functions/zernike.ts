/** The Jacobi polynomial Pₖ^(a,b)(x), by its recurrence. */
function jacobi(k: number, a: number, b: number, x: number): number {
  if (k <= 0) return k === 0 ? 1 : 0;
  let previous = 1;
  let value = (a - b + (a + b + 2) * x) / 2;
  for (let n = 2; n <= k; n++) {
    const c = 2 * n + a + b;
    const rising = (c - 1) * (c * (c - 2) * x + a * a - b * b) * value;
    const next = (rising - 2 * (n + a - 1) * (n + b - 1) * c * previous) / (2 * n * (n + a + b) * (c - 2));
    previous = value;
    value = next;
  }
  return value;
}

/**
 * The Zernike term of radial order n on the unit disc, 1 at the rim, and its two derivatives. It goes as cos mφ, or as
 * sin |m|φ where m is negative. Written as a polynomial in ρ² times a power of x + jy, it is regular at the centre.
 */
export function zernike(n: number, m: number, x: number, y: number): [value: number, dx: number, dy: number] {
  const order = Math.abs(m);
  const k = (n - order) / 2;
  const argument = 2 * (x * x + y * y) - 1;
  const radial = jacobi(k, 0, order, argument);
  const radialSlope = 2 * (k + order + 1) * jacobi(k - 1, 1, order + 1, argument);
  let [re, im] = m < 0 ? [0, -1] : [1, 0];
  let [slopeRe, slopeIm] = [0, 0];
  for (let i = 0; i < order; i++) {
    [slopeRe, slopeIm] = [order * re, order * im];
    [re, im] = [re * x - im * y, re * y + im * x];
  }
  return [radial * re, radialSlope * x * re + radial * slopeRe, radialSlope * y * re - radial * slopeIm];
}

/** The same term alone, at many points of a disc of some radius. */
export function zernikeValues(n: number, m: number, xs: Float64Array, ys: Float64Array, radius: number): Float64Array {
  const order = Math.abs(m);
  const values = new Float64Array(xs.length);
  for (let i = 0; i < xs.length; i++) {
    const x = xs[i] / radius;
    const y = ys[i] / radius;
    let re = 1;
    let im = 0;
    for (let power = 0; power < order; power++) {
      const next = re * x - im * y;
      im = re * y + im * x;
      re = next;
    }
    values[i] = jacobi((n - order) / 2, 0, order, 2 * (x * x + y * y) - 1) * (m < 0 ? im : re);
  }
  return values;
}
