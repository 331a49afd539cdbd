import { InputError } from '../../../model/input-error.js';
import type { GravityDeformation } from '../../../model/scenario.generated.js';
import { DEGREE, MM } from '../../../model/units.js';
import { type Dish, smoothRelief } from '../../relief.js';
import { withReliefs } from './deformation.js';

/** An elastic structure sags in proportion to each part of its load, less the sag that was set out when it was rigged. */
export function sag(
  dish: Dish,
  { elevationDeg, riggingElevationDeg = 45, zenithMm, horizonMm }: GravityDeformation,
): Dish {
  if ((zenithMm ?? horizonMm) === undefined) throw new InputError('expected at least one of zenithMm and horizonMm');
  const [now, rigged] = [elevationDeg * DEGREE, riggingElevationDeg * DEGREE];
  const radius = dish.antenna.diameter / 2;
  const droop = (-(zenithMm ?? 0) * MM * (Math.sin(now) - Math.sin(rigged))) / radius ** 4;
  const lean = ((horizonMm ?? 0) * MM * (Math.cos(now) - Math.cos(rigged))) / radius ** 3;
  const relief = smoothRelief(4 / radius, (x, y) => {
    const square = x * x + y * y;
    const outward = 4 * droop * square + 2 * lean * y;
    return [square * (droop * square + lean * y), outward * x, outward * y + lean * square];
  });
  return withReliefs(dish, relief);
}
