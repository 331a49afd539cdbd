import { InputError } from '../../model/input-error.js';
import { interpolateTable } from '../../numerics/basics/arrays.js';
import { type ComplexArray, copyOf, meanPower, multiplyAt, pickComplex, polar } from '../../numerics/basics/complex.js';
import type { Observation } from '../1-observation/observation.js';
import { compareWithNominal } from './departure.js';
import { outsideTheRim } from './outside-the-rim.js';
import { straysOf } from './screen.js';
import { historyOf, type Separated } from './visits.js';

/** Gives a quantity at any time from its values at the visits. */
type Interpolation = (times: number[], values: number[], time: number) => number;

const visitBefore = (times: number[], time: number): number =>
  Math.max(
    0,
    times.findLastIndex((moment) => moment <= time),
  );

/**
 * Drift is usually smooth, so the first is the rule. But some receivers change in steps, at the turn between rows, and
 * then a row shares the gain of the visit that follows it, or of the one before.
 */
const INTERPOLATIONS: Interpolation[] = [
  interpolateTable,
  (times, values, time) => values[visitBefore(times, time)],
  (times, values, time) => values[time <= times[0] ? 0 : Math.min(times.length - 1, visitBefore(times, time) + 1)],
];

/** Another rule is taken only if it leaves this much less outside the rim, in units of the power left in one value. */
const EVIDENCE = 14;

function withoutDrift({ field, times, visits }: Separated, interpolate: Interpolation): ComplexArray {
  const moments = visits.map(({ time }) => time);
  const [levels, phases] = historyOf(visits);
  const corrected = copyOf(field.co);
  times.forEach((time, i) => {
    const { re, im } = polar(Math.exp(-interpolate(moments, levels, time)), -interpolate(moments, phases, time));
    multiplyAt(corrected, i, re, im);
  });
  return corrected;
}

/** The power that values put outside the rim about the beam's peak, and the number of values that hold it. */
function powerOutside(given: Observation, values: ComplexArray): { power: number; count: number } {
  const { observation, kept } = straysOf(given);
  const [core] = outsideTheRim(compareWithNominal(observation, kept ? pickComplex(values, kept) : values, 0));
  return { power: core ? meanPower(core.values) : 0, count: core?.rows.length ?? 0 };
}

/** The map's values divided by the gain and the phase of the visits, relative to their mean. */
export function calibrateByVisits(observation: Observation, scan: Separated): ComplexArray {
  if (scan.visits.length < 2) {
    throw new InputError(
      `to calibrate by boresight takes at least two visits to the axis, and these samples hold ${scan.visits.length}: mark them in a column named boresight, or repeat the sample on the axis`,
    );
  }
  const tried = INTERPOLATIONS.map((interpolate) => withoutDrift(scan, interpolate)).map((values) => ({
    values,
    ...powerOutside(observation, values),
  }));
  const best = tried.reduce((least, one) => (one.power < least.power ? one : least));
  return best.count * Math.log(tried[0].power / best.power) > EVIDENCE ? best.values : tried[0].values;
}
