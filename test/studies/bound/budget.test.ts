import fc from 'fast-check';
import { expect, test } from 'vitest';
import { budgetOf, chooseSnr } from '../../../studies/bound/budget.js';
import { search } from '../../search.js';

const noiseAndFloor = (at60Db, floor) => (snrDb) => Math.hypot(at60Db * 10 ** ((60 - snrDb) / 20), floor);

test('each cause adds the root of what it adds in squares', () => {
  const lines = budgetOf([
    ['a', 3],
    ['b', 5],
    ['c', 13],
  ]);
  expect(lines.map(({ addsMm }) => addsMm)).toEqual([3, 4, 12]);
});

test('the SNR chosen meets the target, or comes within a tenth of a floor that lies above it', () => {
  const size = fc.double({ min: -3, max: 0, noNaN: true }).map((power) => 10 ** power);
  fc.assert(
    fc.property(size, size, size, (at60Db, floor, targetMm) => {
      const errorAt = noiseAndFloor(at60Db, floor);
      const { snrDb, meetsTarget, floorMm } = chooseSnr(errorAt, { targetMm });
      expect(meetsTarget).toBe(errorAt(120) < targetMm);
      expect(errorAt(snrDb) / (meetsTarget ? targetMm : 1.1 * floorMm)).toBeNear(1, 0.01);
    }),
    search(1000),
  );
});
