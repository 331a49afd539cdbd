import type { SurfaceMap } from '../../model/surface-map.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import type { Term, TermValues } from '../1-observation/nuisance.js';
import type { Observation } from '../1-observation/observation.js';

/** One measured map, at the samples that the plan was prepared for. */
export interface MeasuredValues {
  values: ComplexArray;
  /** The standard deviation of the complex noise on each sample; 0 for none. */
  noise: number;
  /** A measured map of the antenna as it should be, in place of the simulated one. */
  reference?: ComplexArray;
}

/** One independent way in which the noise moves a result. The variance of anything linear is the sum over modes. */
export interface ErrorMode {
  dz: Float64Array;
  terms: TermValues;
}

/** The singular values of one harmonic, as fractions of the plateau, and how many are used. */
export interface Spectrum {
  harmonic: number;
  values: Float64Array;
  kept: number;
}

export interface Reconstruction {
  map: SurfaceMap;
  terms: TermValues;
  /** The method's own figures, in the units of their names. */
  metrics: Record<string, number>;
  warnings: string[];
  /** Costly, so made on demand. Empty without noise. */
  errorModes: () => Iterable<ErrorMode>;
  /** How far the surface's own roughness is likely to have moved each term, from a method that cannot tell them apart. */
  termScatter?: () => TermValues;
  /** Set where the map is a drawing of values solved for each panel, and so shows nothing else: no tilts, if pistons. */
  drawnFrom?: 'pistons' | 'shapes';
  spectra?: Spectrum[];
  /** The standard deviation of each panel's piston, from a method that has it at no cost. */
  pistonSigmas?: Float64Array;
  /** The indices of the panels that a sparse method holds to be displaced. */
  namedPanels?: number[];
}

/** What a method derives from the geometry alone. It inverts any number of maps. */
export interface Plan {
  invert(measured: MeasuredValues): Reconstruction;
}

export type Method<Options> = (observation: Observation, options: Options, fit: Term[]) => Plan;
