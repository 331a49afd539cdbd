import { pickPoints } from '../../../model/surface-map.js';
import { indicesWhere } from '../../../numerics/basics/arrays.js';
import { sizeOf } from '../../../numerics/linear-algebra/cholesky.js';
import { shapeAt } from '../../../simulator/relief.js';
import type { ErrorMode, Reconstruction } from '../method.js';
import { litPoints } from './points.js';
import { type Problem, splitState } from './problem.js';

/** The map is drawn at about this many points across the dish. */
const MAP_POINTS = 100;

/** A solution's uncertainty: the Cholesky factor of JᵀJ over the unknowns listed, and the complex noise. */
export interface Uncertainty {
  factor: Float64Array;
  free: ArrayLike<number>;
  noise: number;
  /** Further independent errors of the state. */
  others?: Float64Array[];
}

export type Drawing = (
  state: Float64Array,
  undetermined: Int32Array,
  uncertainty: Uncertainty,
) => Pick<Reconstruction, 'map' | 'terms' | 'errorModes'>;

/** Draws states as maps, leaving out the panels that rest on an undetermined unknown. */
export function drawing(problem: Problem): Drawing {
  const { model } = problem;
  const everywhere = litPoints(problem, MAP_POINTS);
  return (state, undetermined, { factor, free, noise, others = [] }) => {
    const open = new Set(undetermined);
    const isKnown = (panel: number): boolean =>
      model.shapes.every((_, s) => !open.has(model.unknownOf[panel * model.shapes.length + s]));
    const points = open.size
      ? pickPoints(
          everywhere,
          indicesWhere(everywhere.x.length, (i) => isKnown(everywhere.panel[i])),
        )
      : everywhere;
    const draw = (values: Float64Array): ErrorMode => {
      const { surface, terms } = splitState(problem, values);
      return { dz: shapeAt([model.relief(surface)], points).dz, terms };
    };
    // The covariance is σ²/2·L⁻ᵀ·L⁻¹, so the columns of L⁻ᵀ are its independent modes.
    function* errorModes(): Generator<ErrorMode> {
      const size = sizeOf(factor);
      for (let mode = 0; noise > 0 && mode < size; mode++) {
        const rest = new Float64Array(mode + 1);
        const values = new Float64Array(state.length);
        rest[mode] = noise / Math.SQRT2;
        for (let i = mode; i >= 0; i--) {
          const value = (values[free[i]] = rest[i] / factor[i * size + i]);
          for (let j = 0; j < i; j++) rest[j] -= factor[i * size + j] * value;
        }
        yield draw(values);
      }
      yield* others.map(draw);
    }
    const { dz, terms } = draw(state);
    return { map: { ...points, dz }, terms, errorModes };
  };
}
