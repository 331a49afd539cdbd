import type { MapPoints } from '../../../model/surface-map.js';
import type { ComplexArray } from '../../../numerics/basics/complex.js';
import type { Spectrum } from '../method.js';

/** A linear map from samples to aperture current, as chosen for one set of data. */
export interface Lens {
  image(values: ComplexArray): ComplexArray;
  metrics: Record<string, number>;
  spectra?: Spectrum[];
}

/** A map counts as fine with this many times the default number of points across. */
export const FINER = 1.2;

/** The part of a map-making method that is its own. Taking the phase, unwrapping and fitting are shared. */
export interface Imager {
  /** Points on the rings. Those without area are probes: they are never taken for shadowed, and weigh nothing. */
  points: MapPoints;
  /** Runs of neighbouring points, along which the phase is unwrapped. */
  chains: Int32Array[];
  /** The finest detail that the window resolves, which is also how far it blurs an edge. */
  resolution: number;
  /** Set where the user asked for more points than by default, so that whole cells can lie in the fringe of an edge. */
  isFine?: boolean;
  lensFor(values: ComplexArray, noise: number): Lens;
}
