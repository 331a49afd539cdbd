import type { Antenna } from '../../../model/antenna.js';
import { pathFactor } from '../../../model/optics/paraboloid.js';
import { listPanels } from '../../../model/panels.js';
import { isShadowed } from '../../../model/shadows.js';
import { type MapPoints, pickPoints } from '../../../model/surface-map.js';
import { indicesWhere, largestMagnitude } from '../../../numerics/basics/arrays.js';
import { median } from '../../../numerics/statistics/moments.js';
import { shapeAt } from '../../../simulator/relief.js';
import { termShapes } from '../../1-observation/nuisance.js';
import { cellsOnPanels } from '../../1-observation/polar-grid.js';
import { type Problem, splitState } from './problem.js';

const CELLS_TO_A_POLYGON = 5;

/** Points at about `diameter / across` from each other, on the lit panels. */
export function litPoints(antenna: Antenna, across: number): MapPoints {
  // Sectors get cells of their own however small they are, but a polygon only those that fall on it.
  const finest = antenna.polygons
    ? median(listPanels(antenna).map(({ sides }) => Math.min(...sides))) / CELLS_TO_A_POLYGON
    : Infinity;
  const points = cellsOnPanels(antenna, Math.min(antenna.diameter / across, finest));
  return pickPoints(
    points,
    indicesWhere(points.x.length, (i) => !isShadowed(antenna, points.x[i], points.y[i])),
  );
}

/** The largest change of phase, in radians, and of relative amplitude that a change of state makes on the aperture. */
export interface Swing {
  phase: number;
  amplitude: number;
}

export function swingMeter(problem: Problem): (change: Float64Array) => Swing {
  const { setup } = problem.observation;
  const points = litPoints(setup.antenna, 32);
  const { x, y } = points;
  const perMetre = x.map((_, i) => setup.wavenumber * pathFactor(setup.antenna, x[i], y[i]));
  const phaseShapes = termShapes(setup, problem.terms, points);
  const amplitudeShapes = problem.shading.map((term) => x.map((_, i) => term(x[i], y[i])));
  const addUp = (total: Float64Array, shapes: Float64Array[], sizes: ArrayLike<number>): Float64Array => {
    shapes.forEach((shape, s) => shape.forEach((value, i) => (total[i] += sizes[s] * value)));
    return total;
  };
  return (change) => {
    const { surface, shading } = splitState(problem, change);
    const fromSurface = shapeAt([problem.model.relief(surface)], points).dz.map((dz, i) => dz * perMetre[i]);
    const phase = largestMagnitude(addUp(fromSurface, phaseShapes, change.subarray(surface.length)));
    return { phase, amplitude: largestMagnitude(addUp(new Float64Array(x.length), amplitudeShapes, shading)) };
  };
}
