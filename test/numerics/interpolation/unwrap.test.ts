import { expect, test } from 'vitest';
import { wrapAngle } from '../../../numerics/basics/angles.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { unwrapPhase } from '../../../numerics/interpolation/unwrap.js';

const SIDE = 30;
const phaseOf = (at) => tabulate(SIDE * SIDE, (i) => at((i % SIDE) - 14.5, Math.floor(i / SIDE) - 14.5));

function gridLinks(keep = () => true) {
  const pairs = [...Array(SIDE * SIDE).keys()]
    .flatMap((i) => [i % SIDE < SIDE - 1 && [i, i + 1], i + SIDE < SIDE * SIDE && [i, i + SIDE]])
    .filter((pair) => pair && keep(pair));
  return {
    from: Int32Array.from(pairs, ([a]) => a),
    to: Int32Array.from(pairs, ([, b]) => b),
    weight: tabulate(pairs.length, (i) => 1 + (i % 7)),
  };
}

const smooth = phaseOf((x, y) => 0.04 * x * x + 0.03 * x * y - 0.5 * y);
const wrongPoints = (phase) =>
  phase.filter((value, i) => Math.abs(value - phase[0] - smooth[i] + smooth[0]) > 1e-9).length;

test('a smooth phase of many turns comes back exactly', () => {
  const { phase, cuts, regions } = unwrapPhase(smooth.map(wrapAngle), gridLinks());
  expect([wrongPoints(phase), cuts.length, regions]).toEqual([0, 0, 1]);
});

test('a few spoilt points are reported, and spoil no others', () => {
  const spoilt = smooth.map((value, i) => wrapAngle(i % 97 === 50 ? value + 3 : value));
  const { phase, cuts } = unwrapPhase(spoilt, gridLinks());
  expect(wrongPoints(phase)).toBe(9);
  expect(cuts.length).toBeGreaterThan(0);
});

test('a vortex cannot be unwrapped, and separate regions are counted', () => {
  expect(
    unwrapPhase(
      phaseOf((x, y) => Math.atan2(y, x)),
      gridLinks(),
    ).cuts.length,
  ).toBeGreaterThanOrEqual(SIDE / 2);
  expect(
    unwrapPhase(
      smooth.map(wrapAngle),
      gridLinks(([a, b]) => a < 300 === b < 300),
    ).regions,
  ).toBe(2);
});
