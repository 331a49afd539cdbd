import type { PanelFitMethod } from '../../../model/scenario.generated.js';
import { pick } from '../../../numerics/basics/arrays.js';
import { createMemo, type Memo, oncePerOptional } from '../../../numerics/basics/memo.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import type { ErrorMode, MeasuredValues, Method, Reconstruction } from '../method.js';
import { modelErrors } from './cross-check.js';
import { type Canvas, canvasOf, panelsOn, stateErrors } from './drawing.js';
import { BEYOND_CHANCE, type Estimate, estimator, isBeyondNoise } from './estimator.js';
import { type Problem, problemOf } from './problem.js';
import { sharingOn } from './sharing.js';
import { judgeFit } from './verdict.js';

export const DEFAULT_ILLUMINATION_ORDER = 4;

/** A whole fit, with what `sparse` needs to prune it. */
export interface Fitted {
  reconstruction: Reconstruction;
  estimate: Estimate;
  canvas: Canvas;
  /** The state, once the terms have taken all that they can explain. */
  state: Float64Array;
}

export function panelFitter(problem: Problem): (measured: MeasuredValues) => Fitted {
  const estimateFrom = estimator(problem);
  const stages = oncePerOptional<ApertureMask, Memo>(() => createMemo(2));
  return (measured) => {
    const { mask } = measured;
    const estimate = estimateFrom(measured);
    const { equations, noise, errors } = estimate;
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
    const reconstruction: Reconstruction = {
      map: { ...points, dz },
      terms,
      errors,
      ...judgeFit(problem, estimate),
      isUnsettled: !estimate.settled,
      drawnFrom: problem.unknowns === 'pistons' ? 'pistons' : 'shapes',
      *errorModes() {
        for (const error of stateErrors(equations.factor, [...state.keys()], state.length, noise))
          yield draw(sharing.apply(error));
      },
      panelNoise: sharing.panelNoise,
      surfaceErrors: (panelNoise) => ({
        modes: [...sharing.chanceErrors(panelNoise).map(draw), ...unmodelled(panelNoise)],
      }),
    };
    return { reconstruction, estimate, canvas, state };
  };
}

export const preparePanelFit: Method<PanelFitMethod> = (observation, options, fit) => {
  const { unknowns = 'pistons', illuminationOrder = DEFAULT_ILLUMINATION_ORDER } = options;
  const fitted = panelFitter(problemOf(observation, unknowns, fit, illuminationOrder));
  return { invert: (measured) => fitted(measured).reconstruction };
};
