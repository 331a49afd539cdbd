// Tells the steps between panels from the smooth surface under them. A smooth fit alone takes much of a step for its own.
import { type MapPoints, panelMeans } from '../../../model/surface-map.js';
import { pick } from '../../../numerics/basics/arrays.js';
import { dotsWith, gramMatrix } from '../../../numerics/linear-algebra/gram.js';
import { normalSolver } from '../../../numerics/linear-algebra/normal-solver.js';

type OnPoints = (values: Float64Array) => Float64Array;

/** Gives the sum of the shapes that is nearest to some values, once both are seen through `view`. */
function nearestSum(shapes: Float64Array[], view: OnPoints): OnPoints {
  const seen = shapes.map(view);
  const solve = normalSolver(gramMatrix(seen));
  return (values) => {
    const total = new Float64Array(values.length);
    solve(dotsWith(seen, view(values))).forEach((size, s) => shapes[s].forEach((own, i) => (total[i] += size * own)));
    return total;
  };
}

export interface StepFinder {
  /** Each panel's piston at its points, when pistons and smooth shapes are fitted together. */
  stepsIn: OnPoints;
  /** What the smooth shapes alone take of some values. */
  smoothPart: OnPoints;
}

export function stepFinder(points: MapPoints, panels: number, smoothShapes: Float64Array[]): StepFinder {
  const weighted: OnPoints = (values) => values.map((value, i) => value * Math.sqrt(points.area[i]));
  const levelled: OnPoints = (values) => pick(panelMeans(points, values, panels), points.panel);
  const less = (values: Float64Array, part: Float64Array): Float64Array => values.map((value, i) => value - part[i]);
  const underSteps = nearestSum(smoothShapes, (values) => weighted(less(values, levelled(values))));
  return {
    stepsIn: (values) => levelled(less(values, underSteps(values))),
    smoothPart: nearestSum([points.area.map(() => 1), ...smoothShapes], weighted),
  };
}
