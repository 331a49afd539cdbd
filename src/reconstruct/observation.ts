import type { Samples } from '../model/samples.js';
import type { Setup } from '../model/setup.js';
import type { ComplexArray } from '../numerics/complex.js';
import { computeField } from '../simulator/field.js';

/** All that a reconstruction may know before it sees the data. */
export interface Observation {
  setup: Setup;
  samples: Samples;
}

/** Remembers the result for each object, so that the methods share what they derive from one observation. */
export function oncePer<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

const derived = oncePer<Observation, Map<string, unknown>>(() => new Map());

/** Makes something once for each observation and JSON key. */
export function shared<Value>(observation: Observation, key: unknown, make: () => Value): Value {
  const [made, text] = [derived(observation), JSON.stringify(key)];
  if (!made.has(text)) made.set(text, make());
  return made.get(text) as Value;
}

/** The field of the antenna as drawn. */
export const nominalField = oncePer(
  ({ setup, samples }: Observation): ComplexArray => computeField({ ...setup, reliefs: [] }, samples).field.co,
);
