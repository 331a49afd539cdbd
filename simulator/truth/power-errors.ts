import { amplitudeOf } from '../../model/power-maps.js';
import type { PowerMap } from '../../model/samples.js';
import type { Measurement } from '../../model/scenario.generated.js';
import { toDb, fromDb } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { powersOf } from '../../numerics/basics/complex.js';
import { randomStream } from '../../numerics/statistics/random.js';
import { recordField } from './measurement-errors.js';

/** Each map of a draw has random streams of its own. This is more than a measurement can have. */
const MOST_MAPS = 16;

export const drawOfMap = (draw: number, map: number): number => MOST_MAPS * draw + map;

/** The maps as a total-power receiver records them. One receiver takes them all, so their noise is of one size. */
export function recordPowers(clean: PowerMap[], measurement: Measurement, draw: number): PowerMap[] {
  const { noise: onField, gain, power: { noise: onPower, errors } = {} } = measurement;
  const peaks = clean.map(({ power }) => extent(power)[1]);
  const strongest = Math.max(...peaks);
  return clean.map((map, m) => {
    const noise = onField && { ...onField, snrDb: onField.snrDb + toDb(Math.sqrt(peaks[m] / strongest)) };
    const detected = powersOf(
      recordField(amplitudeOf(map), { ...measurement, noise, gain: undefined }, drawOfMap(draw, m)).co,
    );
    const random = randomStream(onPower?.seed ?? 0, 'power noise', drawOfMap(draw, m));
    const sigma = onPower ? strongest / onPower.peakOverNoise : 0;
    const { gainDb = 0, baseline = 0 } = errors?.[m] ?? {};
    const factor = fromDb(gainDb + (gain?.gainDb ?? 0)) ** 2;
    return { ...map, power: detected.map((value) => factor * (value + baseline * peaks[m] + sigma * random.normal())) };
  });
}
