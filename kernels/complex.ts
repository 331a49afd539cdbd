// One v128 holds one complex number: the real part, then the imaginary part.

export function swapParts(a: v128): v128 {
  return v128.shuffle<f64>(a, a, 1, 0);
}

/** a·w, with w given as (re, re) and (−im, im). */
export function times(a: v128, real: v128, imaginary: v128): v128 {
  return f64x2.add(f64x2.mul(a, real), f64x2.mul(swapParts(a), imaginary));
}

/** Stores Σ conj(a)·b at `result`. */
export function complexDot(a: usize, b: usize, count: i32, result: usize): void {
  let straight = f64x2.splat(0);
  let crossed = f64x2.splat(0);
  for (let at: usize = 0, end = usize(count) << 4; at < end; at += 16) {
    const left = v128.load(a + at);
    const right = v128.load(b + at);
    straight = f64x2.add(straight, f64x2.mul(left, right));
    crossed = f64x2.add(crossed, f64x2.mul(left, swapParts(right)));
  }
  store<f64>(result, f64x2.extract_lane(straight, 0) + f64x2.extract_lane(straight, 1));
  store<f64>(result, f64x2.extract_lane(crossed, 0) - f64x2.extract_lane(crossed, 1), 8);
}

/** y += (re + j·im)·x. */
export function complexAxpy(y: usize, x: usize, count: i32, re: f64, im: f64): void {
  const real = f64x2.splat(re);
  const imaginary = f64x2(-im, im);
  for (let at: usize = 0, end = usize(count) << 4; at < end; at += 16) {
    v128.store(y + at, f64x2.add(v128.load(y + at), times(v128.load(x + at), real, imaginary)));
  }
}

/** (a, b) ← (c·a − conj(s)·b, s·a + c·b), with s = re + j·im. */
export function complexRotate(a: usize, b: usize, count: i32, c: f64, re: f64, im: f64): void {
  const cosine = f64x2.splat(c);
  const real = f64x2.splat(re);
  const imaginary = f64x2(-im, im);
  const conjugate = f64x2(im, -im);
  for (let at: usize = 0, end = usize(count) << 4; at < end; at += 16) {
    const left = v128.load(a + at);
    const right = v128.load(b + at);
    v128.store(a + at, f64x2.sub(f64x2.mul(left, cosine), times(right, real, conjugate)));
    v128.store(b + at, f64x2.add(f64x2.mul(right, cosine), times(left, real, imaginary)));
  }
}
