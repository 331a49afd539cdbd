import { type Actuator, listActuators } from '../../model/actuators.js';
import { listPanels } from '../../model/panels.js';
import { panelMeans } from '../../model/surface-map.js';
import type { Term, TermValues } from '../1-observation/nuisance.js';
import type { ErrorMode } from '../5-methods/method.js';
import { MOST_UNKNOWNS } from '../5-methods/panel-fit/jacobian.js';
import { mapFit } from '../5-methods/panel-fit/map-fit.js';
import { surfaceModel } from '../5-methods/panel-fit/surface-model.js';
import { biasOf, tiltDoubts } from '../6-errors/bias.js';
import type { Inverted } from '../index.js';
import { type PanelFlag, panelFlags } from './flags.js';
import { cornerHeights, planeFit } from './panel-settings.js';

/** NaN marks what was not measured. The truth is expected at the value less its bias, give or take sigma. */
export interface Estimates {
  value: Float64Array;
  sigma: Float64Array;
  /** How much the map's blur adds to the value. */
  bias: Float64Array;
}

/** A map reduced to what can be set on the dish. Every value is a displacement found, not a correction. */
export interface Survey {
  points: Estimates;
  means: Estimates;
  /** Three to a panel: piston, radial slope and tangential slope. */
  planes: Estimates;
  /** Four to a panel, from its plane. */
  corners: Estimates;
  /** The strokes that best match the map, with the panels blended between shared actuators. */
  strokes: Estimates;
  actuators: Actuator[];
  flags: PanelFlag[][];
  termSigmas: TermValues;
}

/** The strokes are costly, and are fitted only `withActuators`. */
export function surveyOf(inverted: Inverted, withActuators: boolean = false): Survey {
  const { antenna } = inverted.observation.setup;
  const { map, terms, errorModes, surfaceErrors, termScatter, drawnFrom } = inverted.reconstruction;
  const panels = listPanels(antenna);
  const planes = planeFit(antenna, map, drawnFrom !== 'pistons');
  const toCorners = cornerHeights(panels);
  const everyActuator = withActuators ? listActuators(antenna) : [];
  const actuators = panels.length > 1 && everyActuator.length <= MOST_UNKNOWNS ? everyActuator : [];
  const strokes = actuators.length ? mapFit(surfaceModel(antenna, 'actuators'), map) : undefined;
  const termNames = Object.keys(terms) as Term[];
  // All of these are linear, so the same function carries the map, its bias and each mode of its error.
  const reduce = (mode: ErrorMode): Float64Array[] => {
    const fitted = planes.fit(mode.dz);
    const stroked =
      strokes?.fit(mode.dz).map((value, i) => (strokes.determined[i] ? value : NaN)) ?? new Float64Array(0);
    const fittedTerms = Float64Array.from(termNames, (term) => mode.terms[term] ?? 0);
    return [mode.dz, panelMeans(map, mode.dz, panels.length), fitted, toCorners(fitted), stroked, fittedTerms];
  };
  const values = reduce({ dz: map.dz, terms });
  const variances = values.map((list) => list.map((value) => 0 * value));
  const add = (mode: ErrorMode): void =>
    reduce(mode).forEach((errors, list) => {
      for (let i = 0; i < errors.length; i++) variances[list][i] += errors[i] * errors[i];
    });
  for (const mode of errorModes()) add(mode);
  const [, ofMeans] = variances;
  const { modes = [], blur } = surfaceErrors?.(ofMeans.map(Math.sqrt)) ?? {};
  const { bias, doubt } = biasOf(map, blur);
  for (const dz of [doubt, ...(blur ? tiltDoubts(antenna, map, bias) : [])]) add({ dz, terms: {} });
  modes.forEach(add);
  const biases = reduce({ dz: bias, terms: {} });
  const [points, means, fitted, corners, stroked, fittedTerms] = values.map((value, list) => ({
    value,
    sigma: variances[list].map(Math.sqrt),
    bias: biases[list],
  }));
  // The roughness includes the noise, so the two do not add.
  const scatter = termScatter?.() ?? {};
  return {
    points,
    means,
    planes: fitted,
    corners,
    strokes: stroked,
    actuators,
    flags: panelFlags(inverted, planes),
    termSigmas: Object.fromEntries(
      termNames.map((term, i) => [term, Math.max(fittedTerms.sigma[i], scatter[term] ?? 0)]),
    ),
  };
}
