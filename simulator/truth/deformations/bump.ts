import { InputError } from '../../../model/input-error.js';
import type { BumpDeformation } from '../../../model/scenario.generated.js';
import { MM } from '../../../model/units.js';
import { type Dish, smoothRelief } from '../../relief.js';
import { withReliefs } from './deformation.js';

export function addBump(dish: Dish, { xM, yM, heightMm, widthM }: BumpDeformation): Dish {
  const radius = dish.antenna.diameter / 2;
  if (Math.hypot(xM, yM) > radius + widthM) {
    throw new InputError(`the bump at (${xM}, ${yM}) lies off the dish, whose radius is ${radius} m`);
  }
  const decay = (4 * Math.LN2) / widthM ** 2;
  // The spectrum of a Gaussian has fallen by e⁻⁹ at this frequency.
  const relief = smoothRelief(6 * Math.sqrt(decay), (x, y) => {
    const dz = heightMm * MM * Math.exp(-decay * ((x - xM) ** 2 + (y - yM) ** 2));
    return [dz, -2 * decay * (x - xM) * dz, -2 * decay * (y - yM) * dz];
  });
  return withReliefs(dish, relief);
}
