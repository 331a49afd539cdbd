import { InputError } from '../../../model/input-error.js';
import type { ZernikeDeformation } from '../../../model/scenario.generated.js';
import { MM } from '../../../model/units.js';
import type { Dish } from '../../relief.js';
import { zernikeRelief } from '../../zernike-relief.js';
import { withReliefs } from './deformation.js';

export function checkOrders(n: number, m: number): void {
  if (Math.abs(m) > n || (n - m) % 2) {
    throw new InputError(`no Zernike term has n = ${n} and m = ${m}: expected m from −n to n in steps of 2`);
  }
}

export function addZernike(dish: Dish, { n, m, amplitudeMm }: ZernikeDeformation): Dish {
  checkOrders(n, m);
  return withReliefs(dish, zernikeRelief(dish.antenna, n, m, amplitudeMm * MM));
}
