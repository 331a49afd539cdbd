import { findActuator, listActuators } from '../../../model/actuators.js';
import { panelCount } from '../../../model/panels.js';
import type { ActuatorDeformation, RandomActuatorsDeformation } from '../../../model/scenario.generated.js';
import { MM } from '../../../model/units.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { cornerRelief } from '../../panel-reliefs.js';
import type { Dish } from '../../relief.js';
import { type Deform, withReliefs } from './deformation.js';

export function moveActuator(dish: Dish, { strokeMm, ...which }: ActuatorDeformation): Dish {
  const corners = new Float64Array(4 * panelCount(dish.antenna));
  for (const corner of findActuator(dish.antenna, which).corners) corners[corner] = strokeMm * MM;
  return withReliefs(dish, cornerRelief(dish.antenna, corners));
}

export const scatterActuators: Deform<RandomActuatorsDeformation> = (dish, { rmsMm, seed = 0 }, { purpose, draw }) => {
  const random = randomStream(seed, purpose, draw);
  const heights = new Float64Array(4 * panelCount(dish.antenna));
  for (const { corners } of listActuators(dish.antenna)) {
    const stroke = random.normal() * rmsMm * MM;
    for (const corner of corners) heights[corner] = stroke;
  }
  return withReliefs(dish, cornerRelief(dish.antenna, heights));
};
