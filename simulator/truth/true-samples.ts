import { InputError, within } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import { scanDirections } from '../../model/scan.js';
import type { Measurement, PointingError } from '../../model/scenario.generated.js';
import { ARCSECOND } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { randomStream } from '../../numerics/statistics/random.js';

function inFront(samples: Samples): Samples {
  const { u, v } = samples;
  if (u.some((_, i) => u[i] ** 2 + v[i] ** 2 >= 1)) throw new InputError('it turns a sample past the horizon');
  return samples;
}

/** Where the antenna really looks, when the samples say where it should. */
export function pointedSamples(samples: Samples, pointing: PointingError | undefined, draw: number): Samples {
  if (!pointing) return samples;
  const { offsetArcsec = [0, 0], jitterArcsec = 0, seed = 0 } = pointing;
  const random = randomStream(seed, 'jitter', draw);
  const [u, v] = [samples.u, samples.v].map((axis, i) =>
    axis.map((value) => value + (jitterArcsec * random.normal() - offsetArcsec[i]) * ARCSECOND),
  );
  return inFront({ u, v, range: samples.range });
}

function laggingSamples(planned: Samples, measurement: Measurement): Samples {
  const lag = measurement.scan?.lagSteps;
  return lag ? inFront({ ...scanDirections(measurement, lag), range: planned.range }) : planned;
}

function atActualRange(samples: Samples, rangeM: number | undefined): Samples {
  if (!rangeM) return samples;
  const [nearest, farthest] = extent(samples.range ?? []);
  if (nearest < farthest)
    throw new InputError('it stands in for one range or the far field, but the declared range varies');
  return { ...samples, range: samples.u.map(() => rangeM) };
}

/** Where the field is really taken, for each of a measurement's planned samples. */
export function trueSamples(planned: Samples, measurement: Measurement, draw: number): Samples {
  const lagging = within('measurement.scan.lagSteps', () => laggingSamples(planned, measurement));
  const pointed = within('measurement.pointing', () => pointedSamples(lagging, measurement.pointing, draw));
  return within('measurement.actual.rangeM', () => atActualRange(pointed, measurement.actual?.rangeM));
}
