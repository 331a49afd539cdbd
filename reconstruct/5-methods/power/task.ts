// What the methods for power share: their input, the search for the best valley, and the verdict on it.
import type { SourcePoints } from '../../../model/power-maps.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import type { StatedPowerNoise } from '../../1-observation/given-powers.js';
import type { Term } from '../../1-observation/nuisance.js';
import type { Reconstruction } from '../method.js';
import type { FocusedAperture } from './aperture.js';
import type { Descended } from './descent.js';
import type { PowerFit } from './fit.js';
import { beamsOf, type Exposure } from './model.js';
import type { PowerProblem } from './problem.js';
import { searchFurther, type Search, type Searched } from './search.js';
import { mayBeFalse, misfitOf, isLonely, residualShares, fitWarnings } from './verdict.js';

export interface PowerTask {
  aperture: FocusedAperture;
  source: SourcePoints;
  /** Screened, and each scaled to a peak of 1. */
  maps: Exposure[];
  noise?: StatedPowerNoise;
  fitted: Term[];
  mask?: ApertureMask;
}

export type PowerMethod<Options> = (task: PowerTask, options: Options) => Reconstruction;

export interface BestFit {
  fit: PowerFit;
  /** Present where the first fit was poor, and further starts were tried. */
  searched?: Searched;
}

/** The orders that the illumination may have. */
export const illuminationOrders = (stated?: number): number[] => (stated === undefined ? [2, 4] : [stated]);

/** Searches for the best valley. `finish` turns the end of a search into a close fit, which is costly in a wrong one. */
export function bestFit(
  { maps, noise }: PowerTask,
  problem: PowerProblem,
  search: Search,
  finish: (found: Descended) => PowerFit,
  surfaceFor: (start: number) => ArrayLike<number>,
): BestFit {
  const first = search([]);
  const rough = { problem, maps, state: first.state, beams: beamsOf(problem, maps, first.state) };
  const searched = mayBeFalse(misfitOf(rough, noise)) ? searchFurther(search, first, surfaceFor) : undefined;
  const fit = finish(searched?.best ?? first);
  return { fit, searched: mayBeFalse(misfitOf(fit, noise)) ? searched : undefined };
}

export function judged(
  { noise }: PowerTask,
  { fit, searched }: BestFit,
  lacks: string,
  found: Reconstruction,
): Reconstruction {
  const misfit = misfitOf(fit, noise);
  const { reducedChiSquare, residualDb } = misfit;
  const isNoisy = !noise || noise.onField > 0 || noise.onPower > 0;
  return {
    ...found,
    isUnsettled: !fit.isSettled || isLonely(searched),
    metrics: {
      ...found.metrics,
      ...(isNoisy && { reducedChiSquare }),
      residualDb,
      worstResidualPercent: 100 * Math.max(...residualShares(fit)),
    },
    warnings: [...fitWarnings(fit, misfit, searched, lacks), ...found.warnings],
  };
}
