import { createLRU } from 'lru.min';

/** Remembers what is costly to make, such as plans and noise-free fields. Equal JSON keys give the same value. */
export type Memo = <T>(key: unknown, make: () => T) => T;

/** A memo that keeps the `capacity` values used last, so that memory stays flat over a long study. */
export function createMemo(capacity: number = 16): Memo {
  // quick-lru would hold up to twice the capacity, and one plan can take hundreds of megabytes.
  const values = createLRU<string, unknown>({ max: capacity });
  return <T>(key: unknown, make: () => T): T => {
    const text = JSON.stringify(key);
    if (!values.has(text)) values.set(text, make());
    return values.get(text) as T;
  };
}

/** Remembers the result for each object, so that the methods share what they derive from one observation. */
export function oncePer<Key extends object, Value>(make: (key: Key) => Value): (key: Key) => Value {
  const made = new WeakMap<Key, Value>();
  return (key) => {
    if (!made.has(key)) made.set(key, make(key));
    return made.get(key) as Value;
  };
}

/** The same, where the object may be absent. */
export function oncePerOptional<Key extends object, Value>(make: (key?: Key) => Value): (key?: Key) => Value {
  const absent = {};
  const made = oncePer((key: object) => make(key === absent ? undefined : (key as Key)));
  return (key) => made(key ?? absent);
}

/** Makes something when it is first asked for. */
export function once<Value extends object>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}
