import { expect, test } from 'vitest';
import * as library from '../../library/index.js';
import { smallScenario } from '../dishes.js';
import { temporaryFolder } from '../support.js';

const { assertGolden, assertScenario, prepareInversion, simulate } = library;
const scenario = smallScenario({ name: 'small', reconstruct: [{ method: 'fft' }] });

test('the library exports these names and no others', () => {
  expect(Object.keys(library).sort()).toEqual([
    'InputError',
    'assertGolden',
    'assertScenario',
    'conformanceScenarios',
    'loadField',
    'loadScenario',
    'panelsOf',
    'prepareInversion',
    'runScenario',
    'scoreMap',
    'simulate',
    'trueMap',
  ]);
});

test('a missed expectation fails the assertion, with its figures', async () => {
  await expect(assertScenario({ ...scenario, expect: [{ metric: 'qT', min: 1000 }] })).rejects.toThrow(
    /fft qT: expected at least 1000, found \d/,
  );
});

test('a golden must be asked for before it is held', async () => {
  const folder = temporaryFolder();
  await expect(assertGolden(scenario, { folder })).rejects.toThrow(/there is no golden/);
  await assertGolden(scenario, { folder, update: true });
  expect((await assertGolden(scenario, { folder })).passed).toBe(true);
  await expect(assertGolden({ ...scenario, frequencyGHz: 28 }, { folder })).rejects.toThrow(/resolutionM: .* moved by/);
});

test('a prepared inversion follows values that are changed in place, and refuses wrong ones', async () => {
  const [raised, flat] = await Promise.all([simulate(scenario), simulate({ ...scenario, deformations: [] })]);
  const invert = await prepareInversion(scenario, raised);
  expect(invert(raised).metrics.testMeanMm).toBeGreaterThan(0.08);
  raised.re.set(flat.re);
  raised.im.set(flat.im);
  expect(invert(raised).metrics.testMeanMm).toBeNear(0, 5e-7);
  expect(() => invert({ re: flat.re.subarray(1), im: flat.im })).toThrow(/re: expected 1089 values/);
  expect(() => invert({ re: flat.re, im: flat.im.with(5, NaN) })).toThrow(/im\[5\]: expected a finite number/);
});
