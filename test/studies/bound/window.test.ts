import { expect, test } from 'vitest';
import { setupOf } from '../../../harness/reflector/setup.js';
import { proposeWindow } from '../../../studies/bound/window.js';
import { dish } from './support.js';

const wavelength = 0.299792458 / 22;
const sineOf = ({ grid }) => Math.sin((grid.halfWidthDeg * Math.PI) / 180);

test.each([0.1, 0.37, 1])('a window for %s m is λ over that wide, in steps of 0.8 λ/D', (resolution) => {
  const window = proposeWindow(setupOf(dish), {}, resolution);
  const step = (2 * sineOf(window)) / (window.grid.points - 1);
  expect(step / (wavelength / 12)).toBeNear(0.8, 0.001);
  expect(sineOf(window) - wavelength / (2 * resolution)).toBeNear(step / 2, 0.51 * step);
});

test("at a finite range the window also spans the angle of the dish's rim", () => {
  const [far, near] = [{}, { rangeM: 300 }].map((measurement) => proposeWindow(setupOf(dish), measurement, 0.5));
  expect(sineOf(near) - sineOf(far)).toBeNear(6 / 300, (0.8 * wavelength) / 12);
});

test('a resolution or a range that no window gives is refused', () => {
  expect(() => proposeWindow(setupOf(dish), {}, 0.01)).toThrow(/resolves 0.014 m/);
  expect(() => proposeWindow(setupOf(dish), { rangeM: 11 })).toThrow(/too near/);
});
