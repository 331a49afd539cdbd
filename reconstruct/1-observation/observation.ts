import type { Samples } from '../../model/samples.js';
import type { Setup } from '../../model/setup.js';
import type { ComplexArray } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { computeField } from '../../simulator/field.js';

/** All that a reconstruction may know before it sees the data. */
export interface Observation {
  setup: Setup;
  samples: Samples;
}

const derived = oncePer<Observation, Map<string, unknown>>(() => new Map());

/** Makes something once for each observation and JSON key. */
export function oncePerObservation<Value>(observation: Observation, key: unknown, make: () => Value): Value {
  const [made, text] = [derived(observation), JSON.stringify(key)];
  if (!made.has(text)) made.set(text, make());
  return made.get(text) as Value;
}

/** The field of the antenna as drawn. */
export const nominalField = oncePer(
  ({ setup, samples }: Observation): ComplexArray => computeField({ ...setup, reliefs: [] }, samples).field.co,
);
