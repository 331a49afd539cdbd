import { Matrix, pseudoInverse } from 'ml-matrix';
import { panelCount } from '../../../model/panels.js';
import type { Setup } from '../../../model/setup.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { dot, tabulate } from '../../../numerics/basics/arrays.js';
import { applyRows } from '../../../numerics/linear-algebra/cholesky.js';
import { sum } from '../../../numerics/statistics/moments.js';
import { type Term, termShapes } from '../../1-observation/nuisance.js';
import type { Mask } from './mask.js';

/** Terms are listed in the order asked for. */
export interface TermFit {
  /** Takes the best-fitting terms out of a phase map, in place, and returns them. */
  remove(phase: Float64Array): Float64Array;
  /** The terms' standard deviations, if what is left on each panel were an independent error: the sandwich estimate. */
  scatter(residual: Float64Array): Float64Array;
}

/** A solid dish is cut into squares, this many across, to stand for panels. */
const PATCHES = 10;

function patchesOf({ antenna }: Setup, { x, y, panel }: MapPoints): Int32Array {
  const place = (at: number): number => Math.floor(PATCHES * (at / antenna.diameter + 0.5));
  return panelCount(antenna) > 1 ? panel : panel.map((_, i) => place(x[i]) * PATCHES + place(y[i]));
}

/** Least squares weighted by the amplitude of the illumination, which gives the terms that maximise the gain. */
export function termFit(setup: Setup, terms: Term[], { points, amplitude }: Mask): TermFit {
  if (terms.length === 0) return { remove: () => new Float64Array(0), scatter: () => new Float64Array(0) };
  const shapes = termShapes(setup, terms, points);
  const weighted = shapes.map((shape) => shape.map((value, i) => value * points.area[i] * amplitude[i]));
  const norms = shapes.map((shape, i) => Math.sqrt(dot(shape, weighted[i])));
  const normal = new Matrix(
    shapes.map((shape, i) => weighted.map((other, j) => dot(shape, other) / (norms[i] * norms[j]))),
  );
  const inverse = Float64Array.from(pseudoInverse(normal).to1DArray());
  const solve = (projections: Float64Array): Float64Array =>
    applyRows(
      inverse,
      projections.map((value, i) => value / norms[i]),
    ).map((value, i) => value / norms[i]);
  return {
    remove(phase) {
      const values = solve(Float64Array.from(weighted, (shape) => dot(shape, phase)));
      shapes.forEach((shape, term) => {
        for (let i = 0; i < phase.length; i++) phase[i] -= values[term] * shape[i];
      });
      return values;
    },
    scatter(residual) {
      const byPatch = new Map<number, Float64Array>();
      patchesOf(setup, points).forEach((patch, i) => {
        const projections = byPatch.get(patch) ?? new Float64Array(terms.length);
        weighted.forEach((shape, term) => (projections[term] += shape[i] * residual[i]));
        byPatch.set(patch, projections);
      });
      const shifts = [...byPatch.values()].map(solve);
      return tabulate(terms.length, (term) => Math.sqrt(sum(shifts.map((shift) => shift[term] ** 2))));
    },
  };
}
