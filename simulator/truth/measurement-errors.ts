import { InputError } from '../../model/input-error.js';
import type { FieldMap, Samples } from '../../model/samples.js';
import type { AtmosphereError, DriftError, Measurement, PointingError } from '../../model/scenario.generated.js';
import { ARCSECOND, DEGREE, fromDb } from '../../model/units.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { type ComplexArray, copyOf, multiplyAt, peakOf } from '../../numerics/basics/complex.js';
import { addComplexNoise, randomStream } from '../../numerics/statistics/random.js';

/** Where the antenna really looks, when the samples say where it should. */
export function pointedSamples(samples: Samples, pointing: PointingError | undefined, draw: number): Samples {
  if (!pointing) return samples;
  const { offsetArcsec = [0, 0], jitterArcsec = 0, seed = 0 } = pointing;
  const random = randomStream(seed, 'jitter', draw);
  const [u, v] = [samples.u, samples.v].map((axis, i) =>
    axis.map((value) => value + (jitterArcsec * random.normal() - offsetArcsec[i]) * ARCSECOND),
  );
  if (u.some((_, i) => u[i] ** 2 + v[i] ** 2 >= 1)) throw new InputError('it turns a sample past the horizon');
  return { u, v, range: samples.range };
}

/** A steady change from 0 to `steady`, plus a random walk whose standard deviation ends at `walk`. */
function driftAlong(
  count: number,
  steady: number,
  walk: number,
  purpose: string,
  drift: DriftError,
  draw: number,
): Float64Array {
  const random = randomStream(drift.seed ?? 0, purpose, draw);
  const steps = Math.max(1, count - 1);
  let level = 0;
  return tabulate(count, (i) => (level += i ? steady / steps + (walk * random.normal()) / Math.sqrt(steps) : 0));
}

/** A stationary first-order autoregression, in degrees. */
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
  const levels = drift && driftAlong(count, drift.gainDb ?? 0, drift.walkDb ?? 0, 'gain', drift, draw);
  const phases = drift && driftAlong(count, drift.phaseDeg ?? 0, drift.walkDeg ?? 0, 'phase', drift, draw);
  const delays = atmosphere && atmosphereAlong(count, atmosphere, draw);
  for (let i = 0; i < count; i++) {
    const size = fromDb((gain?.gainDb ?? 0) + (levels?.[i] ?? 0));
    const phase = ((gain?.phaseDeg ?? 0) + (phases?.[i] ?? 0) + (delays?.[i] ?? 0)) * DEGREE;
    for (const values of components) multiplyAt(values, i, size * Math.cos(phase), size * Math.sin(phase));
  }
}

/** The field as the receiver records it: gains first, then noise, then lost samples. */
export function recordField(clean: FieldMap, measurement: Measurement, draw: number): FieldMap {
  const components = [clean.co, ...(clean.cross ? [clean.cross] : [])].map(copyOf);
  applyGains(components, measurement, draw);
  const { noise, dropout } = measurement;
  if (noise) {
    const sigma = peakOf(components[0]) / fromDb(noise.snrDb);
    const random = randomStream(noise.seed ?? 0, 'noise', draw);
    for (const values of components) addComplexNoise(values, sigma, random);
  }
  if (dropout) {
    const random = randomStream(dropout.seed ?? 0, 'dropout', draw);
    for (let i = 0; i < clean.co.re.length; i++) {
      if (random.uniform() < dropout.fraction) for (const values of components) values.re[i] = values.im[i] = NaN;
    }
  }
  return { samples: clean.samples, co: components[0], cross: components[1] };
}
