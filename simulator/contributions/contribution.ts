import type { Polarization, Samples } from '../../model/samples.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import type { Currents } from '../elements.js';
import type { Illumination } from '../optics/illumination.js';
import type { Accuracy, PhaseRates } from '../quadrature.js';
import type { Dish } from '../relief.js';

/** What all the contributions to one field share. */
export interface FieldPlan {
  /** All the samples that it must serve. */
  samples: Samples;
  light: Illumination;
  /** On the main reflector, with the accuracy's margin in them. */
  rates: PhaseRates;
  accuracy: Accuracy;
  /** Radiates currents by the engine that was asked for. */
  radiate: (currents: Currents, samples: Samples, polarization: Polarization) => ComplexArray;
}

export type Radiator = (samples: Samples, polarization: Polarization) => ComplexArray;

/** A part of the field beside that of the main reflector's surface. It gives nothing where the antenna lacks it. */
export type Contribution = (dish: Dish, plan: FieldPlan) => Radiator | undefined;
