import { expect, test } from 'vitest';
import { magnitudes } from '../../../model/cylinder.js';
import { DEGREE } from '../../../model/units.js';
import { dot } from '../../../numerics/basics/arrays.js';
import { fisherInformation, relativeBounds } from '../../../reconstruct/cylinder/bound.js';
import { fieldOnRings } from '../../../reconstruct/cylinder/field.js';
import { fitScan, planFit } from '../../../reconstruct/cylinder/fit.js';
import { randomComplex } from '../../support.js';
import { paperSetup, smallSetup } from './cases.js';

const far = (degrees) => degrees.map((theta) => ({ r: Infinity, theta: theta * DEGREE }));

test.each([
  [['z', 'phi'], Infinity, ['theta', 'phi']],
  [['z', 'phi', 'rho'], 0.2, ['r', 'theta', 'phi']],
  [['z'], Infinity, ['theta']],
])('the untruncated fit of %j attains the bound at r = %f, in and beyond the scan’s span', (components, r, seen) => {
  const setup = smallSetup(components);
  const [order, draws, thetas] = [8, 400, [0.2, 1.4, 2.7]];
  const plan = planFit(setup, order, false);
  const variances = [0, 0, 0];
  for (let draw = 0; draw < draws; draw++) {
    const values = randomComplex(components.length * 45 * 37, draw);
    const { expansion } = fitScan(plan, { grid: setup.grid, values }, 0);
    thetas.forEach((theta, i) => {
      const errors = magnitudes(fieldOnRings(expansion, [theta], [r], 17), seen);
      variances[i] += dot(errors, errors) / 17 / draws;
    });
  }
  const bounds = relativeBounds(
    fisherInformation(setup, order),
    thetas.map((theta) => ({ r, theta })),
  );
  bounds.forEach((bound, i) => expect(Math.abs(variances[i] / bound[order] - 1)).toBeLessThan(0.1));
});

test('the bound of a lower order is the same whichever order the information was built for', () => {
  const [low, high] = [5, 14].map((order) => relativeBounds(fisherInformation(smallSetup(), order), far([10, 100])));
  for (const i of [0, 1]) expect(high[i][5] / low[i][5]).toBeNear(1, 5e-11);
});

// From a separate NumPy program in 80-bit arithmetic, with no ridge and the derivative of the paper's equation A.6.
test.each([
  [30, [108.46, 72.48, 32.09, 31.49, 71.8, 214.82], 0.01],
  [59, [194.48, 148.85, 56.23, 86.19, 224.65, 397.97], Infinity],
])(
  'at order %i the bound is never above one in extended precision, %j dB, nor more than %f under',
  (order, exact, slack) => {
    relativeBounds(fisherInformation(paperSetup, order), far([1, 20, 40, 90, 120, 179])).forEach((bound, i) => {
      expect(10 * Math.log10(bound[order])).toBeLessThan(exact[i] + 0.01);
      expect(10 * Math.log10(bound[order])).toBeGreaterThan(exact[i] - slack);
    });
  },
);

test('on the paper’s geometry at order 60 the far field is feasible for θ 40° to 90°, and not beyond the span', () => {
  const information = fisherInformation(paperSetup, 60);
  // The paper's levels: a scan peak of 5 dB, an SNR of 100 dB and a far-field peak of 50 dB.
  const levels = (degrees) =>
    relativeBounds(information, far(degrees)).map((bound) => 10 * Math.log10(bound[60]) - 145);
  expect(Math.max(...levels([40, 50, 60, 70, 80, 90]))).toBeLessThan(-70);
  expect(Math.min(...levels([0, 10, 20, 135, 150, 180]))).toBeGreaterThan(0);
});
