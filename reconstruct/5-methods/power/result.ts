// A fit to power as a reconstruction, with each map's own figures.
import { rimRadius } from '../../../model/antenna.js';
import { InputError } from '../../../model/input-error.js';
import { atPolar } from '../../../model/layouts/layout.js';
import { listPanels, panelName } from '../../../model/panels.js';
import { ARCSECOND, toDb } from '../../../model/units.js';
import { TURN } from '../../../numerics/basics/angles.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { mean, sum } from '../../../numerics/statistics/moments.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import type { Term, TermValues } from '../../1-observation/nuisance.js';
import type { ErrorMode, ModelledMap, Reconstruction, Retrieval } from '../method.js';
import { undeterminedWarnings } from '../panel-fit/normal-equations.js';
import { litPoints } from '../panel-fit/points.js';
import { errorsOfState, unmasked, determinedPoints, phaseCanvas } from './drawing.js';
import { residualsLeft, sampleCount, type PowerFit } from './fit.js';
import { gainOf, baselineOf, residualsOf, powerColumnsOf, weightedResidual } from './model.js';
import { correlationFactor } from './noise.js';
import { OWN, shadingOf, range, freeUnknowns, shapesOn, sharedPhase } from './problem.js';
import { residualShares } from './verdict.js';

/** The map is drawn at about this many points across the dish. */
const MAP_POINTS = 80;

export interface Drawing {
  fitted: Term[];
  mask?: ApertureMask;
  /** What terms beyond those fitted would change in the state. */
  further?: Float64Array;
  /** Whether the data may leave single panels open. */
  isByPanels?: boolean;
}

/** The values of each map and of the illumination. All but the gains are linear in the state, and those are nearly so. */
function figuresOf({ problem, maps }: PowerFit, state: Float64Array, { terms }: ErrorMode): Record<string, number[]> {
  const { dish } = problem.aperture;
  const pointing = (axis: number): number[] =>
    maps.map(
      (_, m) =>
        (terms[problem.terms[axis]]! + problem.termUnits[axis] * state[OWN.count * m + OWN.pointingU + axis]) /
        ARCSECOND,
    );
  const shading = shadingOf(problem, state);
  const rim = mean(
    range(0, 8).map((i) => toDb(shading(...atPolar(rimRadius(dish.antenna), (i * TURN) / 8)) / shading(0, 0))),
  );
  return {
    mapGainDb: maps.map((_, m) => toDb(Math.sqrt(gainOf(state, m) / gainOf(state, 0)))),
    mapBaselinePercent: maps.map((_, m) => 100 * baselineOf(state, m)),
    mapPointingUArcsec: pointing(0),
    mapPointingVArcsec: pointing(1),
    extraTaperDb: [rim],
  };
}

function fitOf(
  fit: PowerFit,
  drawn: (state: Float64Array) => ErrorMode,
  errors: Float64Array[],
  modes: ErrorMode[],
): Record<string, number | number[]> {
  const values = figuresOf(fit, fit.state, drawn(fit.state));
  values.mapGainDb = values.mapGainDb.map((gain, m) => gain + toDb(Math.sqrt(fit.maps[m].peak / fit.maps[0].peak)));
  const changes = errors.map((error, i) => figuresOf(fit, error, modes[i]));
  const entries = Object.entries(values).flatMap(([key, own]): [string, number[]][] => [
    [key, own],
    [
      key.replace(/[A-Z][a-z]*$/, 'Sigma$&'),
      own.map((_, i) => Math.sqrt(sum(changes.map((change) => change[key][i] ** 2)))),
    ],
  ]);
  entries.push(['mapResidualPercent', residualShares(fit).map((share) => 100 * share)]);
  return Object.fromEntries(entries.map(([key, own]) => [key, own.length === 1 ? own[0] : own]));
}

/** Each map and its model, in the map's own units. */
function modelledMaps({ maps, beams, state }: Pick<PowerFit, 'maps' | 'beams' | 'state'>): ModelledMap[] {
  return residualsOf(maps, beams, state).map((residual, m) => {
    const { defocus, samples, power, peak, trust } = maps[m];
    return {
      defocus,
      samples,
      power: power.map((value, i) => (trust[i] ? peak * value : NaN)),
      model: power.map((value, i) => peak * (value - residual[i])),
    };
  });
}

/** Independent errors of a fit's state. */
export function errorsOfFit(fit: PowerFit): Float64Array[] {
  const { problem, maps, beams, state, freedom } = fit;
  const free = freeUnknowns(problem, freedom);
  const residual = weightedResidual(maps, beams, state);
  const variance =
    Math.max(1, dot(residual, residual) / (sampleCount(maps) - free.length)) *
    correlationFactor(problem.aperture.dish, maps, residualsLeft(fit));
  return errorsOfState(problem, powerColumnsOf(problem, maps, beams, state, free), free, variance);
}

export function reconstructionOf(
  fit: PowerFit,
  { fitted, mask, further, isByPanels }: Drawing,
): Reconstruction & { retrieval: Retrieval } {
  const { problem, state, freedom } = fit;
  const { dish } = problem.aperture;
  const errors = errorsOfFit(fit);
  const lit = unmasked(litPoints(dish.antenna, MAP_POINTS), mask);
  const points = isByPanels ? determinedPoints(problem, lit, errors) : lit;
  if (points.x.length === 0)
    throw new InputError('these maps determine no panel: widen the window, or lower the noise');
  const shapes = shapesOn(problem, points);
  const { rule, draw } = phaseCanvas(problem, points, fitted, sharedPhase(problem, shapes, state));
  const drawn = (own: Float64Array): ErrorMode => draw(sharedPhase(problem, shapes, own));
  const [{ dz, terms }, modes] = [drawn(state), errors.map(drawn)];
  const open = [...new Set(lit.panel)].filter((panel) => !points.panel.includes(panel));
  const panels = listPanels(dish.antenna);
  return {
    map: { ...points, dz },
    terms: withoutPointing(terms),
    termRule: rule,
    metrics: {
      iterations: fit.iterations,
      illuminationOrder: freedom.illuminationOrder,
      ...(isByPanels && { undetermined: open.length }),
    },
    warnings: undeterminedWarnings(open.map((panel) => panelName(panels[panel]))),
    errors: { noise: 0 },
    errorModes: () => modes,
    surfaceErrors: () => ({ modes: further ? [drawn(further)] : [] }),
    retrieval: { maps: modelledMaps(fit), fit: fitOf(fit, drawn, errors, modes) },
  };
}

/** The pointing is given for each map, and not among the terms. */
export function withoutPointing(terms: TermValues): TermValues {
  return Object.fromEntries(Object.entries(terms).filter(([term]) => !term.startsWith('pointing')));
}
