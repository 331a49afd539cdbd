// Single samples of GRASP's output, so that something of it is checked where the outside data are absent.
import { expect, test } from 'vitest';
import { fieldOf } from '../../dishes.js';

const gaussian = (polarization, taperDb, taperAngleDeg, rest) => ({
  type: 'gaussian',
  polarization,
  taperDb,
  taperAngleDeg,
  ...rest,
});

/** The co-polar field along φ = 0, as [re, im] for each θ. */
function cutOf(scenario, thetasDeg) {
  const points = thetasDeg.map((theta) => [Math.sin((theta * Math.PI) / 180), 0]);
  const { re, im } = fieldOf({
    ...scenario,
    measurement: { ...scenario.measurement, grid: { type: 'points', points } },
  }).co;
  return thetasDeg.map((_, i) => [re[i], im[i]]);
}

const near = (pair, tolerance) => pair.map((part) => expect.toBeNear(part, tolerance));
const dbi = ([re, im]) => 20 * Math.log10(Math.hypot(re, im));

// GRASP-SE 10.3, from the runs published by N. Cardamone.
test('far out of focus, where the rim matters most, the field is that of GRASP', () => {
  const antenna = { diameterM: 0.6, focalLengthM: 1.2, edgeDiffraction: true };
  const feed = gaussian('y', -4, 64.0107669601508, { offsetM: [0, 0, -0.96], directRadiation: true });
  expect(cutOf({ antenna, feed, frequencyGHz: 20 }, [-7.1570178])).toEqual([near([-1.39614176, -2.025671494], 1e-4)]);
});

// These two are from the runs published by P. Grimes. Their files hold −F.
test('an offset dish has the far sidelobe of GRASP 10.0.1', () => {
  const antenna = { diameterM: 1, focalLengthM: 0.6, offsetM: 0.52, edgeDiffraction: true };
  const scenario = {
    antenna,
    feed: gaussian('x', -12, 39.40969575),
    frequencyGHz: 10,
    measurement: { pivotZM: 0.1126666645 },
  };
  expect(cutOf(scenario, [-7.1570178, 0])[0]).toEqual(near([-0.06726149482, 0.281971601], 2e-3));
});

test("the SMA's Cassegrain has the gain and the far sidelobe of TICRA Tools 21.0", () => {
  const subreflector = { eccentricity: 1.061861232, interfocalM: 4.99292666712, directRadiation: true };
  const antenna = { diameterM: 6, focalLengthM: 2.52, blockageRadiusM: 0.175, subreflector };
  const feed = gaussian('x', -11.553086381362911, 2, { directRadiation: true });
  const [peak, sidelobe] = cutOf({ antenna, feed, frequencyGHz: 230.6095830769231 }, [0, -0.2]);
  expect(dbi(peak)).toBeNear(82.1586, 0.001);
  // −85 dB of the peak.
  expect(sidelobe).toEqual(near([-23.25766015, 27.03100541], 0.72));
});
