import { InputError } from '../../model/input-error.js';
import { definedOnly, type Metrics } from '../../model/metrics.js';
import { panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { indicesWhere, pick } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { mean, weightedMoments } from '../../numerics/statistics/moments.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';
import { type Bound, plainBound } from '../../reconstruct/6-errors/bound.js';
import { isWhite } from '../../reconstruct/6-errors/error-model.js';
import { panelErrors } from '../../reconstruct/6-errors/panel-errors.js';
import type { Inverted } from '../../reconstruct/index.js';
import type { Dish } from '../../simulator/relief.js';
import { truePanels } from './surface.js';

/** The bound, or nothing where there are too many panels and samples to compute it. */
export const boundIfAffordable = oncePer((observation: Observation): Bound | undefined => {
  try {
    return plainBound(observation);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
});

/** A map's panel error beside the bound, over the panels that both have. `noise` is on the scale of F. */
export function scoreAgainstBound(dish: Dish, map: SurfaceMap, bound: Bound, noise: number): Metrics {
  const truth = truePanels(dish);
  const errors = panelMeans(map, map.dz, truth.means.length).map((found, p) => found - truth.means[p]);
  const areas = truth.areas.map((area, p) => (Number.isNaN(errors[p] + bound.pistons[p]) ? 0 : area));
  const floor = noise * weightedMoments(bound.pistons, areas).rms;
  return definedOnly({
    boundRmsMm: floor / MM,
    testBoundMm:
      (noise *
        weightedMoments(
          bound.pistons,
          areas.map((area, p) => (truth.displaced[p] ? area : 0)),
        ).rms) /
      MM,
    errorOverBound: weightedMoments(errors, areas).rms / floor,
  });
}

/** The half width of a 95 % interval, in standard deviations. */
const INTERVAL = 1.96;

/** How often a method's own claims hold: its error bars, and the panels that it names. */
export function scoreClaims(dish: Dish, { reconstruction, panelNoise }: Inverted): Metrics {
  const { map, errors, namedPanels } = reconstruction;
  const { means, displaced, areas } = truePanels(dish);
  const metrics: Metrics = {};
  if (panelNoise && (errors.noise > 0 || !isWhite(errors))) {
    const { bias, sigma } = panelErrors(reconstruction, panelNoise());
    const misses = panelMeans(map, map.dz, means.length).map((found, p) => Math.abs(found - bias[p] - means[p]));
    const judged = indicesWhere(means.length, (p) => Number.isFinite(misses[p]));
    metrics.coverage = mean(Array.from(judged, (p) => Number(misses[p] <= INTERVAL * sigma[p])));
    metrics.panelSigmaRmsMm = weightedMoments(pick(sigma, judged), pick(areas, judged)).rms / MM;
  }
  if (namedPanels) metrics.namedExactly = Number(displaced.every((moved, p) => moved === namedPanels.includes(p)));
  return definedOnly(metrics);
}
