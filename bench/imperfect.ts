import type { Measurement } from '../model/scenario.generated.js';
import { fromDb } from '../model/units.js';
import { nominalField } from '../reconstruct/1-observation/observation.js';
import { examine, type GivenMap } from '../reconstruct/examine.js';
import { computeField } from '../simulator/field.js';
import { recordField } from '../simulator/truth/measurement-errors.js';
import { type Benchmark, milliseconds, type Size, warmMilliseconds } from './measure.js';
import { dishOf, noto, observationOf, ONE_PANEL } from './noto.js';

const NOISE = { snrDb: 63, seed: 1 };

function mapsOf(size: Size, errors: Measurement): (draw: number) => GivenMap {
  const scenario = { ...noto(size, { noise: NOISE, ...errors }), deformations: ONE_PANEL };
  const observation = observationOf(scenario);
  const { field } = computeField(dishOf(scenario), observation.samples);
  // Every method needs this anyway.
  nominalField(observation);
  return (draw) => ({
    observation,
    values: recordField(field, scenario.measurement!, draw).co,
    snr: fromDb(NOISE.snrDb),
  });
}

/** Screening, learning the errors and looking at the aperture, in a cold process as `reconstruct` does them. */
function examination(name: string, errors: Measurement): Benchmark {
  return (size) => {
    const given = mapsOf(size, errors)(0);
    const value = milliseconds(() => examine(given, [])) / 1000;
    return [{ name: `screening and error model, ${name}`, value, unit: 's', most: 1, mostGrowth: 10 }];
  };
}

export const examineClean = examination('clean', {});
export const examineWindy = examination('10° of atmosphere', { atmosphere: { rmsDeg: 10, correlationSamples: 20 } });
export const examineSpiky = examination('atmosphere, spikes and a dead row', {
  atmosphere: { rmsDeg: 10, correlationSamples: 20 },
  spikes: { count: 5, levelDb: -20 },
  deadRows: { count: 1 },
});

/** What each draw of a study pays before its method starts. The target is half of what `svd` takes. */
export const examineDraws: Benchmark = (size) => {
  const mapAt = mapsOf(size, {});
  const draws = Array.from({ length: size === 1 ? 90 : 9 }, (_, draw) => mapAt(draw));
  const value = warmMilliseconds(draws.length, (draw) => examine(draws[draw], []));
  return [{ name: 'screening and error model, each further clean draw', value, unit: 'ms', most: 3, mostGrowth: 10 }];
};
