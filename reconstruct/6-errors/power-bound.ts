// The Cramér–Rao bound for maps of power. Each map's gain, baseline and pointing, and the illumination, are unknown too.
import { panelCount } from '../../model/panels.js';
import { sourcePoints } from '../../model/power-maps.js';
import type { PowerMap } from '../../model/samples.js';
import { largestMagnitude } from '../../numerics/basics/arrays.js';
import { sum, weightedMoments } from '../../numerics/statistics/moments.js';
import type { Dish } from '../../simulator/relief.js';
import type { StatedPowerNoise } from '../1-observation/given-powers.js';
import type { Term } from '../1-observation/nuisance.js';
import { checkSize } from '../5-methods/panel-fit/jacobian.js';
import { litPoints } from '../5-methods/panel-fit/points.js';
import { surfaceModel } from '../5-methods/panel-fit/surface-model.js';
import { focusedAperture } from '../5-methods/power/aperture.js';
import { panelBasis, zernikeBasis } from '../5-methods/power/bases.js';
import { errorsOfState, determinedPoints, phaseCanvas } from '../5-methods/power/drawing.js';
import { exposureOf, beamsOf, powerColumnsOf } from '../5-methods/power/model.js';
import { statedVariance } from '../5-methods/power/noise.js';
import { powerProblem, OWN, freeUnknowns, shapesOn, sharedPhase } from '../5-methods/power/problem.js';
import { illuminationOrders } from '../5-methods/power/task.js';
import { panelSigmas } from './panel-errors.js';

/** Zernike terms up to an order, or each panel's piston. */
export type BoundUnknowns = { order: number } | 'pistons';

export interface PowerBound {
  /** Each panel's mean. NaN where it is not determined. */
  panels: Float64Array;
  /** The RMS over the map. */
  map: number;
}

export interface PowerPlan {
  maps: Omit<PowerMap, 'power'>[];
  source: number;
  noise: StatedPowerNoise;
}

const POINTS_ACROSS = 48;

/**
 * About a dish with any surface, since how much the maps show depends on it. Noise on the field is taken as Gaussian in the
 * power, which leaves out a little of what the faintest samples say.
 */
export function powerBound(
  dish: Dish,
  { maps: planned, source: diameter, noise }: PowerPlan,
  unknowns: BoundUnknowns,
  fitted: Term[],
): PowerBound {
  const { antenna } = dish;
  const model = unknowns === 'pistons' ? surfaceModel(antenna, unknowns) : undefined;
  if (model) checkSize(model, sum(planned.map(({ samples }) => samples.u.length)));
  const basis = unknowns === 'pistons' ? panelBasis(model!) : zernikeBasis(antenna, unknowns.order);
  const [illuminationOrder] = illuminationOrders();
  const problem = powerProblem(
    focusedAperture(dish, planned),
    sourcePoints(dish, diameter),
    basis,
    model ? fitted : [],
    illuminationOrder,
  );
  const state = new Float64Array(problem.at.end);
  const blank = planned.map((map) => exposureOf(problem, { ...map, power: map.samples.u }, 1));
  const beams = beamsOf(problem, blank, state);
  const strongest = Math.max(...beams.map(({ power }) => largestMagnitude(power)));
  planned.forEach((_, m) => (state[OWN.count * m + OWN.gain] = -Math.log(strongest)));
  const maps = blank.map((map, m) => ({
    ...map,
    trust: beams[m].power.map((power) => 1 / Math.sqrt(statedVariance(noise, 1, power / strongest))),
  }));
  const free = freeUnknowns(problem, { surface: basis.count, illuminationOrder });
  const errors = errorsOfState(problem, powerColumnsOf(problem, maps, beams, state, free), free, 1);
  const lit = litPoints(antenna, POINTS_ACROSS);
  const points = model ? determinedPoints(problem, lit, errors) : lit;
  if (points.x.length === 0) return { panels: new Float64Array(panelCount(antenna)).fill(NaN), map: NaN };
  const [shapes, { draw }] = [shapesOn(problem, points), phaseCanvas(problem, points, fitted)];
  const modes = errors.map((error) => draw(sharedPhase(problem, shapes, error)));
  return {
    panels: panelSigmas(points, modes, panelCount(antenna)),
    map: Math.sqrt(sum(modes.map(({ dz }) => weightedMoments(dz, points.area).rms ** 2))),
  };
}
