import { type Actuator, listActuators } from '../../model/actuators.js';
import type { Antenna } from '../../model/antenna.js';
import { listPanels } from '../../model/panels.js';
import { panelMeans } from '../../model/surface-map.js';
import type { Term, TermValues } from '../1-observation/nuisance.js';
import type { ErrorMode, Reconstruction } from '../4-methods/method.js';
import { MOST_UNKNOWNS } from '../4-methods/panel-fit/jacobian.js';
import { mapFit } from '../4-methods/panel-fit/map-fit.js';
import { surfaceModel } from '../4-methods/panel-fit/surface-model.js';
import { cornerHeights, type PanelFlag, panelFlags, planeFit } from './panel-settings.js';

/** Values with their standard deviations from noise. NaN marks what was not measured. */
export interface Estimates {
  value: Float64Array;
  sigma: Float64Array;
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
export function surveyOf(
  antenna: Antenna,
  { map, terms, errorModes, termScatter, drawnFrom }: Reconstruction,
  withActuators: boolean = false,
): Survey {
  const panels = listPanels(antenna);
  const planes = planeFit(antenna, map, drawnFrom !== 'pistons');
  const toCorners = cornerHeights(panels);
  const everyActuator = withActuators ? listActuators(antenna) : [];
  const actuators = panels.length > 1 && everyActuator.length <= MOST_UNKNOWNS ? everyActuator : [];
  const strokes = actuators.length ? mapFit(surfaceModel(antenna, 'actuators'), map) : undefined;
  const termNames = Object.keys(terms) as Term[];
  // All of these are linear, so the same function carries the map and each mode of its error.
  const reduce = (mode: ErrorMode): Float64Array[] => {
    const fitted = planes.fit(mode.dz);
    const stroked =
      strokes?.fit(mode.dz).map((value, i) => (strokes.determined[i] ? value : NaN)) ?? new Float64Array(0);
    const fittedTerms = Float64Array.from(termNames, (term) => mode.terms[term] ?? 0);
    return [mode.dz, panelMeans(map, mode.dz, panels.length), fitted, toCorners(fitted), stroked, fittedTerms];
  };
  const values = reduce({ dz: map.dz, terms });
  const variances = values.map((list) => list.map((value) => 0 * value));
  for (const mode of errorModes()) {
    reduce(mode).forEach((errors, list) => {
      for (let i = 0; i < errors.length; i++) variances[list][i] += errors[i] * errors[i];
    });
  }
  const [points, means, fitted, corners, stroked, fittedTerms] = values.map((value, list) => ({
    value,
    sigma: variances[list].map(Math.sqrt),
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
    flags: panelFlags(antenna, map, planes),
    termSigmas: Object.fromEntries(
      termNames.map((term, i) => [term, Math.max(fittedTerms.sigma[i], scatter[term] ?? 0)]),
    ),
  };
}
