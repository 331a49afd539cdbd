import { ludwig3, type Polarization, type Samples } from '../../model/samples.js';
import type { Setup } from '../../model/setup.js';
import { complexArray, type ComplexArray } from '../../numerics/basics/complex.js';
import { placedFeed } from '../optics/placed-feed.js';
import type { Contribution } from './contribution.js';

/** The field that reaches the samples straight from the feed. It is exact. */
export const feedContribution: Contribution = (dish) =>
  dish.feed.directRadiation ? (samples, polarization) => directField(dish, samples, polarization) : undefined;

function directField(setup: Setup, { u, v, range }: Samples, polarization: Polarization): ComplexArray {
  const {
    electric,
    origin: [x, y, height],
  } = placedFeed(setup);
  const field = complexArray(u.length);
  const z = height - setup.pivotZ;
  const e = new Float64Array(6);
  for (let i = 0; i < u.length; i++) {
    const w = Math.sqrt(1 - u[i] ** 2 - v[i] ** 2);
    const inverseRange = range ? 1 / range[i] : 0;
    const lead = 2 * (x * u[i] + y * v[i] + z * w) - inverseRange * (x * x + y * y + z * z);
    // The distance from the feed over the distance from the pivot.
    const ratio = Math.sqrt(1 - inverseRange * lead);
    const toward = (direction: number, place: number): number => (direction - inverseRange * place) / ratio;
    electric(toward(u[i], x), toward(v[i], y), toward(w, z), inverseRange / (ratio * setup.wavenumber), e);
    const [ex, ey, ez] = ludwig3(u[i], v[i], polarization);
    const re = (e[0] * ex + e[2] * ey + e[4] * ez) / ratio;
    const im = (e[1] * ex + e[3] * ey + e[5] * ez) / ratio;
    const phase = (setup.wavenumber * lead) / (1 + ratio);
    field.re[i] = re * Math.cos(phase) - im * Math.sin(phase);
    field.im[i] = re * Math.sin(phase) + im * Math.cos(phase);
  }
  return field;
}
