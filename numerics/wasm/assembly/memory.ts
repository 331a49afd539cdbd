/** JavaScript clears shared memory a value at a time, which is several times slower. */
export function clear(start: usize, bytes: usize): void {
  memory.fill(start, 0, bytes);
}
