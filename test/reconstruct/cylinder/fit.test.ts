import { expect, test } from 'vitest';
import { linspace } from '../../../numerics/basics/arrays.js';
import { randomStream } from '../../../numerics/statistics/random.js';
import { fieldOnSphere } from '../../../reconstruct/cylinder/field.js';
import { fitScan, planFit } from '../../../reconstruct/cylinder/fit.js';
import { exactOnSphere, noiseLevel, scanOf, withNoise } from '../../../simulator/cylinder/scan.js';
import { paperSetup, sixDipoles, smallSetup, sphereOver, worstDb } from './cases.js';

const fitOf = (setup, order) => fitScan(planFit(setup, order, true), scanOf(sixDipoles, setup));
const errorOn = (setup, { expansion }, sphere, components?) =>
  worstDb(fieldOnSphere(expansion, sphere), exactOnSphere(sixDipoles, setup, sphere), components);

test('on the paper’s geometry, order 30 gives the far field for θ 40° to 120° within −70 dB', () => {
  expect(errorOn(paperSetup, fitOf(paperSetup, 30), sphereOver(40, 120))).toBeLessThan(-70);
});

test('order 60 is stable, poles included', () => {
  const setup = { ...paperSetup, grid: { ...paperSetup.grid, azimuths: 121 } };
  const fit = fitOf(setup, 60);
  expect(errorOn(setup, fit, sphereOver(40, 120))).toBeLessThan(-150);
  expect(errorOn(setup, fit, sphereOver(0, 40))).toBeLessThan(-100);
  expect(errorOn(setup, fit, sphereOver(0, 180))).toBeLessThan(-20);
});

test.each([0.25, 0.459, 3])('all three components of E come back at r = %f m', (r) => {
  const setup = smallSetup();
  expect(errorOn(setup, fitOf(setup, 18), sphereOver(30, 120, r), ['r', 'theta', 'phi'])).toBeLessThan(-100);
});

test.each([
  [['z'], ['theta']],
  [
    ['phi', 'z'],
    ['theta', 'phi'],
  ],
  [
    ['rho', 'z', 'phi'],
    ['theta', 'phi'],
  ],
])('a scan of %j gives the far field’s %j', (components, seen) => {
  const setup = smallSetup(components);
  expect(errorOn(setup, fitOf(setup, 16), sphereOver(40, 120), seen)).toBeLessThan(-70);
});

// On a cylinder, E_φ mixes in about 1/kρ of the other polarisation, and only E_z tells the two apart.
test('E_φ alone is fitted exactly, but fixes F_φ only to about 1/kρ', () => {
  const setup = smallSetup(['phi']);
  const fit = fitOf(setup, 16);
  expect(fit.residual).toBeLessThan(1e-7);
  expect(errorOn(setup, fit, sphereOver(40, 120), ['phi'])).toBeLessThan(-20 * Math.log10(setup.wavenumber * 0.459));
});

test('a z dipole at the centre is one TM wave, of the size that its power gives', () => {
  const setup = smallSetup();
  const dipole = { position: [0, 0, -0.35], electric: [0, 0, 1], magnetic: [0, 0, 0], strength: { re: 1, im: 0 } };
  const { coefficients } = fitScan(planFit(setup, 3, false), scanOf([dipole], setup), 0).expansion;
  expect(coefficients[3].im[1]).toBeNear(-Math.sqrt((8 * Math.PI) / 3), 5e-13);
  expect(coefficients.flatMap(({ re, im }) => [...re, ...im]).filter((part) => Math.abs(part) > 1e-12)).toHaveLength(1);
});

test('the fit finds the noise, and truncating at it tames the directions that the scan misses', () => {
  const setup = smallSetup();
  const clean = scanOf(sixDipoles, setup);
  const sigma = noiseLevel(clean, 50);
  const scan = withNoise(clean, sigma, randomStream(1, 'test', 0));
  const truncated = fitScan(planFit(setup, 16, true), scan);
  expect(truncated.noise / sigma).toBeNear(1, 0.05);
  expect(truncated.white).toBe(true);
  const sphere = { ...sphereOver(0, 180), thetas: linspace(0, Math.PI, 19) };
  expect(errorOn(setup, truncated, sphere)).toBeLessThan(0);
  expect(errorOn(setup, fitScan(planFit(setup, 16, false), scan, 0), sphere)).toBeGreaterThan(20);
});

test('too low an order leaves a residual that is not white', () => {
  expect(fitOf(smallSetup(), 4).white).toBe(false);
});
