export type Vector = [x: number, y: number, z: number];

export function tabulate(length: number, valueAt: (index: number) => number): Float64Array {
  const values = new Float64Array(length);
  for (let i = 0; i < length; i++) values[i] = valueAt(i);
  return values;
}

/** `count` evenly spaced values, both ends included. */
export function joinArrays(parts: Float64Array[]): Float64Array {
  const whole = new Float64Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

export function linspace(first: number, last: number, count: number): Float64Array {
  return tabulate(count, (i) => (count === 1 ? first : (first * (count - 1 - i) + last * i) / (count - 1)));
}

export function indicesWhere(length: number, keep: (index: number) => boolean): Int32Array {
  const indices = new Int32Array(length);
  let count = 0;
  for (let i = 0; i < length; i++) if (keep(i)) indices[count++] = i;
  return indices.slice(0, count);
}

export function pick(values: ArrayLike<number>, indices: ArrayLike<number>): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let i = 0; i < indices.length; i++) picked[i] = values[indices[i]];
  return picked;
}

/** The least and the greatest value, passing over NaN. */
export function extent(values: ArrayLike<number>): [number, number] {
  let least = Infinity;
  let greatest = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > greatest) greatest = values[i];
  }
  return [least, greatest];
}

export function largestMagnitude(values: ArrayLike<number>): number {
  const [least, greatest] = extent(values);
  return Math.max(0, -least, greatest);
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** The index at which the interval of the rising `xs` that holds `x` starts. Beyond their ends, the nearest interval's. */
export function intervalAround(xs: ArrayLike<number>, x: number): number {
  let low = 0;
  for (let high = xs.length - 1; high - low > 1;) {
    const middle = (low + high) >> 1;
    if (xs[middle] <= x) low = middle;
    else high = middle;
  }
  return low;
}

/** Linear interpolation in a table with rising `xs`, held constant beyond its ends. */
export function interpolateTable(xs: ArrayLike<number>, ys: ArrayLike<number>, x: number): number {
  const last = xs.length - 1;
  if (x <= xs[0]) return ys[0];
  if (x >= xs[last]) return ys[last];
  const low = intervalAround(xs, x);
  return ys[low] + ((ys[low + 1] - ys[low]) * (x - xs[low])) / (xs[low + 1] - xs[low]);
}
