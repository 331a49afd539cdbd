// Where the surface holds more than the fit's model can, some of that leaks into the panels. A map assumes no model, so
// it can measure the leak: it is made once of the data and once of the fitted field, and its own faults cancel.
import type { Antenna } from '../../../model/antenna.js';
import { panelCount } from '../../../model/panels.js';
import { type MapPoints, panelMeans } from '../../../model/surface-map.js';
import { pick } from '../../../numerics/basics/arrays.js';
import { addScaled, copyOf } from '../../../numerics/basics/complex.js';
import { rigidRelief } from '../../../simulator/panel-reliefs.js';
import { shapeAt } from '../../../simulator/relief.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import { biasOf } from '../../6-errors/bias.js';
import { planeFit } from '../../7-settings/panel-settings.js';
import type { ErrorMode, MeasuredValues, Plan } from '../method.js';
import { mapPlanOf } from './estimator.js';
import type { Solution } from './gauss-newton.js';
import type { Problem } from './problem.js';

/** The panels' planes by a map, less its blur, and the doubt that is left in them, drawn on `points`. */
function planesByMap(
  antenna: Antenna,
  plan: Plan,
  measured: MeasuredValues,
  panelNoise: Float64Array,
  points: MapPoints,
): Float64Array[] {
  const { map, surfaceErrors } = plan.invert(measured);
  const { bias, doubt } = biasOf(map, surfaceErrors?.(panelNoise).blur);
  const { fit } = planeFit(antenna, map);
  return [map.dz.map((dz, i) => dz - bias[i]), doubt].map(
    (dz) =>
      shapeAt(
        [
          rigidRelief(
            antenna,
            fit(dz).map((value) => value || 0),
          ),
        ],
        points,
      ).dz,
  );
}

/** The errors that the unmodelled surface leaves in a fit's panels. Nothing where the samples allow no map. */
export function modelErrors(
  problem: Problem,
  solution: Solution,
  points: MapPoints,
  panelNoise: Float64Array,
  mask?: ApertureMask,
): ErrorMode[] | undefined {
  const plan = mapPlanOf(problem);
  if (!plan) return undefined;
  const { antenna } = problem.observation.setup;
  const { predicted, residual } = solution.fields();
  // The weighted residual has the errors of gain, phase and pointing taken out, which the map would not survive.
  const cleaned = copyOf(predicted);
  addScaled(cleaned, residual, { re: 1, im: 0 });
  const [[ofData, doubt], [ofModel]] = [cleaned, predicted].map((values) =>
    planesByMap(antenna, plan, { values, errors: { noise: 0 }, mask }, panelNoise, points),
  );
  const leak = ofModel.map((dz, i) => dz - ofData[i]);
  // Tilts that pistons leave out are no error of the pistons, and their rows are flagged for that.
  const flat = (dz: Float64Array): Float64Array => pick(panelMeans(points, dz, panelCount(antenna)), points.panel);
  return [leak, doubt].map((dz) => ({ dz: problem.unknowns === 'pistons' ? flat(dz) : dz, terms: {} }));
}
