function addLanes(address: usize, pair: v128, sign: f64): void {
  store<f64>(address, load<f64>(address) + sign * f64x2.extract_lane(pair, 0) + sign * f64x2.extract_lane(pair, 1));
}

/** Adds sign·a·bᵀ to the result. The rows of a and b are `row` bytes apart, and those of the result `width` values. */
function addProducts(
  a: usize,
  aRows: usize,
  b: usize,
  bRows: usize,
  length: usize,
  row: usize,
  result: usize,
  width: usize,
  lower: bool,
  sign: f64,
): void {
  for (let i: usize = 0; i < aRows; i += 2) {
    const last = lower ? i + 2 : bRows;
    for (let j: usize = 0; j < last; j += 4) {
      let s00 = f64x2.splat(0),
        s01 = s00,
        s02 = s00,
        s03 = s00,
        s10 = s00,
        s11 = s00,
        s12 = s00,
        s13 = s00;
      for (
        let left = a + i * row, right = b + j * row, end = left + (length << 3);
        left < end;
        left += 16, right += 16
      ) {
        const a0 = v128.load(left);
        const a1 = v128.load(left + row);
        const b0 = v128.load(right);
        s00 = f64x2.add(s00, f64x2.mul(a0, b0));
        s10 = f64x2.add(s10, f64x2.mul(a1, b0));
        const b1 = v128.load(right + row);
        s01 = f64x2.add(s01, f64x2.mul(a0, b1));
        s11 = f64x2.add(s11, f64x2.mul(a1, b1));
        const b2 = v128.load(right + 2 * row);
        s02 = f64x2.add(s02, f64x2.mul(a0, b2));
        s12 = f64x2.add(s12, f64x2.mul(a1, b2));
        const b3 = v128.load(right + 3 * row);
        s03 = f64x2.add(s03, f64x2.mul(a0, b3));
        s13 = f64x2.add(s13, f64x2.mul(a1, b3));
      }
      const upperRow = result + ((i * width + j) << 3);
      const lowerRow = upperRow + (width << 3);
      addLanes(upperRow, s00, sign);
      addLanes(upperRow + 8, s01, sign);
      addLanes(upperRow + 16, s02, sign);
      addLanes(upperRow + 24, s03, sign);
      addLanes(lowerRow, s10, sign);
      addLanes(lowerRow + 8, s11, sign);
      addLanes(lowerRow + 16, s12, sign);
      addLanes(lowerRow + 24, s13, sign);
    }
  }
}

/**
 * Adds a·bᵀ to `result[aRows][bRows]`, for real rows of `length` values. With `lower`, blocks above the diagonal are
 * skipped. `length` and `aRows` are even and `bRows` is a multiple of 4, since a 2 × 4 block stays in registers.
 */
export function multiplyTransposed(
  a: usize,
  aRows: usize,
  b: usize,
  bRows: usize,
  length: usize,
  result: usize,
  lower: bool,
): void {
  inline.always(addProducts(a, aRows, b, bRows, length, length << 3, result, bRows, lower, 1));
}

/** Takes a·bᵀ from a square of `rows`, a multiple of 4. All three lie in matrices whose rows are `stride` values apart. */
export function subtractProducts(a: usize, b: usize, rows: usize, length: usize, stride: usize, result: usize): void {
  inline.always(addProducts(a, rows, b, rows, length, stride << 3, result, stride, false, -1));
}
