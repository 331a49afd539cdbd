import type { PanelFitMethod } from '../../../model/scenario.generated.js';
import { toDb } from '../../../model/units.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import type { Method } from '../method.js';
import { drawing } from './drawing.js';
import { type Solution, estimator, PHASE_FLOOR } from './estimator.js';
import { aboutTheMedian, gaugeErrors } from './gauge.js';
import { openQuestions } from './normal-equations.js';
import { problemOf } from './problem.js';

export const DEFAULT_ILLUMINATION_ORDER = 4;

const POOR_FIT_DB = -50;
const MISSES = 'The model misses something, such as tilted panels, a wrapped step or a term that is not fitted';

/** How well a fit explains the data, and what the user must be told of it. */
export function judgeFit(estimate: Solution, names: string[]): { metrics: Record<string, number>; warnings: string[] } {
  const { equations, noise, misfit, misfitFloor, iterations, settled, state } = estimate;
  const degreesOfFreedom = equations.columns[0].length - state.length + equations.undetermined.length;
  const chiSquare = (2 * misfit) / (noise * noise);
  const reducedChiSquare = chiSquare / degreesOfFreedom;
  const warnings = openQuestions(equations, names);
  if (!settled) warnings.push(`The fit had not settled after ${iterations} iterations.`);
  if (noise > 0 && misfit > misfitFloor && reducedChiSquare > 1.2 + 5 * Math.sqrt(2 / degreesOfFreedom)) {
    warnings.push(
      `χ² is ${reducedChiSquare.toPrecision(3)} times its expected value. ${MISSES}, so the error bars, which count noise alone, are too small.`,
    );
  }
  // Without noise there is no χ², but what the fit leaves still shows whether the model holds.
  const leftDb = toDb(PHASE_FLOOR * Math.sqrt(misfit / misfitFloor));
  if (noise === 0 && leftDb > POOR_FIT_DB)
    warnings.push(`The fit leaves ${leftDb.toFixed(0)} dB of the field unexplained. ${MISSES}.`);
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
      const { equations, noise } = found;
      const state = aboutTheMedian(equations.gauges, found.state);
      const sigmas = equations.deviations.map((deviation) => noise * deviation);
      const others = gaugeErrors(equations.gauges, state, sigmas);
      const uncertainty = { factor: equations.factor, free: [...state.keys()], noise, others };
      const sigmaOf = (i: number): number => Math.hypot(sigmas[i], ...others.map((error) => error[i]));
      const { names, shapes } = problem.model;
      const pistonSigmas =
        unknowns === 'actuators' || noise === 0
          ? undefined
          : tabulate(names.length / shapes.length, (panel) => sigmaOf(panel * shapes.length));
      return {
        ...draw(state, equations.undetermined, uncertainty),
        ...judgeFit(found, names),
        pistonSigmas,
        drawnFrom: unknowns === 'pistons' ? unknowns : 'shapes',
      };
    },
  };
};
