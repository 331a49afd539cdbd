// From a state to a map. Power cannot see a constant phase, and cannot tell a tilt from pointing, so the gauge takes both out.
import { panelCount } from '../../../model/panels.js';
import { type MapPoints, pickPoints } from '../../../model/surface-map.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import { illuminationAt } from '../../../simulator/currents.js';
import { type ApertureMask, weightedPoints } from '../../1-observation/aperture-mask.js';
import { type Term, termsOf, phasePerMetre } from '../../1-observation/nuisance.js';
import { type TermRule, gaugeOf, fitOver, removeTerms } from '../../6-errors/gauge.js';
import { panelSigmas } from '../../6-errors/panel-errors.js';
import { fitOverSound } from '../../6-errors/sound-panels.js';
import type { ErrorMode } from '../method.js';
import { stateErrors } from '../panel-fit/drawing.js';
import { informationFactor } from './descent.js';
import { shapesOn, sharedPhase, type PowerProblem } from './problem.js';

export interface PhaseCanvas {
  points: MapPoints;
  rule: TermRule;
  /** The surface and the terms in a phase at the points. */
  draw: (phase: Float64Array) => ErrorMode;
}

export function unmasked(points: MapPoints, mask: ApertureMask | undefined): MapPoints {
  return mask
    ? weightedPoints(
        pickPoints(
          points,
          indicesWhere(points.x.length, (i) => !mask.hides(points.x[i], points.y[i])),
        ),
        mask,
      )
    : points;
}

/** `phase` is the one that was found. It settles which panels are sound, and so count toward the terms. */
export function phaseCanvas(
  { aperture: { dish } }: PowerProblem,
  points: MapPoints,
  fitted: Term[],
  phase?: Float64Array,
): PhaseCanvas {
  const terms = [...new Set([...termsOf(['phase', 'pointing']), ...fitted])];
  const gauge = gaugeOf(dish, terms, points, illuminationAt({ ...dish, reliefs: [] }, points));
  const everyPatch = [...indicesWhere(gauge.weights.length, (p) => gauge.weights[p] > 0)];
  const fit = phase ? fitOverSound(gauge, gauge.sumsOf(phase)) : fitOver(gauge, everyPatch, [...terms.keys()]);
  const perMetre = phasePerMetre(dish, points);
  return {
    points,
    rule: { gauge, fit },
    draw(given) {
      const [amounts, dz] = [fit.termsOf(gauge.sumsOf(given)), given.slice()];
      removeTerms(gauge, dz, amounts);
      for (let i = 0; i < dz.length; i++) dz[i] /= perMetre[i];
      return {
        dz,
        terms: Object.fromEntries(terms.flatMap((term, t) => (term === 'phase' ? [] : [[term, amounts[t]]]))),
      };
    },
  };
}

/** Independent errors of a state, for weighted samples of some variance. */
export function errorsOfState(
  problem: PowerProblem,
  columns: Float64Array[],
  free: number[],
  variance: number,
): Float64Array[] {
  // That function counts the noise of a complex sample, which is twice that of each of its parts.
  return [
    ...stateErrors(informationFactor(problem, columns, free, variance), free, problem.at.end, Math.sqrt(2 * variance)),
  ];
}

/** A panel is undetermined if its phase is uncertain by this many radians. */
const OPEN = 1;

/** The points on the panels that the errors of a state leave determined. */
export function determinedPoints(problem: PowerProblem, points: MapPoints, errors: Float64Array[]): MapPoints {
  const { dish } = problem.aperture;
  const [shapes, { draw }] = [shapesOn(problem, points), phaseCanvas(problem, points, problem.terms)];
  const sigmas = panelSigmas(
    points,
    errors.map((error) => draw(sharedPhase(problem, shapes, error))),
    panelCount(dish.antenna),
  );
  return pickPoints(
    points,
    indicesWhere(points.x.length, (i) => sigmas[points.panel[i]] * 2 * dish.wavenumber < OPEN),
  );
}
