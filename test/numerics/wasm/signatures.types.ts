// Never run: `npm run typecheck` fails if one of the marked lines comes to compile.
import { fftAxis } from '../../../numerics/fourier/fft.js';
import { addressOf, kernels, scratch } from '../../../numerics/wasm/kernels.js';

const inside = scratch(8);
const ordinary = new Float64Array(8);

kernels.cholesky(inside.byteOffset, 2);
kernels.cholesky(addressOf(inside, 4), 2);
fftAxis(inside.subarray(4), 2, 1, 1);

// @ts-expect-error A kernel refuses ordinary memory.
kernels.cholesky(ordinary.byteOffset, 2);
// @ts-expect-error Ordinary memory has no address.
addressOf(ordinary, 4);
// @ts-expect-error A size is no address.
kernels.cholesky(2, inside.byteOffset);
// @ts-expect-error A function that hands its array to a kernel refuses ordinary memory too.
fftAxis(ordinary, 4, 1, 1);
// @ts-expect-error A copy of scratch memory is ordinary memory.
fftAxis(inside.slice(), 4, 1, 1);
