import { expect, test } from 'vitest';
import { setupOf } from '../../harness/reflector/setup.js';
import { simulate } from '../../library/index.js';
import { sourcePoints } from '../../model/power-maps.js';
import { fieldOf, WAVELENGTH } from '../dishes.js';
import { powerScenario } from '../reconstruct/power/cases.js';
import { rms } from '../reconstruct/support.js';
import { allNear, besselJ } from '../support.js';

const COUNT = 29 * 29;
const mapsOf = async (scenario) => {
  const { power } = await simulate(scenario);
  return [0, 1, 2].map((m) => power.subarray(m * COUNT, (m + 1) * COUNT));
};

test('a map is the power of the field with the feed moved away from the dish', async () => {
  const scenario = powerScenario();
  const { re, im } = fieldOf({ ...scenario, feed: { ...scenario.feed, offsetM: [0, 0, 0.012] } }).co;
  expect([...(await mapsOf(scenario))[2]]).toEqual(
    allNear(
      re.map((part, i) => part * part + im[i] * im[i]),
      1e-6,
    ),
  );
});

test.each([0.1, 1, 2.9])('a disc of %d λ/D dims each fringe as its closed form says', (beams) => {
  const diameter = (beams * WAVELENGTH) / 2;
  const { u, v, weights } = sourcePoints(setupOf(powerScenario()), diameter);
  for (const [x, y] of [
    [2, 0],
    [-1.2, 1.6],
    [0.3, 0.4],
  ]) {
    const phase = (Math.PI * diameter * Math.hypot(x, y)) / WAVELENGTH;
    const total = weights.reduce(
      (sum, weight, i) => sum + weight * Math.cos((2 * Math.PI * (u[i] * x + v[i] * y)) / WAVELENGTH),
      0,
    );
    expect(total).toBeNear((2 * besselJ(1, phase)) / phase, 3e-5);
  }
});

test('noise on the power is of one size in every map, and independent between them', async () => {
  const [clean, noisy] = await Promise.all(
    [{}, { noise: { peakOverNoise: 100 } }].map((power) => mapsOf(powerScenario({}, power))),
  );
  const noises = noisy.map((map, m) => map.map((value, i) => (100 * (value - clean[m][i])) / Math.max(...clean[1])));
  expect(noises.map(rms)).toEqual(allNear([1, 1, 1], 0.08));
  expect(rms(noises[0].map((value, i) => value - noises[2][i]))).toBeNear(Math.SQRT2, 0.1);
});

test('noise on the field adds its power to every map, and a variance of twice that times the signal', async () => {
  const [clean, noisy] = await Promise.all(
    [undefined, { snrDb: 30 }].map((noise) => mapsOf(powerScenario({}, {}, { noise }))),
  );
  const level = Math.max(...clean[1]) / 1000;
  const scaled = noisy.map((map, m) =>
    map.map((value, i) => (value - clean[m][i] - level) / Math.sqrt(level * (level + 2 * clean[m][i]))),
  );
  expect(scaled.map(rms)).toEqual(allNear([1, 1, 1], 0.12));
});

test("each map's gain, baseline and pointing are its own", async () => {
  const step = Math.sin((powerScenario().measurement.grid.halfWidthDeg * Math.PI) / 180) / 14;
  const errors = [{ gainDb: 10, baseline: 0.5 }, { pointingArcsec: [0, (step * 648000) / Math.PI] }, {}];
  const [clean, faulty] = await Promise.all([{}, { errors }].map((power) => mapsOf(powerScenario({}, power))));
  const peak = Math.max(...clean[0]);
  expect([...faulty[0]]).toEqual(
    allNear(
      clean[0].map((value) => 10 * value + 5 * peak),
      1e-9 * peak,
    ),
  );
  expect([...faulty[1].subarray(29)]).toEqual(allNear(clean[1].subarray(0, -29), 1e-3 * peak));
  expect(faulty[2]).toEqual(clean[2]);
});
