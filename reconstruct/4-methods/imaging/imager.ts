import type { MapPoints } from '../../../model/surface-map.js';
import type { ComplexArray } from '../../../numerics/basics/complex.js';
import type { Spectrum } from '../method.js';

/** A linear map from samples to aperture current, as chosen for one set of data. */
export interface Lens {
  image(values: ComplexArray): ComplexArray;
  metrics: Record<string, number>;
  spectra?: Spectrum[];
}

/** The part of a map-making method that is its own. Taking the phase, unwrapping and fitting are shared. */
export interface Imager {
  /** Points on the rings. Those without area are probes: they are never taken for shadowed, and weigh nothing. */
  points: MapPoints;
  /** Runs of neighbouring points, along which the phase is unwrapped. */
  chains: Int32Array[];
  /** The finest detail that the window resolves, which is also how far it blurs an edge. */
  resolution: number;
  lensFor(values: ComplexArray, noise: number): Lens;
}
