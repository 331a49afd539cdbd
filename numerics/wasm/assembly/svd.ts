// The inner loops of svd.ts and gram-factor.ts in numerics/linear-algebra. Vectors are complex, and lie one after another.
import { swapParts, times } from './complex';

/** Σ conj(a)·b. */
function dot(a: usize, b: usize, bytes: usize): v128 {
  let straight = f64x2.splat(0);
  let crossed = straight;
  // Odd entries have sums of their own, since each addition waits on the last.
  let oddStraight = straight;
  let oddCrossed = straight;
  let at: usize = 0;
  for (; at + 16 < bytes; at += 32) {
    const left = v128.load(a + at);
    const right = v128.load(b + at);
    straight = f64x2.add(straight, f64x2.mul(left, right));
    crossed = f64x2.add(crossed, f64x2.mul(left, swapParts(right)));
    const oddLeft = v128.load(a + at, 16);
    const oddRight = v128.load(b + at, 16);
    oddStraight = f64x2.add(oddStraight, f64x2.mul(oddLeft, oddRight));
    oddCrossed = f64x2.add(oddCrossed, f64x2.mul(oddLeft, swapParts(oddRight)));
  }
  if (at < bytes) {
    straight = f64x2.add(straight, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    crossed = f64x2.add(crossed, f64x2.mul(v128.load(a + at), swapParts(v128.load(b + at))));
  }
  straight = f64x2.add(straight, oddStraight);
  crossed = f64x2.add(crossed, oddCrossed);
  return f64x2(
    f64x2.extract_lane(straight, 0) + f64x2.extract_lane(straight, 1),
    f64x2.extract_lane(crossed, 0) - f64x2.extract_lane(crossed, 1),
  );
}

function power(a: usize, bytes: usize): f64 {
  return f64x2.extract_lane(dot(a, a, bytes), 0);
}

/** y += factor·x. */
function addMultiple(y: usize, x: usize, bytes: usize, factor: v128): void {
  const real = f64x2.splat(f64x2.extract_lane(factor, 0));
  const imaginary = f64x2(-f64x2.extract_lane(factor, 1), f64x2.extract_lane(factor, 1));
  for (let at: usize = 0; at < bytes; at += 16) {
    v128.store(y + at, f64x2.add(v128.load(y + at), times(v128.load(x + at), real, imaginary)));
  }
}

/** Takes a basis vector's part out of a column, and adds that part's conjugate to R's entry. Returns the power left. */
function projectOut(basis: usize, column: usize, bytes: usize, entry: usize): f64 {
  const part = dot(basis, column, bytes);
  v128.store(entry, f64x2.add(v128.load(entry), f64x2.mul(part, f64x2(1, -1))));
  const real = f64x2.splat(f64x2.extract_lane(part, 0));
  const imaginary = f64x2(-f64x2.extract_lane(part, 1), f64x2.extract_lane(part, 1));
  let squares = f64x2.splat(0);
  for (let at: usize = 0; at < bytes; at += 16) {
    const left = f64x2.sub(v128.load(column + at), times(v128.load(basis + at), real, imaginary));
    v128.store(column + at, left);
    squares = f64x2.add(squares, f64x2.mul(left, left));
  }
  return f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
}

/**
 * Gram–Schmidt with column pivoting, which consumes `data[columns][rows]`. It writes Q's columns to `basis`, and
 * conj(R), in the columns' own order, to the starts of `factor`'s rows of `length`. Returns the rank.
 * `powers` is room for a number for each column.
 */
export function pivotedQr(
  data: usize,
  rows: usize,
  columns: usize,
  floor: f64,
  basis: usize,
  factor: usize,
  length: usize,
  powers: usize,
): usize {
  const bytes = rows << 4;
  let largest: f64 = 0;
  let rank: usize = 0;
  for (let j: usize = 0; j < columns; j++) store<f64>(powers + (j << 3), power(data + j * bytes, bytes));
  for (; rank < min(rows, columns); rank++) {
    let pivot: usize = 0;
    for (let j: usize = 0, most: f64 = 0; j < columns; j++) {
      const own = load<f64>(powers + (j << 3));
      if (own > most) pivot = j;
      most = max(most, own);
    }
    if (load<f64>(powers + (pivot << 3)) == 0) break;
    const column = data + pivot * bytes;
    // A second projection keeps Q orthonormal however ill-conditioned the matrix is.
    for (let k: usize = 0; k < rank; k++)
      projectOut(basis + k * bytes, column, bytes, factor + ((k * length + pivot) << 4));
    const norm = sqrt(power(column, bytes));
    largest = max(largest, norm);
    if (!(norm > floor * largest)) break;
    addMultiple(basis + rank * bytes, column, bytes, f64x2(1 / norm, 0));
    for (let j: usize = 0; j < columns; j++) {
      if (load<f64>(powers + (j << 3)) == 0) continue;
      const left = projectOut(basis + rank * bytes, data + j * bytes, bytes, factor + ((rank * length + j) << 4));
      store<f64>(powers + (j << 3), j == pivot ? 0 : left);
    }
  }
  return rank;
}

/** (a, b) ← (c·a − conj(s)·b, s·a + c·b). */
function rotate(a: usize, b: usize, bytes: usize, c: f64, s: v128): void {
  const cosine = f64x2.splat(c);
  const real = f64x2.splat(f64x2.extract_lane(s, 0));
  const imaginary = f64x2(-f64x2.extract_lane(s, 1), f64x2.extract_lane(s, 1));
  const conjugate = f64x2.neg(imaginary);
  for (let at: usize = 0; at < bytes; at += 16) {
    const left = v128.load(a + at);
    const right = v128.load(b + at);
    v128.store(a + at, f64x2.sub(f64x2.mul(left, cosine), times(right, real, conjugate)));
    v128.store(b + at, f64x2.add(f64x2.mul(right, cosine), times(left, real, imaginary)));
  }
}

/**
 * One sweep of Jacobi rotations over `count` vectors `length` apart, toward making their first `measured` entries
 * orthogonal. The next `count` entries turn with them. Stores the squared norms, and returns whether anything turned.
 */
export function jacobiSweep(
  vectors: usize,
  count: usize,
  length: usize,
  measured: usize,
  tolerance: f64,
  powers: usize,
): bool {
  let turned = false;
  for (let i: usize = 0; i < count; i++)
    store<f64>(powers + (i << 3), power(vectors + ((i * length) << 4), measured << 4));
  for (let i: usize = 0; i < count; i++) {
    for (let j = i + 1; j < count; j++) {
      const first = vectors + ((i * length) << 4);
      const second = vectors + ((j * length) << 4);
      const firstPower = load<f64>(powers + (i << 3));
      const secondPower = load<f64>(powers + (j << 3));
      const product = dot(first, second, measured << 4);
      const squares = f64x2.mul(product, product);
      const square = f64x2.extract_lane(squares, 0) + f64x2.extract_lane(squares, 1);
      if (square <= tolerance * tolerance * firstPower * secondPower) continue;
      const overlap = sqrt(square);
      const gap = (secondPower - firstPower) / (2 * overlap);
      const tangent = copysign<f64>(1, gap) / (abs(gap) + sqrt(1 + gap * gap));
      const cosine = 1 / sqrt(1 + tangent * tangent);
      rotate(
        first,
        second,
        (measured + count) << 4,
        cosine,
        f64x2.mul(product, f64x2.splat((cosine * tangent) / overlap)),
      );
      store<f64>(powers + (i << 3), firstPower - tangent * overlap);
      store<f64>(powers + (j << 3), secondPower + tangent * overlap);
      turned = true;
    }
  }
  return turned;
}

/** Adds to `sum` the first `count` basis vectors of `rows` entries, each times its weight. */
export function combine(basis: usize, count: usize, rows: usize, weights: usize, sum: usize): void {
  const bytes = rows << 4;
  let k: usize = 0;
  // Two vectors at a time halve the stores.
  for (; k + 1 < count; k += 2, basis += 2 * bytes, weights += 32) {
    const real = v128.load64_splat(weights);
    const imaginary = f64x2(-load<f64>(weights, 8), load<f64>(weights, 8));
    const nextReal = v128.load64_splat(weights, 16);
    const nextImaginary = f64x2(-load<f64>(weights, 24), load<f64>(weights, 24));
    for (let at: usize = 0; at < bytes; at += 16) {
      const first = f64x2.add(v128.load(sum + at), times(v128.load(basis + at), real, imaginary));
      v128.store(sum + at, f64x2.add(first, times(v128.load(basis + bytes + at), nextReal, nextImaginary)));
    }
  }
  if (k < count) addMultiple(sum, basis, bytes, v128.load(weights));
}

/** Stores Σ conj(a)·b at `result`. */
export function complexDot(a: usize, b: usize, count: usize, result: usize): void {
  v128.store(result, dot(a, b, count << 4));
}

/** y += (re + j·im)·x. */
export function complexAxpy(y: usize, x: usize, count: usize, re: f64, im: f64): void {
  addMultiple(y, x, count << 4, f64x2(re, im));
}
