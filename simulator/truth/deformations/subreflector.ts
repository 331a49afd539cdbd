import type { Subreflector } from '../../../model/antenna.js';
import { InputError } from '../../../model/input-error.js';
import { movedSubreflector } from '../../../model/optics/subreflector.js';
import type {
  SubreflectorShiftDeformation,
  SubreflectorTiltDeformation,
  SubreflectorZernikeDeformation,
} from '../../../model/scenario.generated.js';
import { DEGREE, MM } from '../../../model/units.js';
import type { Dish } from '../../relief.js';
import { checkOrders } from './zernike.js';

function changed(dish: Dish, change: (sub: Subreflector) => Subreflector): Dish {
  const { subreflector } = dish.antenna;
  if (!subreflector) throw new InputError('this antenna has no subreflector');
  return { ...dish, antenna: { ...dish.antenna, subreflector: change(subreflector) } };
}

export function shiftSubreflector(dish: Dish, { offsetMm }: SubreflectorShiftDeformation): Dish {
  return changed(dish, (sub) =>
    movedSubreflector(
      sub,
      offsetMm.map((step) => step * MM),
    ),
  );
}

export function tiltSubreflector(dish: Dish, { tiltDeg }: SubreflectorTiltDeformation): Dish {
  return changed(dish, (sub) =>
    movedSubreflector(
      sub,
      [0, 0, 0],
      tiltDeg.map((angle) => angle * DEGREE),
    ),
  );
}

export function bendSubreflector(dish: Dish, { n, m, amplitudeMm }: SubreflectorZernikeDeformation): Dish {
  checkOrders(n, m);
  return changed(dish, (sub) => ({ ...sub, bends: [...sub.bends, { n, m, height: amplitudeMm * MM }] }));
}
