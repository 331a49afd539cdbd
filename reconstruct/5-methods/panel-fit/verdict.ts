import { toDb } from '../../../model/units.js';
import type { Reconstruction } from '../method.js';
import { BEYOND_CHANCE, type Estimate, mapPlanOf } from './estimator.js';
import { PHASE_FLOOR, reducedChiSquareOf } from './gauss-newton.js';
import { undeterminedWarnings } from './normal-equations.js';
import type { Problem } from './problem.js';

/** Without noise, a fit that leaves more than this of the field is poor. */
const POOR_FIT_DB = -50;
/** With noise, one whose reduced χ² is this much above 1, beyond what chance allows. */
const POOR_EXCESS = 0.2;

const MISSES =
  'The model misses something, such as rough or tilted panels, a wrapped step or a term that is not fitted.';

const residualDbOf = ({ misfit, misfitFloor }: Estimate): number => toDb(PHASE_FLOOR * Math.sqrt(misfit / misfitFloor));

export function isPoor(estimate: Estimate): boolean {
  const { noise, misfit, misfitFloor, degreesOfFreedom } = estimate;
  const limit = 1 + POOR_EXCESS + BEYOND_CHANCE * Math.sqrt(2 / degreesOfFreedom);
  return noise > 0
    ? misfit > misfitFloor && reducedChiSquareOf(estimate) > limit
    : residualDbOf(estimate) > POOR_FIT_DB;
}

/** How well a fit explains the data, and what the user must be told of it. */
export function judgeFit(problem: Problem, estimate: Estimate): Pick<Reconstruction, 'metrics' | 'warnings'> {
  const { equations, noise, degreesOfFreedom, iterations, settled } = estimate;
  const { model, observation } = problem;
  const reducedChiSquare = reducedChiSquareOf(estimate);
  // A panel that was seen to be missing has been named already.
  const missing = observation.setup.antenna.missingPanels ?? [];
  const explained = new Set(
    missing.flatMap((panel) => model.shapes.map((_, s) => model.unknownOf[panel * model.shapes.length + s])),
  );
  const warnings = undeterminedWarnings(
    [...equations.undetermined].filter((i) => !explained.has(i)).map((i) => model.names[i]),
  );
  if (!settled)
    warnings.push(
      `The fit had not settled after ${iterations} iterations, so its values may be far off. Look at the map that fft makes, or fit fewer terms.`,
    );
  const residualDb = residualDbOf(estimate);
  if (isPoor(estimate)) {
    const sign =
      noise > 0
        ? `χ² is ${reducedChiSquare.toPrecision(3)} times its expected value, so the fit leaves more of the data unexplained than noise would.`
        : `The fit leaves ${residualDb.toFixed(0)} dB of the field unexplained, as an RMS relative to the field's own.`;
    const remedy = mapPlanOf(problem)
      ? 'The error bars are widened by the difference between this fit and a map of the same data. To see that map, use the method fft.'
      : 'The error bars are widened by the misfit, but may still be too small. Try more unknowns for each panel, such as rigid, or fit more nuisance terms.';
    warnings.push(`${sign} ${MISSES} ${remedy}`);
  }
  const chiSquares = noise > 0 && { chiSquare: reducedChiSquare * degreesOfFreedom, reducedChiSquare };
  return { metrics: { iterations, undetermined: equations.undetermined.length, ...chiSquares, residualDb }, warnings };
}
