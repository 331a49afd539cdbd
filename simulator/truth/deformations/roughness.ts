import { InputError } from '../../../model/input-error.js';
import type { RoughnessDeformation } from '../../../model/scenario.generated.js';
import { MM } from '../../../model/units.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { centredAxis } from '../../../numerics/interpolation/lattice.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { type Deform, withReliefs } from './deformation.js';
import { type Bell, latticeRelief } from './lattice-relief.js';

const FINEST = 1 / 500;

const gaussian: Bell = {
  reach: 6,
  at(distance) {
    const value = Math.exp((-distance * distance) / 2);
    return [value, -distance * value];
  },
};

/** White noise on a lattice c/2 apart, under bells exp(−2d²/c²), has the correlation exp(−d²/c²) and variance π. */
export const roughen: Deform<RoughnessDeformation> = (dish, { rmsMm, correlationM, seed = 0 }, { purpose, draw }) => {
  const { diameter } = dish.antenna;
  if (correlationM < FINEST * diameter) {
    throw new InputError(
      `correlationM: expected at least ${FINEST * diameter} (1/${1 / FINEST} of the diameter), found ${correlationM}`,
    );
  }
  const step = correlationM / 2;
  const axis = centredAxis(step, Math.ceil(diameter / step) + 2 * gaussian.reach + 2);
  const random = randomStream(seed, purpose, draw);
  const heights = tabulate(axis.count ** 2, () => (rmsMm * MM * random.normal()) / Math.sqrt(Math.PI));
  return withReliefs(dish, latticeRelief(axis, heights, gaussian, 9 / correlationM));
};
