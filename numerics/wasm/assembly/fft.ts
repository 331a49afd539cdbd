// Stockham passes. A pass reads `radix` runs of `run` bytes that lie `groups` runs apart, and writes them side by side.
import { swapParts, times } from './complex';

function realOf(roots: usize, index: usize): v128 {
  return v128.load64_splat(roots + (index << 4));
}

function imaginaryOf(roots: usize, index: usize): v128 {
  const im = load<f64>(roots + (index << 4), 8);
  return f64x2(-im, im);
}

function pass2(source: usize, target: usize, groups: usize, run: usize, roots: usize, step: usize): void {
  const gap = groups * run;
  for (let group: usize = 0; group < groups; group++, target += run) {
    const real = realOf(roots, group * step);
    const imaginary = imaginaryOf(roots, group * step);
    for (const end = source + run; source < end; source += 16, target += 16) {
      const a = v128.load(source);
      const b = v128.load(source + gap);
      v128.store(target, f64x2.add(a, b));
      v128.store(target + run, times(f64x2.sub(a, b), real, imaginary));
    }
  }
}

function pass3(source: usize, target: usize, groups: usize, run: usize, roots: usize, step: usize): void {
  const gap = groups * run;
  const turn = imaginaryOf(roots, groups * step);
  const half = f64x2.splat(0.5);
  for (let group: usize = 0; group < groups; group++, target += 2 * run) {
    const real1 = realOf(roots, group * step);
    const imaginary1 = imaginaryOf(roots, group * step);
    const real2 = realOf(roots, 2 * group * step);
    const imaginary2 = imaginaryOf(roots, 2 * group * step);
    for (const end = source + run; source < end; source += 16, target += 16) {
      const a = v128.load(source);
      const b = v128.load(source + gap);
      const c = v128.load(source + 2 * gap);
      const sum = f64x2.add(b, c);
      const even = f64x2.sub(a, f64x2.mul(sum, half));
      const odd = f64x2.mul(swapParts(f64x2.sub(b, c)), turn);
      v128.store(target, f64x2.add(a, sum));
      v128.store(target + run, times(f64x2.add(even, odd), real1, imaginary1));
      v128.store(target + 2 * run, times(f64x2.sub(even, odd), real2, imaginary2));
    }
  }
}

function pass4(source: usize, target: usize, groups: usize, run: usize, roots: usize, step: usize): void {
  const gap = groups * run;
  const turn = imaginaryOf(roots, groups * step);
  for (let group: usize = 0; group < groups; group++, target += 3 * run) {
    const real1 = realOf(roots, group * step);
    const imaginary1 = imaginaryOf(roots, group * step);
    const real2 = realOf(roots, 2 * group * step);
    const imaginary2 = imaginaryOf(roots, 2 * group * step);
    const real3 = realOf(roots, 3 * group * step);
    const imaginary3 = imaginaryOf(roots, 3 * group * step);
    for (const end = source + run; source < end; source += 16, target += 16) {
      const a = v128.load(source);
      const b = v128.load(source + gap);
      const c = v128.load(source + 2 * gap);
      const d = v128.load(source + 3 * gap);
      const evenSum = f64x2.add(a, c);
      const evenDifference = f64x2.sub(a, c);
      const oddSum = f64x2.add(b, d);
      const oddDifference = f64x2.mul(swapParts(f64x2.sub(b, d)), turn);
      v128.store(target, f64x2.add(evenSum, oddSum));
      v128.store(target + run, times(f64x2.add(evenDifference, oddDifference), real1, imaginary1));
      v128.store(target + 2 * run, times(f64x2.sub(evenSum, oddSum), real2, imaginary2));
      v128.store(target + 3 * run, times(f64x2.sub(evenDifference, oddDifference), real3, imaginary3));
    }
  }
}

/** Any odd radix. Inputs and outputs pair up about zero, which leaves only real factors. It overwrites `source`. */
function passOdd(
  source: usize,
  target: usize,
  groups: usize,
  run: usize,
  roots: usize,
  step: usize,
  radix: usize,
): void {
  const gap = groups * run;
  const unit = groups * step;
  const size = radix * unit;
  for (let group: usize = 0; group < groups; group++, target += (radix - 1) * run) {
    for (const end = source + run; source < end; source += 16, target += 16) {
      const first = v128.load(source);
      let total = first;
      for (let low = source + gap, high = source + (radix - 1) * gap; low < high; low += gap, high -= gap) {
        const sum = f64x2.add(v128.load(low), v128.load(high));
        v128.store(high, f64x2.sub(v128.load(low), v128.load(high)));
        v128.store(low, sum);
        total = f64x2.add(total, sum);
      }
      v128.store(target, total);
      for (let output: usize = 1; output <= radix >> 1; output++) {
        let even = first;
        let odd = f64x2.splat(0);
        let root: usize = 0;
        for (let low = source + gap, high = source + (radix - 1) * gap; low < high; low += gap, high -= gap) {
          root += output * unit;
          root = select(root - size, root, root >= size);
          even = f64x2.add(even, f64x2.mul(v128.load(low), v128.load64_splat(roots + (root << 4))));
          odd = f64x2.add(odd, f64x2.mul(v128.load(high), v128.load64_splat(roots + (root << 4), 8)));
        }
        const turned = f64x2.mul(swapParts(odd), f64x2(-1, 1));
        const up = output * group * step;
        const down = (radix - output) * group * step;
        v128.store(target + output * run, times(f64x2.add(even, turned), realOf(roots, up), imaginaryOf(roots, up)));
        v128.store(
          target + (radix - output) * run,
          times(f64x2.sub(even, turned), realOf(roots, down), imaginaryOf(roots, down)),
        );
      }
    }
  }
}

/** Transforms the middle axis of `data[outer][size][inner]` in place. `roots` holds the size-th roots of unity. */
export function fft(data: usize, work: usize, roots: usize, outer: usize, size: usize, inner: usize): void {
  const bytes = (size * inner) << 4;
  for (let block: usize = 0; block < outer; block++, data += bytes) {
    let source = data;
    let target = work;
    for (let step: usize = 1; step < size;) {
      const left = size / step;
      let radix: usize = left % 4 == 0 ? 4 : 2;
      while (left % radix != 0) radix++;
      const groups = left / radix;
      const run = (step * inner) << 4;
      if (radix == 4) pass4(source, target, groups, run, roots, step);
      else if (radix == 2) pass2(source, target, groups, run, roots, step);
      else if (radix == 3) pass3(source, target, groups, run, roots, step);
      else passOdd(source, target, groups, run, roots, step, radix);
      const written = target;
      target = source;
      source = written;
      step *= radix;
    }
    if (source != data) memory.copy(data, source, bytes);
  }
}
