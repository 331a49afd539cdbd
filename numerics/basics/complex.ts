import { pick } from './arrays.js';

export interface Complex {
  re: number;
  im: number;
}

export interface ComplexArray {
  re: Float64Array;
  im: Float64Array;
}

/** Row-major: element (i, j) is at `i * columns + j`. */
export interface ComplexMatrix extends ComplexArray {
  rows: number;
  columns: number;
}

export function complexArray(length: number): ComplexArray {
  return { re: new Float64Array(length), im: new Float64Array(length) };
}

export function complexMatrix(rows: number, columns: number): ComplexMatrix {
  return { rows, columns, ...complexArray(rows * columns) };
}

export function copyOf({ re, im }: ComplexArray): ComplexArray {
  return { re: re.slice(), im: im.slice() };
}

export function polar(magnitude: number, phase: number): Complex {
  return { re: magnitude * Math.cos(phase), im: magnitude * Math.sin(phase) };
}

/** The largest magnitude. NaN, which marks a missing value, is passed over. */
export function peakOf({ re, im }: ComplexArray): number {
  let peak = 0;
  for (let i = 0; i < re.length; i++) {
    const power = re[i] * re[i] + im[i] * im[i];
    if (power > peak) peak = power;
  }
  return Math.sqrt(peak);
}

/** Σ conj(a)·b. */
export function innerProduct(a: ComplexArray, b: ComplexArray): Complex {
  let re = 0;
  let im = 0;
  for (let i = 0; i < a.re.length; i++) {
    re += a.re[i] * b.re[i] + a.im[i] * b.im[i];
    im += a.re[i] * b.im[i] - a.im[i] * b.re[i];
  }
  return { re, im };
}

/** target += factor·source. */
export function addScaled(target: ComplexArray, source: ComplexArray, { re, im }: Complex): void {
  for (let i = 0; i < target.re.length; i++) {
    target.re[i] += re * source.re[i] - im * source.im[i];
    target.im[i] += re * source.im[i] + im * source.re[i];
  }
}

export function scaled(values: ComplexArray, factor: Complex): ComplexArray {
  const result = complexArray(values.re.length);
  addScaled(result, values, factor);
  return result;
}

export function difference(a: ComplexArray, b: ComplexArray): ComplexArray {
  const result = copyOf(a);
  addScaled(result, b, { re: -1, im: 0 });
  return result;
}

/** values[i] *= re + j·im. */
export function multiplyAt(values: ComplexArray, i: number, re: number, im: number): void {
  const real = values.re[i];
  values.re[i] = real * re - values.im[i] * im;
  values.im[i] = real * im + values.im[i] * re;
}

/** Writes matrix·vector into `result` from place `to` on, reading the vector from place `from` on. */
export function applyMatrixAt(
  { rows, columns, re, im }: ComplexMatrix,
  vector: ComplexArray,
  from: number,
  result: ComplexArray,
  to: number,
): void {
  const { re: vectorRe, im: vectorIm } = vector;
  // Two rows at a time share the vector's loads. An odd last row stands for both.
  for (let i = 0; i < rows; i += 2) {
    const next = Math.min(i + 1, rows - 1);
    const gap = (next - i) * columns;
    let sumRe = 0;
    let sumIm = 0;
    let nextRe = 0;
    let nextIm = 0;
    for (let j = from, at = i * columns; j < from + columns; j++, at++) {
      const real = vectorRe[j];
      const imaginary = vectorIm[j];
      sumRe += re[at] * real - im[at] * imaginary;
      sumIm += re[at] * imaginary + im[at] * real;
      nextRe += re[at + gap] * real - im[at + gap] * imaginary;
      nextIm += re[at + gap] * imaginary + im[at + gap] * real;
    }
    result.re[to + i] = sumRe;
    result.im[to + i] = sumIm;
    result.re[to + next] = nextRe;
    result.im[to + next] = nextIm;
  }
}

export function applyMatrix(matrix: ComplexMatrix, vector: ComplexArray): ComplexArray {
  const result = complexArray(matrix.rows);
  applyMatrixAt(matrix, vector, 0, result, 0);
  return result;
}

export function conjugateTranspose({ rows, columns, re, im }: ComplexMatrix): ComplexMatrix {
  const result = complexMatrix(columns, rows);
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      result.re[j * rows + i] = re[i * columns + j];
      result.im[j * rows + i] = -im[i * columns + j];
    }
  }
  return result;
}

/** Writes real and imaginary parts in turn, as the kernels hold them. */
export function interleave<Pairs extends Float64Array>({ re, im }: ComplexArray, into: Pairs): Pairs {
  for (let i = 0; i < re.length; i++) {
    into[2 * i] = re[i];
    into[2 * i + 1] = im[i];
  }
  return into;
}

export function deinterleave(pairs: Float64Array): ComplexArray {
  const result = complexArray(pairs.length / 2);
  for (let i = 0; i < result.re.length; i++) {
    result.re[i] = pairs[2 * i];
    result.im[i] = pairs[2 * i + 1];
  }
  return result;
}

/** The real parts and then the imaginary, as one real vector. */
export function stack({ re, im }: ComplexArray): Float64Array {
  const stacked = new Float64Array(2 * re.length);
  stacked.set(re);
  stacked.set(im, re.length);
  return stacked;
}

/** A view of a stacked vector's two halves. */
export function unstack(stacked: Float64Array): ComplexArray {
  return { re: stacked.subarray(0, stacked.length / 2), im: stacked.subarray(stacked.length / 2) };
}

export function pickComplex({ re, im }: ComplexArray, indices: ArrayLike<number>): ComplexArray {
  return { re: pick(re, indices), im: pick(im, indices) };
}

/** |value|² of each. */
export function powersOf({ re, im }: ComplexArray): Float64Array {
  const powers = new Float64Array(re.length);
  for (let i = 0; i < re.length; i++) powers[i] = re[i] * re[i] + im[i] * im[i];
  return powers;
}

export function meanPower(values: ComplexArray): number {
  return innerProduct(values, values).re / values.re.length;
}

/** The multiple of `model` that is nearest to `values`. */
export function bestMultiple(model: ComplexArray, values: ComplexArray): Complex {
  const [{ re, im }, power] = [innerProduct(model, values), innerProduct(model, model).re || 1];
  return { re: re / power, im: im / power };
}
