import type { PanelFitMethod } from '../../model/scenario.generated.js';
import { tabulate } from '../../numerics/arrays.js';
import type { Method } from '../method.js';
import { drawing } from './drawing.js';
import { type Estimate, estimator } from './estimator.js';
import { openQuestions } from './normal-equations.js';
import { problemOf } from './problem.js';

export const DEFAULT_ILLUMINATION_ORDER = 4;

/** How well a fit explains the data, and what the user must be told of it. */
export function judgeFit(estimate: Estimate, names: string[]): { metrics: Record<string, number>; warnings: string[] } {
  const { equations, noise, misfit, misfitFloor, iterations, settled, state } = estimate;
  const degreesOfFreedom = equations.columns[0].length - state.length + equations.undetermined.length;
  const chiSquare = (2 * misfit) / (noise * noise);
  const reducedChiSquare = chiSquare / degreesOfFreedom;
  const warnings = openQuestions(equations, names);
  if (!settled) warnings.push(`The fit had not settled after ${iterations} iterations.`);
  if (noise > 0 && misfit > misfitFloor && reducedChiSquare > 1.2 + 5 * Math.sqrt(2 / degreesOfFreedom)) {
    warnings.push(
      `χ² is ${reducedChiSquare.toPrecision(3)} times its expected value. The model misses something, such as tilted panels or a term that is not fitted, so the error bars, which count noise alone, are too small.`,
    );
  }
  const metrics = {
    iterations,
    undetermined: equations.undetermined.length,
    ...(noise > 0 && { chiSquare, reducedChiSquare }),
  };
  return { metrics, warnings };
}

export const preparePanelFit: Method<PanelFitMethod> = (observation, options, fit) => {
  const { unknowns = 'pistons', illuminationOrder = DEFAULT_ILLUMINATION_ORDER } = options;
  const problem = problemOf(observation, unknowns, fit, illuminationOrder);
  const [estimate, draw] = [estimator(problem), drawing(problem)];
  return {
    invert(measured) {
      const found = estimate(measured);
      const { state, equations, noise } = found;
      const uncertainty = { factor: equations.factor, free: [...state.keys()], noise };
      const { names, shapes } = problem.model;
      const pistonSigmas =
        unknowns === 'actuators'
          ? undefined
          : tabulate(names.length / shapes.length, (panel) => noise * equations.deviations[panel * shapes.length]);
      return {
        ...draw(state, equations.undetermined, uncertainty),
        ...judgeFit(found, names),
        pistonSigmas,
        drawnFrom: unknowns === 'pistons' ? unknowns : 'shapes',
      };
    },
  };
};
