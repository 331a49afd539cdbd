// SIMD kernels in AssemblyScript. Each takes byte addresses of float64 data; complex data is interleaved.
export { applyTransposedFactor, cholesky, solveFactored } from './cholesky';
export { fft } from './fft';
export { gather, spread } from './gridding';
export { magneticSums } from './magnetic';
export { clear, copyRuns } from './memory';
export { overlaps } from './overlap';
export { multiplyTransposed, subtractProducts } from './product';
export { radiationSums, radiationTerms } from './radiation';
export { phasors } from './phasor';
export { combine, complexAxpy, complexDot, jacobiSweep, pivotedQr } from './svd';
export { combineThrough, subtractOuter } from './skeleton';
