// The method of Bolli, Mazzarella, Montisci and Serra (2008), and its extension to the Fresnel zone in Serra's thesis.
import { widestSine } from '../../../model/samples.js';
import type { SvdMethod } from '../../../model/scenario.generated.js';
import { wavelengthOf } from '../../../model/setup.js';
import { apertureArea } from '../../../model/shadows.js';
import { DEGREE } from '../../../model/units.js';
import type { ComplexArray } from '../../../numerics/basics/complex.js';
import { oncePerObservation } from '../../1-observation/observation.js';
import { polarChains } from '../../1-observation/polar-grid.js';
import type { Imager } from '../imaging/imager.js';
import { imagingPlan } from '../imaging/plan.js';
import type { Method } from '../method.js';
import { DEFAULT_BANDWIDTH_FACTOR, DEFAULT_KNEE, expansionOf, type HarmonicExpansion } from './expansion.js';

/** The papers' setting for the far field. */
const DEFAULT_FILTER_PERCENT = 65;
/** The papers neglect the harmonics that keep only one singular value. */
const FEWEST_VALUES = 2;

/** The harmonics of which no more than `percent` of the samples lie below the noise of one part, real or imaginary. */
function clearHarmonics(
  { analyse, circles, systems, harmonics }: HarmonicExpansion,
  values: ComplexArray,
  noise: number,
  percent: number,
): number[] {
  const { re, im } = analyse(values).onCircles;
  return harmonics.filter((m, row) => {
    const { firstCircle } = systems[Math.abs(m)];
    let noisy = 0;
    for (let p = firstCircle, at = row * circles.length + p; p < circles.length; p++, at++) {
      // One part holds half of the noise's power, and a harmonic averages the circle's independent samples.
      if (re[at] ** 2 + im[at] ** 2 < (noise * noise) / 2 / circles[p].independent) noisy++;
    }
    return m === 0 || 100 * noisy <= percent * (circles.length - firstCircle);
  });
}

export const prepareSvd: Method<SvdMethod> = (observation, options, fit) => {
  const {
    filterPercent = DEFAULT_FILTER_PERCENT,
    knee = DEFAULT_KNEE,
    bandwidthFactor = DEFAULT_BANDWIDTH_FACTOR,
    thetaMaxDeg,
    radialCells,
  } = options;
  const thetaMax = thetaMaxDeg ? thetaMaxDeg * DEGREE : Math.asin(widestSine(observation.samples));
  const truncation = { bandwidthFactor, knee, fewestValues: FEWEST_VALUES };
  const expansion = oncePerObservation(observation, ['svd', thetaMax, truncation, radialCells], () =>
    expansionOf(observation, thetaMax, truncation, radialCells),
  );
  const { grid, systems } = expansion;
  const spectra = systems.map(({ values, toModes }, harmonic) => ({ harmonic, values, kept: toModes.rows }));
  const imager: Imager = {
    points: grid.points,
    chains: polarChains(grid),
    resolution: wavelengthOf(observation.setup) / (2 * Math.sin(thetaMax)),
    isFine: expansion.isFine,
    lensFor(values, noise) {
      const kept = clearHarmonics(expansion, values, noise, filterPercent);
      const singularValues = kept.reduce((count, m) => count + systems[Math.abs(m)].toModes.rows, 0);
      const resolutionM = Math.sqrt(apertureArea(observation.setup.antenna) / singularValues);
      return {
        image: (field) => expansion.synthesise(expansion.analyse(field).modes, kept),
        metrics: { harmonics: kept.length, singularValues, resolutionM },
        spectra,
      };
    },
  };
  return imagingPlan(observation, imager, fit);
};
