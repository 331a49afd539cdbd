import type { Dish, Relief } from '../../relief.js';

/** Gives the dish with one more fault. `stream` tells apart the random streams of faults that share a seed. */
export type Deform<Spec> = (dish: Dish, spec: Spec, stream: { purpose: string; draw: number }) => Dish;

export function withReliefs(dish: Dish, ...reliefs: Relief[]): Dish {
  return { ...dish, reliefs: [...dish.reliefs, ...reliefs] };
}
