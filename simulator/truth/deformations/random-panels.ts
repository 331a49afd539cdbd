import { panelCount } from '../../../model/panels.js';
import type { RandomPanelsDeformation } from '../../../model/scenario.generated.js';
import { MILLIRADIAN, MM } from '../../../model/units.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { rigidRelief } from '../../panel-reliefs.js';
import { type Deform, withReliefs } from './deformation.js';

export const scatterPanels: Deform<RandomPanelsDeformation> = (
  dish,
  { rmsMm, tiltRmsMrad = 0, seed = 0 },
  { purpose, draw },
) => {
  const random = randomStream(seed, purpose, draw);
  const motions = tabulate(
    3 * panelCount(dish.antenna),
    (i) => random.normal() * (i % 3 ? tiltRmsMrad * MILLIRADIAN : rmsMm * MM),
  );
  return withReliefs(dish, rigidRelief(dish.antenna, motions));
};
