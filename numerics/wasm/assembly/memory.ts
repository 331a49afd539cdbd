/** JavaScript clears shared memory a value at a time, which is several times slower. */
export function clear(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}

/** Copies `count` runs of `run` complex values, times a factor. The gaps between their starts are in values too. */
export function copyRuns(
  target: usize,
  targetGap: usize,
  source: usize,
  sourceGap: usize,
  count: usize,
  run: usize,
  factor: f64,
): void {
  const both = f64x2.splat(factor);
  for (let i: usize = 0; i < count; i++, target += targetGap << 4, source += sourceGap << 4) {
    for (let at: usize = 0; at < run << 4; at += 16) v128.store(target + at, f64x2.mul(v128.load(source + at), both));
  }
}
