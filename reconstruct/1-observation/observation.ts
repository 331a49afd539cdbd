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

/** Of each kind of thing, an observation keeps at least this many. */
const FEWEST_KEPT = 2;
let mostKept = FEWEST_KEPT;

/** Says how many methods will take turns on one observation. Older plans are dropped, so memory stays flat in a sweep. */
export function keepPlansFor(methods: number): void {
  mostKept = Math.max(FEWEST_KEPT, methods);
}

const derived = oncePer<Observation, Map<string, Map<string, unknown>>>(() => new Map());

/** Makes something once for each observation and JSON key. The key starts with the kind of thing. */
export function oncePerObservation<Value>(
  observation: Observation,
  key: [string, ...unknown[]],
  make: () => Value,
): Value {
  const [kinds, text] = [derived(observation), JSON.stringify(key)];
  const made = kinds.get(key[0]) ?? new Map<string, unknown>();
  kinds.set(key[0], made);
  const value = made.has(text) ? made.get(text) : make();
  // A map lists its keys in the order of insertion, so the first is the one used longest ago.
  made.delete(text);
  for (const old of made.keys()) if (made.size >= mostKept) made.delete(old);
  made.set(text, value);
  return value as Value;
}

/** The field of the antenna as drawn. */
export const nominalField = oncePer(
  ({ setup, samples }: Observation): ComplexArray => computeField({ ...setup, reliefs: [] }, samples).field.co,
);
