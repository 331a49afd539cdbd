/**
 * Lays each of `count` patches of `rows` × `columns` values on an image `width` wide, from the index in `corners`, and
 * stores their dot product. `rows` and `columns` are even.
 */
export function overlaps(
  patches: usize,
  count: usize,
  rows: usize,
  columns: usize,
  image: usize,
  width: usize,
  corners: usize,
  products: usize,
): void {
  const line = columns << 3;
  const stride = width << 3;
  for (let patch: usize = 0; patch < count; patch++) {
    let under = image + (usize(load<f64>(corners + (patch << 3))) << 3);
    let even = f64x2.splat(0);
    let odd = even;
    for (let row: usize = 0; row < rows; row += 2, patches += 2 * line, under += 2 * stride) {
      for (let at: usize = 0; at < line; at += 16) {
        even = f64x2.add(even, f64x2.mul(v128.load(patches + at), v128.load(under + at)));
        odd = f64x2.add(odd, f64x2.mul(v128.load(patches + line + at), v128.load(under + stride + at)));
      }
    }
    const sum = f64x2.add(even, odd);
    store<f64>(products + (patch << 3), f64x2.extract_lane(sum, 0) + f64x2.extract_lane(sum, 1));
  }
}
