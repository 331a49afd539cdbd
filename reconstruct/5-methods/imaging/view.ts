import type { Setup } from '../../../model/setup.js';
import type { ComplexArray } from '../../../numerics/basics/complex.js';
import { type ApertureMask, weightedPoints } from '../../1-observation/aperture-mask.js';
import { phasePerMetre, type Term } from '../../1-observation/nuisance.js';
import { type Gauge, gaugeOf } from '../../6-errors/gauge.js';
import type { Imager } from './imager.js';
import { type Mask, maskOf } from './mask.js';
import type { Rays } from './rays.js';

/** The points that a map keeps under one mask, with all that follows from them. */
export interface View {
  mask: Mask;
  /** The amplitude of the illumination at each point, as measured if that differs from the nominal one. */
  amplitude: Float64Array;
  /** The displacement along z for each radian of aperture phase. */
  perRadian: Float64Array;
  gauge: Gauge;
  /** The gauge about a dish whose feed has moved. */
  gaugeAbout: (setup: Setup) => Gauge;
}

export function viewOf(
  setup: Setup,
  imager: Imager,
  reference: ComplexArray,
  rays: Rays | undefined,
  fit: Term[],
  hidden?: ApertureMask,
): View {
  const plain = maskOf(setup, imager, reference, rays, hidden);
  const mask = hidden ? { ...plain, points: weightedPoints(plain.points, hidden) } : plain;
  const { x, y } = mask.points;
  const amplitude = mask.amplitude.map((nominal, i) => nominal * (hidden?.lightAt?.(x[i], y[i]) ?? 1));
  const gaugeAbout = (moved: Setup): Gauge => gaugeOf(moved, fit, mask.points, amplitude);
  const perRadian = phasePerMetre(setup, mask.points).map((phase) => 1 / phase);
  return { mask, amplitude, perRadian, gauge: gaugeAbout(setup), gaugeAbout };
}

export function asDisplacement({ perRadian }: View, phase: Float64Array): Float64Array {
  const dz = new Float64Array(phase.length);
  for (let i = 0; i < dz.length; i++) dz[i] = phase[i] * perRadian[i];
  return dz;
}
