import { CholeskyDecomposition, Matrix, solve } from 'ml-matrix';
import { expect, test } from 'vitest';
import { dot, tabulate } from '../../../numerics/basics/arrays.js';
import { stack } from '../../../numerics/basics/complex.js';
import { whitenerOf } from '../../../reconstruct/6-errors/whitening.js';
import { randomComplex } from '../../support.js';

test('the filter weights as the inverse of the whole covariance does, and has its determinant', () => {
  const count = 30;
  const samples = { u: tabulate(count, (i) => (i % 6) / 100), v: tabulate(count, (i) => Math.floor(i / 6) / 100) };
  const [field, data, ...slopes] = [1, 2, 3, 4].map((seed) => randomComplex(count, seed));
  const variances = tabulate(count, (i) => 1 + (i % 4));
  const errors = {
    noise: 0.1,
    gain: { rms: 0.2, correlation: 3 },
    phase: { rms: 0.5, correlation: 11 },
    jitter: { rms: 0.07, slopes },
  };
  const [along, across] = [field, { re: field.im.map((value) => -value), im: field.re }].map(stack);
  const entry = (a, b) => {
    const apart = Math.abs((a % count) - (b % count));
    const wander = ({ rms, correlation }, shape) => rms ** 2 * Math.exp(-apart / correlation) * shape[a] * shape[b];
    const jitter = slopes.map(stack).reduce((total, slope) => total + errors.jitter.rms ** 2 * slope[a] * slope[b], 0);
    const coloured = wander(errors.gain, along) + wander(errors.phase, across) + (apart === 0 ? jitter : 0);
    return (2 * coloured) / errors.noise ** 2 + (a === b ? variances[a % count] : 0);
  };
  const places = [...along.keys()];
  const covariance = new Matrix(places.map((a) => places.map((b) => entry(Math.min(a, b), Math.max(a, b)))));
  const { whiten, logDeterminant } = whitenerOf(samples, field, errors, variances);
  const white = whiten(stack(data));
  expect(dot(white, white)).toBeNear(
    dot(stack(data), solve(covariance, Matrix.columnVector([...stack(data)])).to1DArray()),
    1e-9,
  );
  const roots = new CholeskyDecomposition(covariance).lowerTriangularMatrix.diag();
  expect(logDeterminant).toBeNear(2 * roots.reduce((total, root) => total + Math.log(root), 0), 1e-8);
});
