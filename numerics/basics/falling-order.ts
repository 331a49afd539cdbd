const DIGITS = 1 << 16;

/**
 * The indices of values that are not negative, from the greatest down, with equal ones in their own order. The bits of
 * such numbers sort as they do, so four passes of counting take the place of comparisons.
 */
export function fallingOrder(values: Float64Array): Int32Array {
  const digits = new Uint16Array(values.buffer, values.byteOffset, 4 * values.length);
  let [order, next] = [new Int32Array(values.length), new Int32Array(values.length)];
  for (let i = 0; i < order.length; i++) order[i] = i;
  for (let place = 0; place < 4; place++) {
    const ends = new Int32Array(DIGITS);
    for (let at = place; at < digits.length; at += 4) ends[digits[at]]++;
    for (let digit = DIGITS - 2; digit >= 0; digit--) ends[digit] += ends[digit + 1];
    for (let i = order.length - 1; i >= 0; i--) next[--ends[digits[4 * order[i] + place]]] = order[i];
    [order, next] = [next, order];
  }
  return order;
}
