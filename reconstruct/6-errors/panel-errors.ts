import { panelCount } from '../../model/panels.js';
import { type MapPoints, panelMeans } from '../../model/surface-map.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { oncePer, oncePerOptional } from '../../numerics/basics/memo.js';
import type { ApertureMask } from '../1-observation/aperture-mask.js';
import { nominalField, type Observation } from '../1-observation/observation.js';
import { gainAgainst } from '../2-calibration/noise-level.js';
import type { ErrorMode, MeasuredValues, Plan, Reconstruction } from '../5-methods/method.js';
import { biasOf } from './bias.js';
import { isWhite } from './error-model.js';

/** The standard deviation that some modes give each panel's mean. */
export function panelSigmas(map: MapPoints, modes: Iterable<ErrorMode>, panels: number): Float64Array {
  const variances = new Float64Array(panels);
  for (const { dz } of modes) panelMeans(map, dz, panels).forEach((error, p) => (variances[p] += error * error));
  return variances.map(Math.sqrt);
}

/** The noise at which a plan's response is measured, as a part of the peak. Only its being small matters. */
const TRIAL_NOISE = 1e-3;

const responses = oncePer<Plan, (mask?: ApertureMask) => { sigmas?: Float64Array }>(() => oncePerOptional(() => ({})));

/**
 * The standard deviation of each panel's mean from the measurement's errors. Under white noise a map's is in proportion
 * to the noise, so it is found once for the plan, and a study of many draws pays little for it.
 */
export function panelNoiseOf(
  observation: Observation,
  plan: Plan,
  { values, mask, reference }: MeasuredValues,
  found: Reconstruction,
): Float64Array {
  const panels = panelCount(observation.setup.antenna);
  const { errors } = found;
  if (found.panelNoise) return found.panelNoise();
  if (!isWhite(errors) || errors.noise === 0 || reference || mask?.lightAt)
    return panelSigmas(found.map, found.errorModes(), panels);
  const nominal = nominalField(observation);
  const trial = TRIAL_NOISE * peakOf(nominal);
  const response = responses(plan)(mask);
  if (!response.sigmas) {
    const { map, errorModes } = plan.invert({ values: nominal, errors: { noise: 0 }, mask });
    response.sigmas = panelSigmas(map, errorModes(trial), panels);
  }
  const factor = errors.noise / (trial * gainAgainst(nominal, values, errors.noise));
  return response.sigmas.map((sigma) => sigma * factor);
}

export interface PanelErrors {
  /** What the map's blur adds to each panel's mean. */
  bias: Float64Array;
  /** The standard deviation of all its other errors, as the tables give it. */
  sigma: Float64Array;
  /** The same, without the surface that the fitted terms may have taken. */
  sigmaBesideTerms: Float64Array;
}

export function panelErrors({ map, surfaceErrors }: Reconstruction, noise: Float64Array): PanelErrors {
  const { modes = [], blur } = surfaceErrors?.(noise) ?? {};
  if (modes.length === 0 && !blur)
    return { bias: new Float64Array(noise.length), sigma: noise, sigmaBesideTerms: noise };
  const { bias, doubt } = biasOf(map, blur);
  const withModes = (sigmas: Float64Array, some: ErrorMode[]): Float64Array =>
    panelSigmas(map, some, noise.length).map((more, p) => Math.hypot(sigmas[p], more));
  const sigmaBesideTerms = withModes(noise, [
    ...modes.filter((mode) => !mode.isTakenSurface),
    { dz: doubt, terms: {} },
  ]);
  const sigma = withModes(
    sigmaBesideTerms,
    modes.filter((mode) => mode.isTakenSurface),
  );
  return { bias: panelMeans(map, bias, noise.length), sigma, sigmaBesideTerms };
}
