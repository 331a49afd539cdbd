import { expect, test } from 'vitest';
import { complexArray, deinterleave, interleave } from '../../../numerics/basics/complex.js';
import { fastSize, fft, fft2d } from '../../../numerics/fourier/fft.js';
import { scratch, withScratch } from '../../../numerics/wasm/kernels.js';
import { errorDb, randomComplex } from '../../support.js';

function plainDft({ re, im }, columns, rows, sign) {
  const result = complexArray(re.length);
  for (let k = 0; k < re.length; k++) {
    for (let n = 0; n < re.length; n++) {
      const turns =
        ((n % columns) * (k % columns)) / columns + (Math.floor(n / columns) * Math.floor(k / columns)) / rows;
      const [cos, sin] = [Math.cos(2 * Math.PI * turns), sign * Math.sin(2 * Math.PI * turns)];
      result.re[k] += re[n] * cos - im[n] * sin;
      result.im[k] += re[n] * sin + im[n] * cos;
    }
  }
  return result;
}

test.each([1, 2, 3, 4, 5, 8, 9, 12, 35, 64, 129, 144, 211])('the FFT of size %i equals the plain sum', (size) => {
  const values = randomComplex(size);
  for (const sign of [1, -1]) expect(errorDb(fft(values, sign), plainDft(values, size, 1, sign))).toBeLessThan(-230);
});

test('the two-dimensional FFT keeps rows and columns apart', () => {
  const values = randomComplex(12 * 7);
  const result = withScratch(() => {
    const data = interleave(values, scratch(2 * 12 * 7));
    fft2d(data, 12, 7, -1);
    return deinterleave(data);
  });
  expect(errorDb(result, plainDft(values, 12, 7, -1))).toBeLessThan(-230);
});

test('fast sizes are the least products of twos and threes', () => {
  expect([1, 5, 65, 128, 130, 2050].map(fastSize)).toEqual([1, 6, 72, 128, 144, 2187]);
});
