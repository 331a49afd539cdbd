// The error that a method will have, found before there are data: the error model sent through the method's own equations.
import { dot, tabulate } from '../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { sum, weightedMoments } from '../../numerics/statistics/moments.js';
import { listPanels } from '../../model/panels.js';
import type { PanelFitMethod } from '../../model/scenario.generated.js';
import type { Term } from '../1-observation/nuisance.js';
import type { Observation } from '../1-observation/observation.js';
import { prepareFft } from '../5-methods/fft.js';
import { canvasOf, panelsOn } from '../5-methods/panel-fit/drawing.js';
import { DEFAULT_ILLUMINATION_ORDER } from '../5-methods/panel-fit/index.js';
import { jacobianOf, problemOf } from '../5-methods/panel-fit/problem.js';
import { sharingOn } from '../5-methods/panel-fit/sharing.js';
import { weightedAbout } from '../5-methods/panel-fit/weighting.js';
import { type ErrorModel, growsWithSignal, weightingNoise } from './error-model.js';

/** The RMS error by area, in metres, under some errors of the measurement. */
export type Forecast = (errors: ErrorModel) => number;

/** For the panels' means by `panel-fit`. `field` is what the errors are in proportion to. */
export function fitForecast(
  observation: Observation,
  { unknowns = 'pistons', illuminationOrder = DEFAULT_ILLUMINATION_ORDER }: PanelFitMethod,
  terms: Term[],
  field: ComplexArray,
): Forecast {
  const problem = problemOf(observation, unknowns, terms, illuminationOrder);
  const columns = jacobianOf(problem);
  const areas = listPanels(observation.setup.antenna).map(({ area }) => area);
  return (errors) => {
    const { equations } = weightedAbout(problem, { field, columns }, { errors });
    const open = panelsOn(problem.model, equations.undetermined);
    const share = sharingOn(problem, canvasOf(problem, open));
    const state = new Float64Array(columns.length);
    const noise = growsWithSignal(errors) ? weightingNoise(errors, field) : errors.noise;
    const sigmas = share({ state, equations, noise }).panelNoise();
    return weightedMoments(
      tabulate(areas.length, (p) => (open.has(p) ? NaN : sigmas[p])),
      areas,
    ).rms;
  };
}

/** For the points of the map by `fft`. */
export function mapForecast(observation: Observation, terms: Term[], field: ComplexArray): Forecast {
  const plan = prepareFft(observation, { method: 'fft' }, terms);
  return (errors) => {
    const { map, errorModes } = plan.invert({ values: field, errors });
    let squares = 0;
    for (const { dz } of errorModes())
      squares += dot(
        map.area,
        dz.map((value) => value * value),
      );
    return Math.sqrt(squares / sum(map.area));
  };
}
