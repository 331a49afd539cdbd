import seedrandom from 'seedrandom';
import type { ComplexArray } from '../basics/complex.js';

export interface RandomStream {
  /** Uniform on [0, 1). */
  uniform(): number;
  /** Gaussian, with zero mean and unit variance. */
  normal(): number;
}

/** One stream per (seed, purpose, draw), so that neither the order of work nor the thread count can matter. */
export function randomStream(seed: number, purpose: string, draw: number): RandomStream {
  const uniform = seedrandom.alea(`${seed}/${purpose}/${draw}`);
  let spare = NaN;
  // Marsaglia's polar method, which gives two deviates at a time.
  function normal(): number {
    if (!Number.isNaN(spare)) {
      const kept = spare;
      spare = NaN;
      return kept;
    }
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      spare = y * scale;
      return x * scale;
    }
  }
  return { uniform, normal };
}

/** Adds circular Gaussian noise with E|n|² = sigma², half of it in each part. */
export function addComplexNoise(values: ComplexArray, sigma: number, random: RandomStream): void {
  const part = sigma / Math.SQRT2;
  for (let i = 0; i < values.re.length; i++) {
    values.re[i] += part * random.normal();
    values.im[i] += part * random.normal();
  }
}
