// From a measured map to a surface, through the numbered folders in their order.
import { InputError, within } from '../model/input-error.js';
import { panelCount } from '../model/panels.js';
import type { CalibrationName, FitTerm, MethodSpec } from '../model/scenario.generated.js';
import { once } from '../numerics/basics/memo.js';
import { inStage } from '../numerics/basics/stages.js';
import { type ApertureMask, bothMasks, maskFromSpec } from './1-observation/aperture-mask.js';
import type { GivenPowers } from './1-observation/given-powers.js';
import { type Observation, oncePerObservation } from './1-observation/observation.js';
import { preparePlan, requireBeamwidth } from './5-methods/index.js';
import type { MeasuredValues, Plan, Reconstruction } from './5-methods/method.js';
import { withAffordableOptics } from './5-methods/power/aperture.js';
import { invertPowers } from './5-methods/power/index.js';
import { errorMetrics, errorWarnings } from './6-errors/error-report.js';
import { panelNoiseOf, panelSigmas } from './6-errors/panel-errors.js';
import { unfittedTermWarnings } from './6-errors/unfitted-terms.js';
import { cleanObservation, examine, type GivenMap } from './examine.js';

/** A method with its options, and with its lists of words read. */
export interface Recipe {
  spec: MethodSpec;
  fit: FitTerm[];
  calibrate: CalibrationName[];
}

/** A reconstruction, with what it was really made from. */
export interface Inverted {
  /** The samples that were kept, and the antenna with the shadows that were found. */
  observation: Observation;
  measured: MeasuredValues;
  reconstruction: Reconstruction;
  /** The panels that are dark in some part that no shadow covers, and the user's own mask. */
  darkPanels: number[];
  userMask?: ApertureMask;
  /** The standard deviation of each panel's mean from the measurement's errors. Absent from a solver that states none. */
  panelNoise?: () => Float64Array;
}

/** Once the visits are divided out, the map's own constant phase is no longer known. */
function termsToFit({ fit, calibrate }: Recipe): FitTerm[] {
  return calibrate.includes('boresight') && !fit.includes('phase') ? ['phase', ...fit] : fit;
}

/** The plan for a method, prepared once per observation. */
function planFor(observation: Observation, recipe: Recipe): Plan {
  const fit = termsToFit(recipe);
  const key = { ...recipe.spec, label: undefined, calibrate: undefined, mask: undefined, fit };
  return oncePerObservation(observation, ['plan', key], () =>
    inStage(`Preparing ${recipe.spec.method}`, () => preparePlan(observation, recipe.spec, fit)),
  );
}

function userMaskFor(observation: Observation, { mask }: MethodSpec): ApertureMask | undefined {
  return (
    mask &&
    oncePerObservation(observation, ['mask', mask], () =>
      within('mask', () => maskFromSpec(observation.setup.antenna, mask)),
    )
  );
}

/** Does now what depends only on the antenna and the samples, and throws if the method cannot take them. */
export function prepareFor(given: Observation, recipe: Recipe): void {
  const observation = cleanObservation(given);
  requireBeamwidth(observation);
  userMaskFor(observation, recipe.spec);
  planFor(observation, recipe);
}

function reconstructPowers(
  { observation: declared, values }: GivenMap,
  powers: GivenPowers,
  { spec, fit, calibrate }: Recipe,
): Inverted {
  if (calibrate.length > 0)
    throw new InputError(`calibrate: ${calibrate.join(' and ')} is for a complex map, not for maps of power`);
  const observation = { ...declared, setup: withAffordableOptics(declared.setup) };
  const userMask = userMaskFor(observation, spec);
  const reconstruction = invertPowers(observation.setup, powers, spec, fit, userMask);
  const panelNoise = once(() =>
    panelSigmas(reconstruction.map, reconstruction.errorModes(), panelCount(observation.setup.antenna)),
  );
  return {
    observation,
    measured: { values, errors: reconstruction.errors },
    reconstruction,
    darkPanels: [],
    userMask,
    panelNoise,
  };
}

export function reconstructMap(given: GivenMap, recipe: Recipe): Inverted {
  if (given.powers) return reconstructPowers(given, given.powers, recipe);
  requireBeamwidth(given.observation);
  const examined = inStage('Examining the map', () => examine(given, recipe.calibrate));
  const { observation, darkPanels } = examined;
  const userMask = userMaskFor(observation, recipe.spec);
  const measured = { ...examined.measured, mask: bothMasks(examined.measured.mask, userMask) };
  const plan = planFor(observation, recipe);
  const found = plan.invert(measured);
  let sigmas: Float64Array | undefined;
  const panelNoise = (): Float64Array => (sigmas ??= panelNoiseOf(observation, plan, measured, found));
  const reconstruction = {
    ...found,
    metrics: { ...examined.metrics, ...errorMetrics(found.errors), ...found.metrics },
    warnings: [
      ...examined.warnings,
      ...errorWarnings(found.errors, found.weighting),
      ...found.warnings,
      ...unfittedTermWarnings(
        observation.setup,
        found.wholeMap ?? found.map,
        termsToFit(recipe),
        { ...measured, errors: found.errors },
        panelNoise,
      ),
    ],
  };
  return {
    observation,
    measured,
    reconstruction,
    darkPanels,
    userMask,
    panelNoise,
  };
}
