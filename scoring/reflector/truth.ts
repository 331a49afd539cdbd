import { panelCount } from '../../model/panels.js';
import type { Setup } from '../../model/setup.js';
import { type MapPoints, panelMeans, type SurfaceMap } from '../../model/surface-map.js';
import { indicesWhere, largestMagnitude } from '../../numerics/basics/arrays.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { phasePerMetre, type Term, termShapes } from '../../reconstruct/1-observation/nuisance.js';
import { fitOver, type Gauge, gaugeOf, removeTerms, type TermRule } from '../../reconstruct/6-errors/gauge.js';
import { fitOverSound } from '../../reconstruct/6-errors/sound-panels.js';
import { illuminationAt } from '../../simulator/currents.js';
import { nodesForDetail } from '../../simulator/quadrature.js';
import { type Dish, type Relief, reliefDetail, shapeAt } from '../../simulator/relief.js';

/** The truth, panel by panel, over each panel's lit area. */
export interface TruePanels {
  /** NaN for a panel that is missing or wholly in shadow. */
  means: Float64Array;
  areas: Float64Array;
  displaced: boolean[];
}

/** A panel is displaced if any of it has moved by this part of the largest displacement; a bump's tails never quite end. */
const NEGLIGIBLE = 1e-6;

export const truePanels = oncePer((dish: Dish): TruePanels => {
  const count = panelCount(dish.antenna);
  const nodes = nodesForDetail(dish.antenna, reliefDetail(dish), 1e-5);
  const { dz } = shapeAt(dish.reliefs, nodes);
  const least = NEGLIGIBLE * largestMagnitude(dz);
  const areas = new Float64Array(count);
  const displaced = new Array<boolean>(count).fill(false);
  nodes.panel.forEach((panel, i) => {
    areas[panel] += nodes.area[i];
    displaced[panel] ||= Math.abs(dz[i]) > least;
  });
  return { means: panelMeans(nodes, dz, count), areas, displaced };
});

/** What one map is scored against. */
export interface Truth {
  /** The dish, less the terms that were taken out of the map. */
  dish: Dish;
  /** Its panels. Those count as displaced that were so before the terms were taken. */
  panels: TruePanels;
  /** The terms that were fitted. */
  terms: Term[];
}

/** The terms' shapes turn by no more than this many radians across the dish. */
const TERM_DETAIL = 12;

/** It is only ever scored, never radiated, so it gives no slopes. */
function termsRelief(setup: Setup, terms: Term[], amounts: Float64Array): Relief {
  return {
    detail: TERM_DETAIL / setup.antenna.diameter,
    addTo({ dz }, points) {
      const perMetre = phasePerMetre(setup, points);
      termShapes(setup, terms, points).forEach((shape, t) => {
        for (let i = 0; i < dz.length; i++) dz[i] -= (amounts[t] * shape[i]) / perMetre[i];
      });
    },
  };
}

/** The truth after the same `rule` that took the fitted terms out of the map. `setup` is what the observer assumed. */
export function truthUnder(dish: Dish, setup: Setup, rule?: TermRule): Truth {
  const panels = truePanels(dish);
  const terms = rule?.gauge.terms ?? [];
  if (!rule || terms.length === 0) return { dish, panels, terms };
  const { gauge, fit } = rule;
  const perMetre = phasePerMetre(setup, gauge.points);
  const amounts = fit.termsOf(gauge.sumsOf(shapeAt(dish.reliefs, gauge.points).dz.map((dz, i) => dz * perMetre[i])));
  if (!amounts.some(Boolean)) return { dish, panels, terms };
  const rest = { ...dish, reliefs: [...dish.reliefs, termsRelief(setup, terms, amounts)] };
  return { dish: rest, panels: { ...truePanels(rest), displaced: panels.displaced }, terms };
}

/** The true displacement at some points. */
export function trueHeights({ dish }: Truth, points: MapPoints): Float64Array {
  return shapeAt(dish.reliefs, points).dz;
}

/**
 * An outside solver does not say by which rule it took out the terms, or whether it did. These are the usual rules: none,
 * ours, and plain least squares by illumination or by area. Each may take all the terms or the constant phase alone.
 * The one that leaves the truth nearest its map is taken.
 */
export function likeliestRule(dish: Dish, setup: Setup, map: SurfaceMap, terms: Term[]): TermRule | undefined {
  if (terms.length === 0) return undefined;
  const perMetre = phasePerMetre(setup, map);
  const phase = shapeAt(dish.reliefs, map).dz.map((dz, i) => dz * perMetre[i]);
  const [lit, even] = [illuminationAt({ ...setup, reliefs: [] }, map), map.x.map(() => 1)].map((amplitude) =>
    gaugeOf(setup, terms, map, amplitude),
  );
  const over = (gauge: Gauge, active: number[]): TermRule => ({
    gauge,
    fit: fitOver(gauge, [...indicesWhere(gauge.weights.length, (p) => gauge.weights[p] > 0)], active),
  });
  const choices = [
    [...terms.keys()],
    ...(terms.length > 1 && terms.includes('phase') ? [[terms.indexOf('phase')]] : []),
  ];
  const rules = [
    over(lit, []),
    ...choices.flatMap((active) => [
      { gauge: lit, fit: fitOverSound(lit, lit.sumsOf(phase), active) },
      over(lit, active),
      over(even, active),
    ]),
  ];
  const misfits = rules.map(({ gauge, fit }) => {
    const left = phase.slice();
    removeTerms(gauge, left, fit.termsOf(gauge.sumsOf(phase)));
    return weightedMoments(
      left.map((value, i) => value / perMetre[i] - map.dz[i]),
      map.area,
    ).rms;
  });
  return rules[Math.max(0, misfits.indexOf(Math.min(...misfits)))];
}
