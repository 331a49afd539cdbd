import { Matrix, pseudoInverse } from 'ml-matrix';
import type { Setup } from '../../model/setup.js';
import { applyRows } from '../../numerics/cholesky.js';
import { dot } from '../../numerics/arrays.js';
import { type Term, termShapes } from '../nuisance.js';
import type { Mask } from './mask.js';

/** Takes the best-fitting terms out of a phase map, in place, and returns them in the order asked for. */
export type TermFit = (phase: Float64Array) => Float64Array;

/** Least squares weighted by the amplitude of the illumination, which gives the terms that maximise the gain. */
export function termFit(setup: Setup, terms: Term[], { points, amplitude }: Mask): TermFit {
  if (terms.length === 0) return () => new Float64Array(0);
  const shapes = termShapes(setup, terms, points);
  const weighted = shapes.map((shape) => shape.map((value, i) => value * points.area[i] * amplitude[i]));
  const norms = shapes.map((shape, i) => Math.sqrt(dot(shape, weighted[i])));
  const normal = new Matrix(
    shapes.map((shape, i) => weighted.map((other, j) => dot(shape, other) / (norms[i] * norms[j]))),
  );
  const inverse = Float64Array.from(pseudoInverse(normal).to1DArray());
  return (phase) => {
    const projections = Float64Array.from(weighted, (shape, i) => dot(shape, phase) / norms[i]);
    const values = applyRows(inverse, projections).map((value, i) => value / norms[i]);
    shapes.forEach((shape, term) => {
      for (let i = 0; i < phase.length; i++) phase[i] -= values[term] * shape[i];
    });
    return values;
  };
}
