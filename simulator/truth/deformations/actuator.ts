import { findActuator } from '../../../model/actuators.js';
import { panelCount } from '../../../model/panels.js';
import type { ActuatorDeformation } from '../../../model/scenario.generated.js';
import { MM } from '../../../model/units.js';
import { cornerRelief } from '../../panel-reliefs.js';
import type { Dish } from '../../relief.js';
import { withReliefs } from './deformation.js';

export function moveActuator(dish: Dish, { edge, actuator, strokeMm }: ActuatorDeformation): Dish {
  const corners = new Float64Array(4 * panelCount(dish.antenna));
  for (const corner of findActuator(dish.antenna, edge, actuator).corners) corners[corner] = strokeMm * MM;
  return withReliefs(dish, cornerRelief(dish.antenna, corners));
}
