import type { PowerMap } from '../../model/samples.js';
import type { MapPoints, SurfaceMap } from '../../model/surface-map.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import type { ApertureMask } from '../1-observation/aperture-mask.js';
import type { Term, TermValues } from '../1-observation/nuisance.js';
import type { Observation } from '../1-observation/observation.js';
import type { ErrorModel } from '../6-errors/error-model.js';
import type { TermRule } from '../6-errors/gauge.js';

/** One measured map, at the samples that the plan was prepared for. */
export interface MeasuredValues {
  values: ComplexArray;
  errors: ErrorModel;
  /** Set where the level of the noise may hold other errors, so that nothing may be filtered by it. */
  isNoiseGuessed?: boolean;
  /** A measured map of the antenna as it should be, in place of the simulated one. */
  reference?: { values: ComplexArray; errors: ErrorModel };
  mask?: ApertureMask;
}

/** One independent way in which an error moves a result. The variance of anything linear is the sum over modes. */
export interface ErrorMode {
  dz: Float64Array;
  terms: TermValues;
  /** Set where the mode is true surface that went into the terms, and no fault of the measurement or the method. */
  isTakenSurface?: boolean;
}

/** The singular values of one harmonic, as fractions of the plateau, and how many are used. */
export interface Spectrum {
  harmonic: number;
  values: Float64Array;
  kept: number;
}

/** How a map shows a sharp surface that is much like the one found. */
export interface Blur {
  /** That surface at the map's points, and as the map would show it. */
  sharp: Float64Array;
  seen: Float64Array;
  /** The multiple of its steps between panels that the map holds: near 1 if they are real, and near 0 on a smooth surface. */
  share: number;
  /** The uncertainty of that multiple. */
  doubt: number;
}

/** The errors that come from the surface itself, and would be there without noise. */
export interface SurfaceErrors {
  modes: ErrorMode[];
  blur?: Blur;
}

/** A map of power, with NaN where a sample was left out, and the power that the result predicts. */
export interface ModelledMap extends PowerMap {
  model: Float64Array;
}

/** What a method for maps of power finds beside the surface. */
export interface Retrieval {
  maps: ModelledMap[];
  /** Each map's own values, in the units of their names. */
  fit: Record<string, number | number[]>;
}

export interface Reconstruction {
  map: SurfaceMap;
  terms: TermValues;
  termRule?: TermRule;
  /** The method's own figures, in the units of their names. */
  metrics: Record<string, number>;
  warnings: string[];
  /** The measurement's errors, with the slow ones that the method found. */
  errors: ErrorModel;
  /** What those do to the result. Costly, so made on demand. A map can also give the modes of white `noise` alone. */
  errorModes: (noise?: number) => Iterable<ErrorMode>;
  /** The standard deviation that they give each panel's mean, from a method that has it at little cost. */
  panelNoise?: () => Float64Array;
  /** It takes that standard deviation, to tell the surface from the noise. */
  surfaceErrors?: (panelNoise: Float64Array) => SurfaceErrors;
  /** The places beside which the unwrapping contradicts the data. */
  doubtful?: MapPoints;
  /** Set where an iteration gave up, so that no value can be trusted. */
  isUnsettled?: boolean;
  /** Whether a fit was weighted by the errors. A map has no such choice. */
  weighting?: 'weighted' | 'plain';
  /** The whole surface, from a method that gives only some of it or sets most of it to zero. */
  wholeMap?: SurfaceMap;
  /** How far the surface's own roughness is likely to have moved each term, from a method that cannot tell them apart. */
  termScatter?: () => TermValues;
  /** Set where the map is a drawing of values solved for each panel, and so shows nothing else: no tilts, if pistons. */
  drawnFrom?: 'pistons' | 'shapes';
  /** How many bends of each panel such a drawing holds: 1 for the twist, and 2 with the bulge. Default: 0. */
  solvedBends?: number;
  /** Set where those values are the strokes of shared actuators. */
  isOnActuators?: boolean;
  /** Set where the map is a sum of the Zernike terms up to this order. */
  zernikeOrder?: number;
  retrieval?: Retrieval;
  spectra?: Spectrum[];
  /** The indices of the panels that a sparse method holds to be displaced. */
  namedPanels?: number[];
}

/** What a method derives from the geometry alone. It inverts any number of maps. */
export interface Plan {
  invert(measured: MeasuredValues): Reconstruction;
}

export type Method<Options> = (observation: Observation, options: Options, fit: Term[]) => Plan;
