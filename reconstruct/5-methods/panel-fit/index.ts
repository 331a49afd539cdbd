import { panelCount } from '../../../model/panels.js';
import type { PanelFitMethod } from '../../../model/scenario.generated.js';
import { panelMeans } from '../../../model/surface-map.js';
import { pick } from '../../../numerics/basics/arrays.js';
import { createMemo, type Memo, oncePerOptional } from '../../../numerics/basics/memo.js';
import { median, sum } from '../../../numerics/statistics/moments.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import { panelSigmas } from '../../6-errors/panel-errors.js';
import { growsWithSignal } from '../../6-errors/error-model.js';
import type { ErrorMode, MeasuredValues, Method, Reconstruction } from '../method.js';
import { modelErrors } from './cross-check.js';
import { type Canvas, canvasOf, drawnAs, panelsOn, stateErrors } from './drawing.js';
import { BEYOND_CHANCE, type Estimate, estimator, isBeyondNoise } from './estimator.js';
import { type Problem, problemOf } from './problem.js';
import { sharingOn } from './sharing.js';
import { isPoor, judgeFit } from './verdict.js';

export const DEFAULT_ILLUMINATION_ORDER = 4;

/** A whole fit, with what `sparse` needs to prune it. */
export interface Fitted {
  reconstruction: Reconstruction;
  estimate: Estimate;
  canvas: Canvas;
  /** The state, once the terms have taken all that they can explain. */
  state: Float64Array;
  /** The white noise that would give the panels their errors. */
  noise: number;
}

const totalSquare = (values: Float64Array): number => sum(values.map((value) => value * value || 0));

/**
 * Weighting leans on the faint samples, where a surface that the model lacks does most harm. The two fits differ by that
 * harm and by the errors that weighting saves, so their difference tells which is nearer the truth.
 */
function nearerOf(weighted: Fitted, plain: Fitted): Fitted {
  if (!weighted.estimate.settled || !plain.estimate.settled) return plain.estimate.settled ? plain : weighted;
  const [first, second] = [weighted, plain].map(({ reconstruction: { map, panelNoise } }) => {
    const sigmas = panelNoise!();
    const means = panelMeans(map, map.dz, sigmas.length);
    return { means, variance: totalSquare(sigmas.filter((_, p) => !Number.isNaN(means[p]))) };
  });
  const apart = totalSquare(first.means.map((mean, p) => mean - second.means[p]));
  return apart > 2 * (second.variance - first.variance) ? plain : weighted;
}

export function panelFitter(problem: Problem): (measured: MeasuredValues) => Fitted {
  const estimates = estimator(problem);
  const panels = panelCount(problem.observation.setup.antenna);
  const stages = oncePerOptional<ApertureMask, Memo>(() => createMemo(2));

  function fittedFrom(estimate: Estimate, mask?: ApertureMask): Fitted {
    const { equations, noise, errors, sampledErrors } = estimate;
    const open = panelsOn(problem.model, equations.undetermined);
    const { canvas, share } = stages(mask)([...open], () => {
      const own = canvasOf(problem, open, mask);
      return { canvas: own, share: sharingOn(problem, own, mask) };
    });
    const { points, draw } = canvas;
    const sharing = share(estimate);
    const state = sharing.apply(estimate.state);
    const { dz, terms } = draw(state);

    function unmodelled(panelNoise: Float64Array): ErrorMode[] {
      if (points.x.length === 0 || !isBeyondNoise(estimate, estimate.misfitFloor, BEYOND_CHANCE)) return [];
      // Without a map, all that is left is counted as if it were noise.
      const asNoise = (): ErrorMode[] => {
        const excess = Math.sqrt(Math.max(0, (2 * estimate.misfit) / estimate.degreesOfFreedom - noise * noise));
        return [{ dz: pick(share({ ...estimate, noise: excess }).panelNoise(), points.panel), terms: {} }];
      };
      return modelErrors(problem, estimate, points, panelNoise, mask) ?? asNoise();
    }
    function* errorModes(): Generator<ErrorMode> {
      for (const error of sampledErrors ?? stateErrors(equations.factor, [...state.keys()], state.length, noise))
        yield draw(sharing.apply(error));
    }
    const sampled = sampledErrors && panelSigmas(points, errorModes(), panels);
    const reconstruction: Reconstruction = {
      map: { ...points, dz },
      terms,
      termRule: sharing.rule,
      errors,
      ...judgeFit(problem, estimate),
      isUnsettled: !estimate.settled,
      ...drawnAs(problem.unknowns),
      weighting: sampled ? 'plain' : 'weighted',
      errorModes,
      panelNoise: sampled ? () => sampled : sharing.panelNoise,
      surfaceErrors: (panelNoise) => ({
        modes: [
          ...sharing.chanceErrors(panelNoise).map((change) => ({ ...draw(change), isTakenSurface: true })),
          ...unmodelled(panelNoise),
        ],
      }),
    };
    const widening = sampled
      ? Math.sqrt(median(sharing.panelNoise().map((even, p) => (sampled[p] / even) ** 2 || 0)))
      : 1;
    return { reconstruction, estimate, canvas, state, noise: widening * noise };
  }

  return (measured) => {
    const estimate = estimates.weighted(measured);
    const weighted = fittedFrom(estimate, measured.mask);
    if (!growsWithSignal(estimate.errors) || (estimate.settled && !isPoor(estimate))) return weighted;
    return nearerOf(weighted, fittedFrom(estimates.plain(measured, estimate), measured.mask));
  };
}

export const preparePanelFit: Method<PanelFitMethod> = (observation, options, fit) => {
  const { unknowns = 'pistons', illuminationOrder = DEFAULT_ILLUMINATION_ORDER } = options;
  const fitted = panelFitter(problemOf(observation, unknowns, fit, illuminationOrder));
  return { invert: (measured) => fitted(measured).reconstruction };
};
