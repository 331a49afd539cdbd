import { type FieldMap, withoutVisits } from '../../model/samples.js';
import type { AtmosphereError, Measurement } from '../../model/scenario.generated.js';
import { DEGREE, fromDb } from '../../model/units.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { type ComplexArray, copyOf, multiplyAt, peakOf } from '../../numerics/basics/complex.js';
import { addComplexNoise, type RandomStream, randomStream } from '../../numerics/statistics/random.js';
import { addSpikes, deadRowsOf, silenceRows } from './scan-faults.js';

/** A steady change from 0 to `steady`, plus a random walk whose standard deviation ends at `walk`. */
function driftAlong(count: number, steady: number, walk: number, random: RandomStream): Float64Array {
  const steps = Math.max(1, count - 1);
  let level = 0;
  return tabulate(count, (i) => (level += i ? steady / steps + (walk * random.normal()) / Math.sqrt(steps) : 0));
}

/** A first-order autoregression, in degrees. Each step adds the variance 1 − memory² that it forgets, so it is stationary. */
function atmosphereAlong(
  count: number,
  { rmsDeg, correlationSamples, seed = 0 }: AtmosphereError,
  draw: number,
): Float64Array {
  const random = randomStream(seed, 'atmosphere', draw);
  const memory = Math.exp(-1 / correlationSamples);
  let level = random.normal();
  return tabulate(count, () => rmsDeg * (level = memory * level + Math.sqrt(1 - memory * memory) * random.normal()));
}

function applyGains(components: ComplexArray[], { gain, drift, atmosphere }: Measurement, draw: number): void {
  if (!gain && !drift && !atmosphere) return;
  const count = components[0].re.length;
  const levels =
    drift && driftAlong(count, drift.gainDb ?? 0, drift.walkDb ?? 0, randomStream(drift.seed ?? 0, 'gain', draw));
  const phases =
    drift && driftAlong(count, drift.phaseDeg ?? 0, drift.walkDeg ?? 0, randomStream(drift.seed ?? 0, 'phase', draw));
  const delays = atmosphere && atmosphereAlong(count, atmosphere, draw);
  for (let i = 0; i < count; i++) {
    const size = fromDb((gain?.gainDb ?? 0) + (levels?.[i] ?? 0));
    const phase = ((gain?.phaseDeg ?? 0) + (phases?.[i] ?? 0) + (delays?.[i] ?? 0)) * DEGREE;
    for (const values of components) multiplyAt(values, i, size * Math.cos(phase), size * Math.sin(phase));
  }
}

/** The field as the receiver records it: gains first, then dead rows, noise, spikes and lost samples. */
export function recordField(clean: FieldMap, measurement: Measurement, draw: number): FieldMap {
  const components = [clean.co, ...(clean.cross ? [clean.cross] : [])].map(copyOf);
  applyGains(components, measurement, draw);
  const { samples } = clean;
  const { deadRows, noise, spikes, dropout } = measurement;
  // The sound map sets the levels, so that neither a visit nor a fault changes the noise.
  const peak = peakOf(withoutVisits({ samples, co: components[0] }).co);
  if (deadRows) silenceRows(components, deadRowsOf(measurement, deadRows, draw));
  if (noise) {
    const sigma = peak / fromDb(noise.snrDb);
    const random = randomStream(noise.seed ?? 0, 'noise', draw);
    for (const values of components) addComplexNoise(values, sigma, random);
  }
  if (spikes) addSpikes(components, samples, spikes, { peak, draw });
  if (dropout) {
    const random = randomStream(dropout.seed ?? 0, 'dropout', draw);
    for (let i = 0; i < clean.co.re.length; i++) {
      if (random.uniform() < dropout.fraction) for (const values of components) values.re[i] = values.im[i] = NaN;
    }
  }
  return { samples, co: components[0], cross: components[1] };
}
