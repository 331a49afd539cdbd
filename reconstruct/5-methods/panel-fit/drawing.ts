import { type MapPoints, pickPoints } from '../../../model/surface-map.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import { reportStep } from '../../../numerics/basics/stages.js';
import { inverseFactorOf, sizeOf } from '../../../numerics/linear-algebra/cholesky.js';
import { shapeAt } from '../../../simulator/relief.js';
import { type ApertureMask, weightedPoints } from '../../1-observation/aperture-mask.js';
import type { ErrorMode, Reconstruction } from '../method.js';
import { litPoints } from './points.js';
import { type Problem, splitState } from './problem.js';
import type { SurfaceModel, Unknowns } from './surface-model.js';

/** The map is drawn at about this many points across the dish. */
const MAP_POINTS = 100;

/** The points that a fit's surface is drawn on. */
export interface Canvas {
  points: MapPoints;
  /** Each of the model's shapes at the points. */
  shapes: Float64Array[];
  draw: (state: Float64Array) => ErrorMode;
}

/** The panels that rest on any of the unknowns listed. */
export function panelsOn({ unknownOf, shapes }: SurfaceModel, unknowns: Int32Array): Set<number> {
  const listed = new Set(unknowns);
  return new Set(indicesWhere(unknownOf.length, (i) => listed.has(unknownOf[i])).map((i) => i / shapes.length));
}

/** The lit points that the mask keeps, on the panels that are not `open`. */
export function canvasOf(problem: Problem, open: Set<number>, mask?: ApertureMask): Canvas {
  const { model } = problem;
  const lit = litPoints(problem.observation.setup.antenna, MAP_POINTS);
  const kept = pickPoints(
    lit,
    indicesWhere(lit.x.length, (i) => !open.has(lit.panel[i]) && !mask?.hides(lit.x[i], lit.y[i])),
  );
  const points = mask ? weightedPoints(kept, mask) : kept;
  return {
    points,
    shapes: model.shapes.map((shape) => shapeAt([shape], points).dz),
    draw(state) {
      const { surface, terms } = splitState(problem, state);
      return { dz: shapeAt([model.relief(surface)], points).dz, terms };
    },
  };
}

/**
 * The independent errors of a state, from the Cholesky factor of JᵀJ over the unknowns listed as `free`. The covariance
 * is σ²/2·L⁻ᵀ·L⁻¹, so they are the columns of L⁻ᵀ.
 */
export function* stateErrors(
  factor: Float64Array,
  free: ArrayLike<number>,
  count: number,
  noise: number,
): Generator<Float64Array> {
  if (!(noise > 0)) return;
  const [size, inverse] = [sizeOf(factor), inverseFactorOf(factor)];
  for (let mode = 0; mode < size; mode++) {
    reportStep('modes of error', mode, size);
    const values = new Float64Array(count);
    for (let i = 0; i <= mode; i++) values[free[i]] = (noise / Math.SQRT2) * inverse[i * size + mode];
    yield values;
  }
}

/** What a map that is drawn from these unknowns can show. */
export function drawnAs(unknowns: Unknowns): Pick<Reconstruction, 'drawnFrom' | 'solvedBends' | 'isOnActuators'> {
  return {
    drawnFrom: unknowns === 'pistons' ? 'pistons' : 'shapes',
    solvedBends: { pistons: 0, rigid: 0, twist: 1, actuators: 1, bulge: 2 }[unknowns],
    isOnActuators: unknowns === 'actuators',
  };
}
