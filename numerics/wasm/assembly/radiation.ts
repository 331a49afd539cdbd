// The free-space kernel of simulator/plain-sum.ts, two sources at a time.
//
// Sources come in pairs of 11 vectors: x, y, z in wavelengths from the pivot; the current's x, y and z parts, each
// real then imaginary; and the two slopes, in turns, of a plane wave to take out of the phase.
// A target is 9 numbers: its direction; wavelength over range; its polarisation; and its offset in that plane wave.
import { phasors } from './phasor';

const PAIR: usize = 11 * 16;
const TARGET: usize = 9 * 8;
// Sources go in blocks that stay in the first-level cache, one short loop per stage.
const BLOCK: usize = 64;
const COSINES = memory.data(64 * 16, 16);
const SINES = memory.data(64 * 16, 16);
const REAL = memory.data(64 * 16, 16);
const IMAGINARY = memory.data(64 * 16, 16);

/** The dot product of (x, y, z) with the three vectors that start at `first` and lie `gap` bytes apart. */
function dot(first: usize, gap: usize, x: v128, y: v128, z: v128): v128 {
  const planar = f64x2.add(f64x2.mul(v128.load(first), x), f64x2.mul(v128.load(first + gap), y));
  return f64x2.add(planar, f64x2.mul(v128.load(first + 2 * gap), z));
}

function planeWave(pair: usize, target: usize): v128 {
  const alongU = f64x2.mul(v128.load(pair, 144), v128.load64_splat(target, 56));
  return f64x2.add(alongU, f64x2.mul(v128.load(pair, 160), v128.load64_splat(target, 64)));
}

function farAmplitudes(pair: usize, bytes: usize, target: usize): void {
  const u = v128.load64_splat(target),
    v = v128.load64_splat(target, 8),
    w = v128.load64_splat(target, 16);
  const ex = v128.load64_splat(target, 32),
    ey = v128.load64_splat(target, 40),
    ez = v128.load64_splat(target, 48);
  for (let at: usize = 0; at < bytes; at += 16, pair += PAIR) {
    v128.store(COSINES + at, f64x2.sub(inline.always(dot(pair, 16, u, v, w)), inline.always(planeWave(pair, target))));
    v128.store(REAL + at, inline.always(dot(pair + 48, 32, ex, ey, ez)));
    v128.store(IMAGINARY + at, inline.always(dot(pair + 64, 32, ex, ey, ez)));
  }
}

function nearAmplitudes(pair: usize, bytes: usize, target: usize): void {
  const u = v128.load64_splat(target),
    v = v128.load64_splat(target, 8),
    w = v128.load64_splat(target, 16);
  const ex = v128.load64_splat(target, 32),
    ey = v128.load64_splat(target, 40),
    ez = v128.load64_splat(target, 48);
  const nearness = v128.load64_splat(target, 24);
  const inverseKr = f64x2.splat(load<f64>(target, 24) / (2 * Math.PI));
  const one = f64x2.splat(1);
  for (let at: usize = 0; at < bytes; at += 16, pair += PAIR) {
    const x = v128.load(pair),
      y = v128.load(pair, 16),
      z = v128.load(pair, 32);
    const along = inline.always(dot(pair, 16, u, v, w));
    const lead = f64x2.sub(f64x2.add(along, along), f64x2.mul(nearness, inline.always(dot(pair, 16, x, y, z))));
    // R/r; and r − R in a form that keeps its digits at any range. One division serves both.
    const ratio = f64x2.sqrt(f64x2.sub(one, f64x2.mul(nearness, lead)));
    const bothInverses = f64x2.div(one, f64x2.mul(ratio, f64x2.add(ratio, one)));
    const inverse = f64x2.mul(bothInverses, f64x2.add(ratio, one));
    v128.store(
      COSINES + at,
      f64x2.sub(f64x2.mul(lead, f64x2.mul(bothInverses, ratio)), inline.always(planeWave(pair, target))),
    );

    const rx = f64x2.sub(u, f64x2.mul(nearness, x));
    const ry = f64x2.sub(v, f64x2.mul(nearness, y));
    const rz = f64x2.sub(w, f64x2.mul(nearness, z));
    const lean = f64x2.add(f64x2.add(f64x2.mul(rx, ex), f64x2.mul(ry, ey)), f64x2.mul(rz, ez));
    const radialShare = f64x2.mul(lean, f64x2.mul(inverse, inverse));
    const radialRe = f64x2.mul(inline.always(dot(pair + 48, 32, rx, ry, rz)), radialShare);
    const radialIm = f64x2.mul(inline.always(dot(pair + 64, 32, rx, ry, rz)), radialShare);
    const farRe = f64x2.sub(inline.always(dot(pair + 48, 32, ex, ey, ez)), radialRe);
    const farIm = f64x2.sub(inline.always(dot(pair + 64, 32, ex, ey, ez)), radialIm);
    // The terms in 1/kR and 1/(kR)² share the factor J·e − 3(J·R̂)(R̂·e).
    const closeRe = f64x2.sub(farRe, f64x2.add(radialRe, radialRe));
    const closeIm = f64x2.sub(farIm, f64x2.add(radialIm, radialIm));
    const small = f64x2.mul(inverseKr, inverse);
    const re = f64x2.add(farRe, f64x2.mul(small, f64x2.sub(closeIm, f64x2.mul(small, closeRe))));
    const im = f64x2.sub(farIm, f64x2.mul(small, f64x2.add(closeRe, f64x2.mul(small, closeIm))));
    v128.store(REAL + at, f64x2.mul(re, inverse));
    v128.store(IMAGINARY + at, f64x2.mul(im, inverse));
  }
}

function prepareBlock(pair: usize, bytes: usize, target: usize): void {
  if (load<f64>(target, 24) == 0) farAmplitudes(pair, bytes, target);
  else nearAmplitudes(pair, bytes, target);
  phasors(COSINES, SINES, bytes);
}

function realTerm(at: usize): v128 {
  return f64x2.sub(
    f64x2.mul(v128.load(REAL + at), v128.load(COSINES + at)),
    f64x2.mul(v128.load(IMAGINARY + at), v128.load(SINES + at)),
  );
}

function imaginaryTerm(at: usize): v128 {
  return f64x2.add(
    f64x2.mul(v128.load(REAL + at), v128.load(SINES + at)),
    f64x2.mul(v128.load(IMAGINARY + at), v128.load(COSINES + at)),
  );
}

/** Adds to `sums[targetCount]` the field of all the sources. */
export function radiationSums(sources: usize, pairs: usize, targets: usize, targetCount: usize, sums: usize): void {
  for (let first: usize = 0; first < pairs; first += BLOCK) {
    const bytes = min(BLOCK, pairs - first) << 4;
    for (let target: usize = 0; target < targetCount; target++) {
      prepareBlock(sources + first * PAIR, bytes, targets + target * TARGET);
      let re = f64x2.splat(0);
      let im = re;
      for (let at: usize = 0; at < bytes; at += 16) {
        re = f64x2.add(re, inline.always(realTerm(at)));
        im = f64x2.add(im, inline.always(imaginaryTerm(at)));
      }
      const total = f64x2.add(v128.shuffle<f64>(re, im, 0, 2), v128.shuffle<f64>(re, im, 1, 3));
      v128.store(sums + (target << 4), f64x2.add(v128.load(sums + (target << 4)), total));
    }
  }
}

/** Stores each source's field at each target. The strides are in complex values. */
export function radiationTerms(
  sources: usize,
  pairs: usize,
  targets: usize,
  targetCount: usize,
  terms: usize,
  sourceStride: usize,
  targetStride: usize,
): void {
  const gap = sourceStride << 4;
  for (let first: usize = 0; first < pairs; first += BLOCK) {
    const bytes = min(BLOCK, pairs - first) << 4;
    for (let target: usize = 0; target < targetCount; target++) {
      prepareBlock(sources + first * PAIR, bytes, targets + target * TARGET);
      let to = terms + 2 * first * gap + ((target * targetStride) << 4);
      for (let at: usize = 0; at < bytes; at += 16, to += 2 * gap) {
        const re = inline.always(realTerm(at));
        const im = inline.always(imaginaryTerm(at));
        v128.store(to, v128.shuffle<f64>(re, im, 0, 2));
        v128.store(to + gap, v128.shuffle<f64>(re, im, 1, 3));
      }
    }
  }
}
