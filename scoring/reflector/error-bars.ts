import { InputError } from '../../model/input-error.js';
import { definedOnly, type Metrics } from '../../model/metrics.js';
import { panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { mean, weightedMoments } from '../../numerics/statistics/moments.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';
import type { Reconstruction } from '../../reconstruct/4-methods/method.js';
import { type Bound, plainBound } from '../../reconstruct/5-errors/bound.js';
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

/** How often a method's own claims hold: its error bars, and the panels that it names. */
export function scoreClaims(dish: Dish, { map, pistonSigmas, namedPanels }: Reconstruction): Metrics {
  const { means, displaced } = truePanels(dish);
  const metrics: Metrics = {};
  if (pistonSigmas) {
    const ratios = panelMeans(map, map.dz, means.length).map(
      (found, p) => Math.abs(found - means[p]) / pistonSigmas[p],
    );
    metrics.coverage = mean(ratios.filter(Number.isFinite).map((ratio) => Number(ratio <= 1.96)));
  }
  if (namedPanels) metrics.namedExactly = Number(displaced.every((moved, p) => moved === namedPanels.includes(p)));
  return definedOnly(metrics);
}
