// What the kernels of assembly/ take. They read and write by address, so an array outside their memory would make them
// overwrite something else. These types turn that mistake into a compile error.

declare const inKernelMemory: unique symbol;

/** A place in the kernels' memory, in bytes. */
export type Address = number & { readonly [inKernelMemory]: true };

/** An array in the kernels' memory. A `subarray` of it is still there; a `slice` or a `map` is not. */
export interface Scratch extends Float64Array {
  readonly byteOffset: Address;
  subarray(begin?: number, end?: number): Scratch;
}

/** A flag as WebAssembly passes it. */
type Bit = 0 | 1;

export type GriddingKernel = (
  grid: Address,
  columns: number,
  rows: number,
  channels: number,
  taps: Address,
  terms: number,
  width: number,
  x: Address,
  y: Address,
  values: Address,
  count: number,
  line: Address,
) => void;

/** Each is documented where it is defined. WebAssembly takes only numbers, hence the long lists. */
export interface Kernels {
  applyTransposedFactor(factor: Address, size: number, x: Address, sum: Address): void;
  cholesky(matrix: Address, size: number): void;
  clear(start: Address, bytes: number): void;
  combine(basis: Address, count: number, rows: number, weights: Address, sum: Address): void;
  combineThrough(
    factors: Address,
    rank: number,
    left: Address,
    right: Address,
    stride: number,
    count: number,
    result: Address,
  ): void;
  complexAxpy(y: Address, x: Address, count: number, re: number, im: number): void;
  complexDot(a: Address, b: Address, count: number, result: Address): void;
  copyRuns(
    target: Address,
    targetGap: number,
    source: Address,
    sourceGap: number,
    count: number,
    run: number,
    factor: number,
  ): void;
  fft(data: Address, work: Address, roots: Address, outer: number, size: number, inner: number): void;
  gather: GriddingKernel;
  jacobiSweep(
    vectors: Address,
    count: number,
    length: number,
    measured: number,
    tolerance: number,
    powers: Address,
  ): Bit;
  magneticSums(sources: Address, pairs: number, targets: Address, targetCount: number, sums: Address): void;
  multiplyTransposed(
    a: Address,
    aRows: number,
    b: Address,
    bRows: number,
    length: number,
    result: Address,
    lower: Bit,
  ): void;
  overlaps(
    patches: Address,
    count: number,
    rows: number,
    columns: number,
    image: Address,
    width: number,
    corners: Address,
    products: Address,
  ): void;
  phasors(angles: Address, sines: Address, bytes: number): void;
  pivotedQr(
    data: Address,
    rows: number,
    columns: number,
    floor: number,
    basis: Address,
    factor: Address,
    length: number,
    powers: Address,
  ): number;
  radiationSums(sources: Address, pairs: number, targets: Address, targetCount: number, sums: Address): void;
  radiationTerms(
    sources: Address,
    pairs: number,
    targets: Address,
    targetCount: number,
    terms: Address,
    sourceStride: number,
    targetStride: number,
  ): void;
  solveFactored(factor: Address, size: number, x: Address): void;
  spread: GriddingKernel;
  subtractOuter(matrix: Address, down: Address, height: number, across: Address, width: number): number;
  subtractProducts(a: Address, b: Address, rows: number, length: number, stride: number, result: Address): void;
}
