import { isKeyed } from '../../formats/json.js';
import { InputError } from '../../model/input-error.js';

export type KeyPath = (string | number)[];

export function keyName(path: KeyPath): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key}]` : i ? `.${key}` : key)).join('');
}

export function parsePath(text: string): KeyPath {
  if (!/^[A-Za-z][\w-]*(\.[A-Za-z][\w-]*|\[(0|[1-9]\d{0,5})\])*$/.test(text))
    throw new InputError('expected a path such as measurement.noise.snrDb or deformations[0].pistonMm');
  return (text.match(/[\w-]+/g) ?? []).map((key) => (/^\d+$/.test(key) ? Number(key) : key));
}

/** A copy of `data` with a value at a path, or without the path's key if the value is null. What is untouched is shared. */
export function withValue(data: unknown, path: KeyPath, value: unknown, depth: number = 0): unknown {
  if (depth === path.length) return value;
  const key = path[depth];
  const place = keyName(path.slice(0, depth));
  if (data === undefined && value === null) return undefined;
  if (typeof key === 'number') {
    const list = data ?? [];
    if (!Array.isArray(list)) throw new InputError(`${place} is no list, so it has no [${key}]`);
    if (key > 0 && key >= list.length)
      throw new InputError(`${place} has no [${key}]: it lists ${list.length}, counted from [0]`);
    const item = withValue(list[key], path, value, depth + 1);
    return item === null ? list.toSpliced(key, 1) : list.toSpliced(key, 1, item);
  }
  if (Array.isArray(data)) throw new InputError(`${place} is a list: write ${place}[0].${key} for its first item`);
  if (data !== undefined && !isKeyed(data)) {
    const hint = place === 'antenna' ? `; write it as { preset: ${JSON.stringify(data)} }` : '';
    throw new InputError(`${place} is ${JSON.stringify(data)}, which has no keys${hint}`);
  }
  const inner = withValue(data && Object.hasOwn(data, key) ? data[key] : undefined, path, value, depth + 1);
  const copy = { ...data, [key]: inner };
  if (inner === null || inner === undefined) delete copy[key];
  return copy;
}
