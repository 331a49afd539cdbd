function dotRows(a: usize, b: usize, count: usize): f64 {
  let first = f64x2.splat(0);
  let second = first;
  let at: usize = 0;
  const end = count << 3;
  for (; at + 32 <= end; at += 32) {
    first = f64x2.add(first, f64x2.mul(v128.load(a + at), v128.load(b + at)));
    second = f64x2.add(second, f64x2.mul(v128.load(a + at, 16), v128.load(b + at, 16)));
  }
  first = f64x2.add(first, second);
  let total = f64x2.extract_lane(first, 0) + f64x2.extract_lane(first, 1);
  for (; at < end; at += 8) total += load<f64>(a + at) * load<f64>(b + at);
  return total;
}

/** Overwrites the lower triangle with its Cholesky factor. A matrix that is not positive definite ends in NaN. */
export function cholesky(matrix: usize, size: usize): void {
  const row = size << 3;
  // Column by column, so that successive dot products do not wait for each other.
  for (let j: usize = 0; j < size; j++) {
    const pivotRow = matrix + j * row;
    const pivot = sqrt(load<f64>(pivotRow + (j << 3)) - inline.always(dotRows(pivotRow, pivotRow, j)));
    store<f64>(pivotRow + (j << 3), pivot);
    const inverse = 1 / pivot;
    for (let other = pivotRow + row, end = matrix + size * row; other < end; other += row) {
      store<f64>(
        other + (j << 3),
        (load<f64>(other + (j << 3)) - inline.always(dotRows(other, pivotRow, j))) * inverse,
      );
    }
  }
}

/** target += factor·source. */
function addMultiple(target: usize, source: usize, count: usize, factor: f64): void {
  const both = f64x2.splat(factor);
  let at: usize = 0;
  for (; at + 16 <= count << 3; at += 16)
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(v128.load(source + at), both)));
  if (count & 1) store<f64>(target + at, load<f64>(target + at) + load<f64>(source + at) * factor);
}

/** Overwrites x with (L·Lᵀ)⁻¹·x, adding in the order of `solveCholesky`. */
export function solveFactored(factor: usize, size: usize, x: usize): void {
  for (let i: usize = 0; i < size; i++) {
    const row = factor + ((i * size) << 3);
    const paired = (i >> 1) << 4;
    let sums = f64x2(i & 1 ? load<f64>(row + paired) * load<f64>(x + paired) : 0, 0);
    for (let at: usize = 0; at < paired; at += 16)
      sums = f64x2.add(sums, f64x2.mul(v128.load(row + at), v128.load(x + at)));
    const known = f64x2.extract_lane(sums, 0) + f64x2.extract_lane(sums, 1);
    store<f64>(x + (i << 3), (load<f64>(x + (i << 3)) - known) / load<f64>(row + (i << 3)));
  }
  for (let i = size; i-- > 0;) {
    const row = factor + ((i * size) << 3);
    const value = load<f64>(x + (i << 3)) / load<f64>(row + (i << 3));
    store<f64>(x + (i << 3), value);
    addMultiple(x, row, i, -value);
  }
}

/** Adds Lᵀ·x to `sum`. */
export function applyTransposedFactor(factor: usize, size: usize, x: usize, sum: usize): void {
  for (let i: usize = 0; i < size; i++) addMultiple(sum, factor + ((i * size) << 3), i + 1, load<f64>(x + (i << 3)));
}
