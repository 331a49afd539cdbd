import { swapParts, times } from './complex';

/** Σ a·b over complex values, in two running sums so that the additions overlap. */
function sumOfProducts(a: usize, b: usize, bytes: usize): v128 {
  let byReal = f64x2.splat(0);
  let byImaginary = byReal;
  for (let at: usize = 0; at < bytes; at += 16) {
    const value = v128.load(b + at);
    byReal = f64x2.add(byReal, f64x2.mul(value, v128.load64_splat(a + at)));
    byImaginary = f64x2.add(byImaginary, f64x2.mul(value, v128.load64_splat(a + at, 8)));
  }
  return f64x2.add(byReal, f64x2.mul(swapParts(byImaginary), f64x2(-1, 1)));
}

/** Takes down ⊗ across from the complex `matrix[height][width]`. Returns the index of the largest entry left. */
export function subtractOuter(matrix: usize, down: usize, height: usize, across: usize, width: usize): usize {
  let largest: f64 = -1;
  let place = matrix;
  for (let entry = matrix, last = down + (height << 4); down < last; down += 16) {
    const real = v128.load64_splat(down);
    const imaginary = f64x2(-load<f64>(down, 8), load<f64>(down, 8));
    for (let from = across, end = across + (width << 4); from < end; from += 16, entry += 16) {
      const left = f64x2.sub(v128.load(entry), times(v128.load(from), real, imaginary));
      v128.store(entry, left);
      const squares = f64x2.mul(left, left);
      const power = f64x2.extract_lane(f64x2.add(squares, swapParts(squares)), 0);
      if (power > largest) {
        largest = power;
        place = entry;
      }
    }
  }
  return (place - matrix) >> 4;
}

/** How many right-hand sides take each row in turn. They do not wait for each other, as the rows of one must. */
const GROUP: usize = 8;

/** Stores left[s]·(L·U)⁻¹·right[s] for each s, as `combineThrough` in numerics/linear-algebra/skeleton.ts describes. */
export function combineThrough(
  factors: usize,
  rank: usize,
  left: usize,
  right: usize,
  stride: usize,
  count: usize,
  result: usize,
): void {
  const row = rank << 4;
  const gap = stride << 4;
  for (let first: usize = 0; first < count; first += GROUP) {
    const start = right + first * gap;
    const end = start + min(GROUP, count - first) * gap;
    for (let at: usize = 0, line = factors; at < row; at += 16, line += row) {
      for (let x = start; x < end; x += gap) {
        v128.store(x + at, f64x2.sub(v128.load(x + at), inline.always(sumOfProducts(line, x, at))));
        v128.store(x + at, inline.always(sumOfProducts(line + at, x + at, 16)));
      }
    }
    for (let after = row, line = factors + (rank - 1) * row; after > 0; after -= 16, line -= row) {
      for (let x = start; x < end; x += gap) {
        const known = inline.always(sumOfProducts(line + after, x + after, row - after));
        v128.store(x + after - 16, f64x2.sub(v128.load(x + after - 16), known));
      }
    }
    for (let x = start, s = first; x < end; x += gap, s++)
      v128.store(result + (s << 4), sumOfProducts(left + s * row, x, row));
  }
}
