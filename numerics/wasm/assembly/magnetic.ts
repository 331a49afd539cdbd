// The magnetic field of point currents at nearby points, two sources at a time.
//
// Sources are packed as for radiation.ts. A target is 3 numbers, its place in wavelengths, and gets 6: x, y and z of
// Σ (R̂ × J)·(1 − j/kR)·e^{−jkR}/kR, each real then imaginary.
import { phasors } from './phasor';

const PAIR: usize = 11 * 16;
const BLOCK: usize = 64;
const COSINES = memory.data(64 * 16, 16);
const SINES = memory.data(64 * 16, 16);
const INVERSES = memory.data(64 * 16, 16);

/** Adds the two lanes of `re` and of `im` to one complex value. */
function addLanes(at: usize, re: v128, im: v128): void {
  v128.store(at, f64x2.add(v128.load(at), f64x2.add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3))));
}

function addBlock(first: usize, bytes: usize, target: usize, sums: usize): void {
  const x = v128.load64_splat(target),
    y = v128.load64_splat(target, 8),
    z = v128.load64_splat(target, 16);
  const one = f64x2.splat(1);
  const perTurn = f64x2.splat(1 / (2 * Math.PI));
  for (let at: usize = 0, pair = first; at < bytes; at += 16, pair += PAIR) {
    const rx = f64x2.sub(x, v128.load(pair)),
      ry = f64x2.sub(y, v128.load(pair, 16)),
      rz = f64x2.sub(z, v128.load(pair, 32));
    const distance = f64x2.sqrt(f64x2.add(f64x2.add(f64x2.mul(rx, rx), f64x2.mul(ry, ry)), f64x2.mul(rz, rz)));
    v128.store(COSINES + at, f64x2.neg(distance));
    v128.store(INVERSES + at, f64x2.div(one, distance));
  }
  phasors(COSINES, SINES, bytes);
  let xRe = f64x2.splat(0);
  let xIm = xRe,
    yRe = xRe,
    yIm = xRe,
    zRe = xRe,
    zIm = xRe;
  for (let at: usize = 0, pair = first; at < bytes; at += 16, pair += PAIR) {
    const inverse = v128.load(INVERSES + at);
    const small = f64x2.mul(inverse, perTurn);
    const size = f64x2.mul(inverse, small);
    const cos = v128.load(COSINES + at),
      sin = v128.load(SINES + at);
    const re = f64x2.mul(size, f64x2.add(cos, f64x2.mul(small, sin)));
    const im = f64x2.mul(size, f64x2.sub(sin, f64x2.mul(small, cos)));
    const rx = f64x2.sub(x, v128.load(pair)),
      ry = f64x2.sub(y, v128.load(pair, 16)),
      rz = f64x2.sub(z, v128.load(pair, 32));
    const xA = f64x2.sub(f64x2.mul(ry, v128.load(pair, 112)), f64x2.mul(rz, v128.load(pair, 80)));
    const xB = f64x2.sub(f64x2.mul(ry, v128.load(pair, 128)), f64x2.mul(rz, v128.load(pair, 96)));
    xRe = f64x2.add(xRe, f64x2.sub(f64x2.mul(xA, re), f64x2.mul(xB, im)));
    xIm = f64x2.add(xIm, f64x2.add(f64x2.mul(xA, im), f64x2.mul(xB, re)));
    const yA = f64x2.sub(f64x2.mul(rz, v128.load(pair, 48)), f64x2.mul(rx, v128.load(pair, 112)));
    const yB = f64x2.sub(f64x2.mul(rz, v128.load(pair, 64)), f64x2.mul(rx, v128.load(pair, 128)));
    yRe = f64x2.add(yRe, f64x2.sub(f64x2.mul(yA, re), f64x2.mul(yB, im)));
    yIm = f64x2.add(yIm, f64x2.add(f64x2.mul(yA, im), f64x2.mul(yB, re)));
    const zA = f64x2.sub(f64x2.mul(rx, v128.load(pair, 80)), f64x2.mul(ry, v128.load(pair, 48)));
    const zB = f64x2.sub(f64x2.mul(rx, v128.load(pair, 96)), f64x2.mul(ry, v128.load(pair, 64)));
    zRe = f64x2.add(zRe, f64x2.sub(f64x2.mul(zA, re), f64x2.mul(zB, im)));
    zIm = f64x2.add(zIm, f64x2.add(f64x2.mul(zA, im), f64x2.mul(zB, re)));
  }
  addLanes(sums, xRe, xIm);
  addLanes(sums + 16, yRe, yIm);
  addLanes(sums + 32, zRe, zIm);
}

/** Adds to `sums` the field of all the sources at each target. */
export function magneticSums(sources: usize, pairs: usize, targets: usize, targetCount: usize, sums: usize): void {
  for (let first: usize = 0; first < pairs; first += BLOCK) {
    const bytes = min(BLOCK, pairs - first) << 4;
    for (let target: usize = 0; target < targetCount; target++)
      addBlock(sources + first * PAIR, bytes, targets + 24 * target, sums + 48 * target);
  }
}
