// One kernel weighs the middle of its panel, so it gives the panel's mean only if the panel is level. Where the surface
// slopes or bends within the panels, it is up to ten times further from their means than the map's own area mean is.
import type { MapPoints } from '../../../model/surface-map.js';
import { complexArray } from '../../../numerics/basics/complex.js';
import { addComplexNoise, randomStream } from '../../../numerics/statistics/random.js';
import { phasePerMetre } from '../../1-observation/nuisance.js';
import type { Observation } from '../../1-observation/observation.js';
import type { Imager } from '../imaging/imager.js';
import type { MeasuredValues } from '../method.js';

/**
 * Between neighbouring points, a smooth or a rough surface changes as much within panels as across their seams. Level
 * panels change within by the blur's ringing alone, which has up to a fifth of that power. Little more is allowed,
 * since the area mean is never far wrong.
 */
const MOST_OF_SEAMS = 0.25;
/** The power of the noise is taken from one draw, and its level may be an estimate. */
const NOISE_MARGIN = 1.5;

/** Takes a map's values on the imager's points, with NaN where it has none. */
export type LevelTest = (dz: Float64Array, measured: MeasuredValues) => boolean;

/** The mean square difference between neighbours on one panel, and between those on two. */
function stepPowers({ area, panel }: MapPoints, chains: Int32Array[], dz: Float64Array): [number, number] {
  const [totals, counts] = [new Float64Array(2), new Float64Array(2)];
  for (const chain of chains) {
    for (let i = 1; i < chain.length; i++) {
      const step = dz[chain[i]] - dz[chain[i - 1]];
      if (Number.isNaN(step) || !area[chain[i]]) continue;
      const kind = Number(panel[chain[i]] !== panel[chain[i - 1]]);
      totals[kind] += step * step;
      counts[kind]++;
    }
  }
  return [totals[0] / counts[0], totals[1] / counts[1]];
}

/** Tells whether a map shows nothing within its panels but noise and the blur of the steps between them. */
export function levelTest({ setup, samples }: Observation, imager: Imager): LevelTest {
  const { points, chains } = imager;
  const unitNoise = complexArray(samples.u.length);
  addComplexNoise(unitNoise, 1, randomStream(0, 'level panels', 0));
  const perMetre = phasePerMetre(setup, points);
  return (dz, { values, errors: { noise }, reference }) => {
    const lens = imager.lensFor(values, noise);
    const [{ re, im }, stray] = [lens.image(values), lens.image(unitNoise)];
    const level = noise * (reference ? Math.SQRT2 : 1);
    const fromNoise = dz.map((value, i) => {
      const phase = (level * (stray.im[i] * re[i] - stray.re[i] * im[i])) / (re[i] ** 2 + im[i] ** 2);
      return Number.isNaN(value) ? NaN : phase / perMetre[i];
    });
    const [[within, across], [noiseWithin, noiseAcross]] = [dz, fromNoise].map((map) =>
      stepPowers(points, chains, map),
    );
    return within <= NOISE_MARGIN * noiseWithin + MOST_OF_SEAMS * Math.max(0, across - noiseAcross);
  };
}
