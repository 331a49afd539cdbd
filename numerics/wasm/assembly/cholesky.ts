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
