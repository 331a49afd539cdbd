// Moves values between scattered points and a periodic `grid[rows][columns][channels]`. Positions are in cells.
// The window is `width` cells wide; `taps[terms][16]` holds one polynomial per cell, highest power first.

const WEIGHTS_X = memory.data(128, 16);
const WEIGHTS_Y = memory.data(128, 16);

/** Fills the window's weights for one position, and returns the first cell that they cover. */
function placeWindow(position: f64, size: i32, taps: usize, terms: i32, width: i32, weights: usize): i32 {
  const start = position - f64(width) / 2;
  const first = ceil(start);
  const fraction = f64x2.splat(2 * (first - start) - 1);
  // Eight cells at a time, since one polynomial alone would wait on each of its own steps.
  for (let at: usize = 0; at < usize(width) << 3; at += 64) {
    let a = f64x2.splat(0),
      b = a,
      c = a,
      d = a;
    for (let row = taps + at, end = row + (usize(terms) << 7); row < end; row += 128) {
      a = f64x2.add(f64x2.mul(a, fraction), v128.load(row));
      b = f64x2.add(f64x2.mul(b, fraction), v128.load(row, 16));
      c = f64x2.add(f64x2.mul(c, fraction), v128.load(row, 32));
      d = f64x2.add(f64x2.mul(d, fraction), v128.load(row, 48));
    }
    v128.store(weights + at, a);
    v128.store(weights + at, b, 16);
    v128.store(weights + at, c, 32);
    v128.store(weights + at, d, 48);
  }
  return i32(first - f64(size) * floor(first / f64(size)));
}

function addScaled(target: usize, source: usize, bytes: usize, weight: v128): void {
  let at: usize = 0;
  for (; at + 64 <= bytes; at += 64) {
    const to = target + at;
    const from = source + at;
    v128.store(to, f64x2.add(v128.load(to), f64x2.mul(v128.load(from), weight)));
    v128.store(to, f64x2.add(v128.load(to, 16), f64x2.mul(v128.load(from, 16), weight)), 16);
    v128.store(to, f64x2.add(v128.load(to, 32), f64x2.mul(v128.load(from, 32), weight)), 32);
    v128.store(to, f64x2.add(v128.load(to, 48), f64x2.mul(v128.load(from, 48), weight)), 48);
  }
  for (; at < bytes; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(v128.load(source + at), weight)));
  }
}

/** Adds `values[count][channels]` onto the grid. `line` is room for `width × channels` values. */
export function spread(
  grid: usize,
  columns: i32,
  rows: i32,
  channels: usize,
  taps: usize,
  terms: i32,
  width: i32,
  x: usize,
  y: usize,
  values: usize,
  count: usize,
  line: usize,
): void {
  const cell = channels << 4;
  for (let point: usize = 0; point < count; point++, values += cell) {
    const column = placeWindow(load<f64>(x + (point << 3)), columns, taps, terms, width, WEIGHTS_X);
    let row = placeWindow(load<f64>(y + (point << 3)), rows, taps, terms, width, WEIGHTS_Y);
    for (let i: usize = 0, to = line; i < usize(width); i++) {
      const weight = v128.load64_splat(WEIGHTS_X + (i << 3));
      for (let at: usize = 0; at < cell; at += 16, to += 16) v128.store(to, f64x2.mul(v128.load(values + at), weight));
    }
    const before = usize(min(width, columns - column)) * cell;
    const wrapped = usize(width) * cell - before;
    for (let i: usize = 0; i < usize(width); i++) {
      const weight = v128.load64_splat(WEIGHTS_Y + (i << 3));
      const start = grid + usize(row * columns) * cell;
      inline.always(addScaled(start + usize(column) * cell, line, before, weight));
      if (wrapped) addScaled(start, line + before, wrapped, weight);
      if (++row == rows) row = 0;
    }
  }
}

/** Stores the weighted sum of `count` runs of `bytes`, at least 64, that lie `gap` apart. The sums stay in registers. */
function sumRows(line: usize, corner: usize, gap: usize, bytes: usize, weights: usize, count: usize): void {
  for (let next: usize = 0; next < bytes; next += 64) {
    // The last four values may overlap those before them.
    const at = min(next, bytes - 64);
    let a = f64x2.splat(0),
      b = a,
      c = a,
      d = a;
    for (let from = corner + at, own = weights, end = weights + (count << 3); own < end; own += 8, from += gap) {
      const weight = v128.load64_splat(own);
      a = f64x2.add(a, f64x2.mul(v128.load(from), weight));
      b = f64x2.add(b, f64x2.mul(v128.load(from, 16), weight));
      c = f64x2.add(c, f64x2.mul(v128.load(from, 32), weight));
      d = f64x2.add(d, f64x2.mul(v128.load(from, 48), weight));
    }
    v128.store(line + at, a);
    v128.store(line + at, b, 16);
    v128.store(line + at, c, 32);
    v128.store(line + at, d, 48);
  }
}

/** The adjoint of `spread`: adds to `values` the grid as seen through the window at each point. */
export function gather(
  grid: usize,
  columns: i32,
  rows: i32,
  channels: usize,
  taps: usize,
  terms: i32,
  width: i32,
  x: usize,
  y: usize,
  values: usize,
  count: usize,
  line: usize,
): void {
  const cell = channels << 4;
  for (let point: usize = 0; point < count; point++, values += cell) {
    const column = placeWindow(load<f64>(x + (point << 3)), columns, taps, terms, width, WEIGHTS_X);
    let row = placeWindow(load<f64>(y + (point << 3)), rows, taps, terms, width, WEIGHTS_Y);
    const before = usize(min(width, columns - column)) * cell;
    const wrapped = usize(width) * cell - before;
    if (!wrapped && row + width <= rows && before >= 64) {
      sumRows(line, grid + usize(row * columns + column) * cell, usize(columns) * cell, before, WEIGHTS_Y, width);
    } else {
      for (let at: usize = 0; at < before + wrapped; at += 16) v128.store(line + at, f64x2.splat(0));
      for (let i: usize = 0; i < usize(width); i++) {
        const weight = v128.load64_splat(WEIGHTS_Y + (i << 3));
        const start = grid + usize(row * columns) * cell;
        inline.always(addScaled(line, start + usize(column) * cell, before, weight));
        if (wrapped) addScaled(line + before, start, wrapped, weight);
        if (++row == rows) row = 0;
      }
    }
    for (let i: usize = 0; i < usize(width); i++) {
      inline.always(addScaled(values, line + i * cell, cell, v128.load64_splat(WEIGHTS_X + (i << 3))));
    }
  }
}
