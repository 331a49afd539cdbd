import { rimRadius } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { widestSine } from '../../model/samples.js';
import { interpolateTable } from '../../numerics/basics/arrays.js';
import type { Observation } from './observation.js';

/** 1/r against sin θ. It is 0 in the far field. */
export type RangeLaw = (sine: number) => number;

/** The reference shares the true ranges, so a law that is wrong by this phase at the rim only blurs the map a little. */
const MOST_DEFOCUS = 0.5;

/** The mean of 1/r in `bands` bands of θ. It fails with `advice` where the samples' ranges do not follow it. */
export function rangeLaw({ setup, samples }: Observation, bands: number, advice: string): RangeLaw {
  const { u, v, range } = samples;
  if (!range) return () => 0;
  const sines = u.map((_, i) => Math.sqrt(u[i] ** 2 + v[i] ** 2));
  const widest = widestSine(samples);
  const sums = Array.from({ length: bands }, () => ({ count: 0, sine: 0, inverse: 0 }));
  sines.forEach((sine, i) => {
    const band = sums[Math.min(bands - 1, Math.floor((bands * sine) / widest))];
    band.count++;
    band.sine += sine;
    band.inverse += 1 / range[i];
  });
  const filled = sums.filter(({ count }) => count > 0);
  const [xs, ys] = [filled.map(({ count, sine }) => sine / count), filled.map(({ count, inverse }) => inverse / count)];
  const law: RangeLaw = (sine) => interpolateTable(xs, ys, sine);
  const phasePerInverse = (setup.wavenumber * rimRadius(setup.antenna) ** 2) / 2;
  if (sines.some((sine, i) => phasePerInverse * Math.abs(law(sine) - 1 / range[i]) > MOST_DEFOCUS))
    throw new InputError(advice);
  return law;
}
