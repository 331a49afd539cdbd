import { expect, test } from 'vitest';
import { plannedSamples } from '../../../harness/reflector/setup.js';
import { scaled } from '../../../numerics/basics/complex.js';
import { unitNoise } from '../../../reconstruct/5-methods/imaging/unit-noise.js';
import { fieldErrors } from '../../../reconstruct/6-errors/error-model.js';
import { raster, smallScenario } from '../../dishes.js';
import { errorDb, randomComplex } from '../../support.js';

const even = plannedSamples(smallScenario({}, { grid: raster(4, [15, 12]) }));
const samples = { ...even, weight: even.u.map((_, i) => 1 + (i % 5)) };

test('scaled draws of unit noise are the draws of any white noise', () => {
  const plain = [...fieldErrors(samples, randomComplex(180, 1), { noise: 0.3 }, 5, 'error bars')];
  const unit = [...unitNoise(Symbol(), samples, 5, false)];
  expect(unit).toHaveLength(5);
  unit.forEach((draw, i) => expect(errorDb(scaled(draw, { re: 0.3, im: 0 }), plain[i])).toBeLessThan(-280));
});

test('kept draws come back once, and only for the same plan and count', () => {
  const plan = Symbol();
  const firstOf = (own, count, mayRecur = true) => [...unitNoise(own, samples, count, mayRecur)][0];
  const first = firstOf(plan, 5);
  expect(firstOf(plan, 5)).toBe(first);
  expect(firstOf(plan, 5)).not.toBe(first);
  expect(firstOf(plan, 4)).not.toEqual(first);
  expect(firstOf(plan, 5)).not.toBe(firstOf(Symbol(), 5));
  expect(firstOf(plan, 5, false)).not.toBe(firstOf(plan, 5));
});
