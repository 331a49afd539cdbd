// Warnings for values that look as if they were in another unit than the one that they were read in.
import { TURN } from '../../numerics/basics/angles.js';
import { largestMagnitude } from '../../numerics/basics/arrays.js';
import { median } from '../../numerics/statistics/moments.js';
import type { FilledColumn } from './columns.js';
import type { ReadOptions } from './format.js';

/** A map's phases come this near to the end of their range, and pass it only by rounding. */
const REACH = { least: 0.95, most: 1.001 };
/** Of so many samples, most lie in the sidelobes, below this part of the peak's amplitude. */
const BEAM = { samples: 100, sidelobes: 0.1 };

export function phaseUnitDoubts({ values, unit }: FilledColumn): string[] {
  const widest = largestMagnitude(values);
  const otherTurn = unit === 'deg' ? TURN : 360;
  const endsThere = [otherTurn / 2, otherTurn].some((end) => widest > REACH.least * end && widest < REACH.most * end);
  return endsThere
    ? [
        `the phase was read in ${unit}, but reaches ${widest.toPrecision(4)}: is the unit right? A wrong unit gives a meaningless map`,
      ]
    : [];
}

/** Levels in dB above some floor are all positive too, but span far less than a beam's amplitudes do. */
export function amplitudeUnitDoubts({ values, unit, heading }: FilledColumn, options: ReadOptions): string[] {
  const isAssumed = unit === 'linear' && !/lin|count|\[/i.test(heading) && !options.amplitudeUnit;
  if (!isAssumed || values.length <= BEAM.samples) return [];
  return median(values.filter(Number.isFinite)) > BEAM.sidelobes * largestMagnitude(values)
    ? [
        'the amplitude states no unit and was read as linear, but varies little, as levels in dB would: give --amplitude-unit linear or db',
      ]
    : [];
}
