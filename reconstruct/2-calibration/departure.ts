import {
  addScaled,
  bestMultiple,
  type Complex,
  type ComplexArray,
  copyOf,
  peakOf,
} from '../../numerics/basics/complex.js';
import { nominalField, type Observation } from '../1-observation/observation.js';

/** One map beside the field of the antenna as drawn. */
export interface Compared {
  observation: Observation;
  values: ComplexArray;
  /** The multiple of the nominal field that is nearest to the values. */
  gain: Complex;
  /** The values less that. It is far fainter than the main beam, so it is easier to cancel and to interpolate. */
  departure: ComplexArray;
  /** The white noise as stated or estimated, and at least the accuracy of a simulated field. */
  noise: number;
}

/** Three times the simulator's default tolerance, as a part of the peak. */
export const FIELD_ACCURACY = 3e-5;

export function compareWithNominal(observation: Observation, values: ComplexArray, noise: number): Compared {
  const nominal = nominalField(observation);
  const gain = bestMultiple(nominal, values);
  const departure = copyOf(values);
  addScaled(departure, nominal, { re: -gain.re, im: -gain.im });
  return { observation, values, gain, departure, noise: Math.max(noise, FIELD_ACCURACY * peakOf(values)) };
}
