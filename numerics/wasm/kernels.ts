import { kernelsBase64 } from './kernels.built.js';
import type { Address, Kernels, Scratch } from './signatures.js';

// Node's type package leaves WebAssembly to the browser's, which would bring in every DOM global.
declare const WebAssembly: {
  Memory: new (limits: object) => { buffer: SharedArrayBuffer; grow(pages: number): number };
  Module: new (bytes: Uint8Array) => object;
  Instance: new (module: object, imports: object) => { exports: Kernels };
};

const PAGE = 65536;
const MOST_PAGES = 65536;
const FIRST_PAGES = 256;
const memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES, shared: true });
const binary = Uint8Array.from(atob(kernelsBase64), (letter) => letter.charCodeAt(0));

/** The SIMD kernels of `assembly/`. Pass them the `byteOffset` of arrays from `scratch`. */
export const kernels = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } }).exports;

// The first page holds the kernels' own tables.
let top = PAGE;

// Reading `memory.buffer` is a call into the engine, so it is read only when the memory grows.
let buffer = memory.buffer;
let size = buffer.byteLength;

function reserve(length: number): Scratch {
  const start = top;
  // Every array starts on a cache line of 64 bytes.
  top += Math.ceil(length / 8) * 64;
  if (top > MOST_PAGES * PAGE) throw new RangeError('This calculation needs more than 4 GB of working memory.');
  if (top > size) {
    memory.grow(Math.ceil((top - size) / PAGE));
    buffer = memory.buffer;
    size = buffer.byteLength;
  }
  return new Float64Array(buffer, start, length) as Float64Array as Scratch;
}

/** A zeroed array in the kernels' memory. It is valid until the enclosing `withScratch` returns. */
export function scratch(length: number): Scratch {
  const array = reserve(length);
  kernels.clear(array.byteOffset, array.byteLength);
  return array;
}

export function scratchCopy(values: ArrayLike<number>): Scratch {
  const copy = reserve(values.length);
  copy.set(values);
  return copy;
}

/** Where `array[index]` is. Unlike a `subarray`, it allocates nothing. */
export function addressOf(array: Scratch, index: number): Address {
  return (array.byteOffset + Float64Array.BYTES_PER_ELEMENT * index) as Address;
}

/** Runs `work` and then frees the scratch arrays that it took. */
export function withScratch<T>(work: () => T): T {
  const mark = top;
  try {
    return work();
  } finally {
    top = mark;
  }
}
