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
import { panelErrors, type PanelErrors } from '../../reconstruct/6-errors/panel-errors.js';
import type { Inverted } from '../../reconstruct/index.js';
import type { Gaps } from './gaps.js';
import { panelErrorRms } from './surface.js';
import type { TruePanels } from './truth.js';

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
export function scoreAgainstBound(
  truth: TruePanels,
  map: SurfaceMap,
  gaps: Gaps,
  bound: Pick<Bound, 'pistons'>,
  noise: number,
): Metrics {
  const found = panelMeans(map, map.dz, truth.means.length);
  const determined = truth.areas.map((area, p) => (Number.isNaN(bound.pistons[p]) ? 0 : area));
  const areas = determined.map((area, p) => (Number.isNaN(found[p]) ? 0 : area));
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
    errorOverBound: panelErrorRms(truth, found, determined, gaps) / floor,
  });
}

/** The half width of a 95 % interval, in standard deviations. */
const INTERVAL = 1.96;

/** What a method claims of each panel's mean. NaN where it claims nothing. */
export interface PanelClaims extends PanelErrors {
  means: Float64Array;
}

/** Nothing, for data without any error: an interval of no width never holds. */
export function claimsOf({ reconstruction, panelNoise }: Inverted): PanelClaims | undefined {
  const { map, errors, retrieval, metrics } = reconstruction;
  if (!panelNoise || (retrieval ? !metrics.reducedChiSquare : errors.noise === 0 && isWhite(errors))) return undefined;
  const noise = panelNoise();
  return { means: panelMeans(map, map.dz, noise.length), ...panelErrors(reconstruction, noise) };
}

/** How often a method's error bars hold. */
export function scoreClaims({ means, areas }: TruePanels, claims: PanelClaims): Metrics {
  const { bias, sigma, sigmaBesideTerms } = claims;
  const misses = claims.means.map((found, p) => Math.abs(found - bias[p] - means[p]));
  const judged = indicesWhere(means.length, (p) => Number.isFinite(misses[p]));
  const rmsOf = (values: Float64Array): number => weightedMoments(pick(values, judged), pick(areas, judged)).rms;
  // The truth has lost the fitted terms. Where the allowance for them is most of a bar, any interval would then hold.
  const tested = rmsOf(sigma) > Math.SQRT2 * rmsOf(sigmaBesideTerms) ? sigmaBesideTerms : sigma;
  return definedOnly({
    coverage: mean(Array.from(judged, (p) => Number(misses[p] <= INTERVAL * tested[p]))),
    panelSigmaRmsMm: rmsOf(sigma) / MM,
    errorOverSigma: rmsOf(misses) / rmsOf(tested),
  });
}
