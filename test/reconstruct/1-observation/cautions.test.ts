import { expect, test } from 'vitest';
import { runScenario } from '../../../library/index.js';
import { raster, smallAntenna, smallScenario, WAVELENGTH } from '../../dishes.js';
import { meanOf, recover } from '../support.js';

const raised = (pistonMm) => ({ deformations: [{ type: 'panel', ring: 2, panel: 2, pistonMm }] });
const warningsOf = async (scenario, method = 'fft') =>
  (await runScenario({ ...scenario, reconstruct: [{ method }] })).results[0].warnings;

test.each([
  ['rings that stop short', { antenna: { ...smallAntenna, diameterM: 9 } }, {}, /a 4 m dish, though diameterM is 9/],
  ['a dark rim', { feed: { type: 'gaussian', taperDb: -10, taperAngleDeg: 25 } }, {}, /rim over 35 dB.*67.4°/],
  ['a narrow window', {}, { grid: raster(4, 5) }, /resolves only 1.25 m.* half width of 0.869°/],
  ['a wrapped step', raised(4), {}, /half a turn from the truth at ring 2 panel 2, where a turn .* 6.38 mm/],
])('%s is warned of', async (_, changes, measurement, message) => {
  expect(await warningsOf(smallScenario(changes, measurement))).toContainEqual(expect.stringMatching(message));
});

test('a sound scenario, and a smooth surface of several turns, draw no warning', async () => {
  expect(await warningsOf(smallScenario())).toEqual([]);
  const deformations = [{ type: 'zernike', n: 3, m: 3, amplitudeMm: 6 }];
  expect(await warningsOf(smallScenario({ deformations }))).toEqual([]);
});

test('without the truth, a step near half a turn is doubted and a smaller one is not', async () => {
  const { warnings } = await recover(smallScenario(raised(4)), 'panel-fit');
  expect(warnings).toContainEqual(expect.stringMatching(/near half a turn at ring 2 panel 2,/));
  expect((await recover(smallScenario(raised(1.2)), 'panel-fit')).warnings).toEqual([]);
});

test('a fit without noise says when its model does not hold', async () => {
  const deformations = [{ type: 'panel', ring: 2, panel: 2, cornersMm: [0, 0, 1, 1] }];
  expect(await warningsOf(smallScenario({ deformations }), 'panel-fit')).toEqual([
    expect.stringMatching(/leaves -\d\d dB of the field unexplained/),
  ]);
});

test.each(['svd', 'fft'])('%s leaves out the part of the dish whose rays miss the window', async (method) => {
  // From 40 m, the window's half width of 0.032 holds the rays out to 1.28 m along each axis.
  const { warnings, surface, metrics } = await recover(smallScenario({}, { rangeM: 40 }), method);
  expect(warnings).toEqual([expect.stringMatching(/rays from \d+ % of the dish pass outside.*panel-fit.*reaches 2.8/)]);
  const reach = surface.xM.reduce((most, x, i) => Math.max(most, Math.abs(x), Math.abs(surface.yM[i])), 0);
  expect(reach).toBeGreaterThan(1.28);
  expect(reach).toBeLessThan(1.28 + Math.sqrt(40 * WAVELENGTH) / 3);
  expect(metrics.outsideWindowPoints).toBeGreaterThan(100);
});

test('a feed moved to focus on the transmitter brings the rays in, whether it is known or fitted', async () => {
  const [offsetM, measurement] = [[0, 0, 0.075], { rangeM: 40 }];
  const { feed, deformations } = smallScenario();
  const known = await recover(smallScenario({ feed: { ...feed, offsetM } }, measurement), 'fft');
  const shifted = [...deformations, { type: 'feedShift', offsetMm: [0, 0, 75] }];
  const fitted = await recover(smallScenario({ deformations: shifted }, measurement), 'fft', { fit: 'phase,focus' });
  for (const found of [known, fitted]) {
    expect(found.warnings).toEqual([]);
    expect(meanOf(found, 2, 2)).toBeGreaterThan(0.075);
  }
});

test.each([
  [{ ...raster(4, 21), centerDeg: [1.5, 0] }, /misses the beam: use panel-fit/],
  [raster(4, 21, 0.8 / 60), /under one beamwidth of 0.143°.*check the unit of the angles/],
])('the window %j is refused', async (grid, message) => {
  await expect(recover(smallScenario({}, { grid }), 'svd')).rejects.toThrow(message);
});
