// Panels that move together can imitate a nuisance term, and no data can tell the two apart. The gauge is the rule that
// shares such a movement out: the term takes all that it can explain, by least squares over the sound panels. Those that
// stand far out from the rest are left out of that fit, so that a lone fault comes back whole and moves no other panel.
import { panelCount } from '../../model/panels.js';
import type { Setup } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { dot, pick, tabulate } from '../../numerics/basics/arrays.js';
import { sizeOf } from '../../numerics/linear-algebra/cholesky.js';
import { submatrix } from '../../numerics/linear-algebra/gram.js';
import { normalSolver } from '../../numerics/linear-algebra/normal-solver.js';
import { subtractMultiple } from '../../numerics/linear-algebra/orthonormal.js';
import { sum } from '../../numerics/statistics/moments.js';
import { type Term, termShapes } from '../1-observation/nuisance.js';

/** A phase map, summed over each patch under the gauge's weights. A patch is a panel, or a square of a solid dish. */
export interface PatchSums {
  means: Float64Array;
  meanSquares: Float64Array;
  /** With each term's shape. */
  projections: Float64Array[];
}

/** The terms' shapes on some points, and their sums over each patch. */
export interface Gauge {
  terms: Term[];
  points: MapPoints;
  shapes: Float64Array[];
  isPaneled: boolean;
  weights: Float64Array;
  /** For each patch: the mean of each shape, its centre as a part of the radius, and the shapes' weighted products. */
  shapeMeans: Float64Array[];
  centres: Float64Array[];
  normals: Float64Array[];
  meansOf: (phase: Float64Array) => Float64Array;
  sumsOf(phase: Float64Array): PatchSums;
}

/** Least squares for some of the terms, over some of the patches. */
export interface GaugeFit {
  patches: number[];
  /** The terms, from projections on their shapes. Those not fitted are 0. */
  solve: (projections: Float64Array) => Float64Array;
  termsOf: (sums: PatchSums) => Float64Array;
}

/** The rule by which the terms were taken out of one map. It can be applied to any other surface. */
export interface TermRule {
  gauge: Gauge;
  fit: GaugeFit;
}

/** A solid dish is cut into squares, this many across, to stand for panels. */
const SQUARES = 10;

function patchesOf({ antenna }: Setup, { x, y, panel }: MapPoints): { count: number; patchOf: Int32Array } {
  if (panelCount(antenna) > 1) return { count: panelCount(antenna), patchOf: panel };
  const place = (at: number): number =>
    Math.min(SQUARES - 1, Math.max(0, Math.floor(SQUARES * (at / antenna.diameter + 0.5))));
  return { count: SQUARES ** 2, patchOf: panel.map((_, i) => place(x[i]) * SQUARES + place(y[i])) };
}

/** Weighting by the `amplitude` of the illumination gives the terms that maximise the gain. */
export function gaugeOf(setup: Setup, terms: Term[], points: MapPoints, amplitude: Float64Array): Gauge {
  const { count, patchOf } = patchesOf(setup, points);
  const shapes = termShapes(setup, terms, points);
  const own = points.area.map((area, i) => area * amplitude[i]);
  const sumOver = (a: Float64Array, b: Float64Array): Float64Array => {
    const totals = new Float64Array(count);
    for (let i = 0; i < own.length; i++) if (own[i] > 0) totals[patchOf[i]] += own[i] * a[i] * b[i];
    return totals;
  };
  const ones = own.map(() => 1);
  const weights = sumOver(ones, ones);
  const perWeight = (totals: Float64Array): Float64Array => totals.map((total, p) => total / weights[p] || 0);
  const meansOf = (values: Float64Array): Float64Array => perWeight(sumOver(values, ones));
  const byPatch = (lists: Float64Array[]): Float64Array[] =>
    Array.from(weights, (_, p) => tabulate(lists.length, (i) => lists[i][p]));
  const products = shapes.map((a, i) => shapes.slice(0, i + 1).map((b) => sumOver(a, b)));
  return {
    terms,
    points,
    shapes,
    isPaneled: patchOf === points.panel,
    weights,
    shapeMeans: byPatch(shapes.map(meansOf)),
    centres: byPatch([points.x, points.y].map((axis) => meansOf(axis).map((at) => (2 * at) / setup.antenna.diameter))),
    normals: byPatch(shapes.flatMap((_, a) => shapes.map((_, b) => products[Math.max(a, b)][Math.min(a, b)]))),
    meansOf,
    sumsOf: (phase) => ({
      means: meansOf(phase),
      meanSquares: perWeight(sumOver(phase, phase)),
      projections: byPatch(shapes.map((shape) => sumOver(shape, phase))),
    }),
  };
}

function addUp(lists: Float64Array[], patches: number[]): Float64Array {
  const total = new Float64Array(lists[0].length);
  for (const patch of patches) subtractMultiple(total, lists[patch], -1);
  return total;
}

/** Solves for the terms at the places `active`, and gives 0 for the others. */
export function solverFor(normal: Float64Array, active: number[]): (right: Float64Array) => Float64Array {
  const solve = normalSolver(submatrix(normal, sizeOf(normal), active));
  return (right) => {
    const values = new Float64Array(right.length);
    solve(pick(right, active)).forEach((value, i) => (values[active[i]] = value));
    return values;
  };
}

export function fitOver({ normals }: Gauge, patches: number[], active: number[]): GaugeFit {
  const solve = solverFor(addUp(normals, patches), active);
  return { patches, solve, termsOf: ({ projections }) => solve(addUp(projections, patches)) };
}

/** Each patch's mean once the terms are taken out. */
export function meansLeft({ shapeMeans }: Gauge, { means }: PatchSums, terms: Float64Array): Float64Array {
  return means.map((mean, p) => mean - dot(shapeMeans[p], terms));
}

/** Takes terms out of a phase map, in place. */
export function removeTerms({ shapes }: Gauge, phase: Float64Array, terms: Float64Array): void {
  shapes.forEach((shape, t) => subtractMultiple(phase, shape, terms[t]));
}

/** The terms' standard deviations, if what is left on each patch were an independent error: the sandwich estimate. */
export function termScatter({ terms }: Gauge, { patches, solve }: GaugeFit, left: PatchSums): Float64Array {
  const shifts = patches.map((patch) => solve(left.projections[patch]));
  return tabulate(terms.length, (t) => Math.sqrt(sum(shifts.map((shift) => shift[t] ** 2))));
}
