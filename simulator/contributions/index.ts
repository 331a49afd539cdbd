import { addScaled, type ComplexArray } from '../../numerics/basics/complex.js';
import type { Dish } from '../relief.js';
import type { Contribution, FieldPlan, Radiator } from './contribution.js';
import { feedContribution } from './feed.js';
import { rimContribution } from './rims.js';
import { subreflectorContribution } from './subreflector.js';

const CONTRIBUTIONS: Contribution[] = [rimContribution, subreflectorContribution, feedContribution];

/** Gives a function that adds them all to the field of the main reflector's surface, in place. */
export function contributionsTo(
  dish: Dish,
  plan: FieldPlan,
): (field: ComplexArray, ...at: Parameters<Radiator>) => ComplexArray {
  const radiators = CONTRIBUTIONS.flatMap((contribution) => contribution(dish, plan) ?? []);
  return (field, ...at) => {
    for (const radiator of radiators) addScaled(field, radiator(...at), { re: 1, im: 0 });
    return field;
  };
}
