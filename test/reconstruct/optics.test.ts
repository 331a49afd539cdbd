import { describe, expect, test } from 'vitest';
import { prepareInversion, runScenario, simulate } from '../../library/index.js';
import { CASSEGRAIN, dual, GREGORIAN, optics } from '../simulator/optics/cases.js';
import { allNear } from '../support.js';
import { observerOf } from './support.js';

const smooth = [
  { type: 'zernike', n: 3, m: -3, amplitudeMm: 0.2 },
  { type: 'bump', xM: 0.7, yM: 0.4, heightMm: 0.2, widthM: 0.8 },
];

test("a subreflector's diffraction is taken for surface only by a reference that lacks it", async () => {
  const scenario = dual(CASSEGRAIN, { deformations: smooth });
  const field = await simulate(scenario);
  const errorWith = async (subreflector, method) =>
    (await prepareInversion({ ...scenario, antenna: { ...scenario.antenna, subreflector } }, field, { method }))(field)
      .metrics.mapErrorRmsMm;
  for (const method of ['fft', 'svd']) expect(await errorWith(CASSEGRAIN, method)).toBeLessThan(0.02);
  expect(await errorWith({ ...CASSEGRAIN, optics: 'rays' }, 'fft')).toBeGreaterThan(0.06);
});

describe.each([
  ['Cassegrain', CASSEGRAIN, 'fft'],
  ['Gregorian', GREGORIAN, 'panel-fit'],
])('on a %s, %j and %s', (_, conic, method) => {
  const deformations = [
    { type: 'subreflectorShift', offsetMm: [2, -1, 1.5] },
    { type: 'subreflectorTilt', tiltDeg: [0.2, 0.3] },
    { type: 'panel', ring: 2, panel: 3, pistonMm: 0.1 },
  ];
  const scenario = dual({ ...conic, interfocalM: conic.interfocalM / 1.5 }, { deformations });
  const fitted = async (fit) => {
    const field = await simulate(scenario);
    return (await prepareInversion(observerOf(scenario, method), field, { fit }))(field);
  };

  test('find the shift and the tilt of the subreflector within 2 %', async () => {
    const { fit, warnings } = await fitted('phase,focus,lateral,tilt');
    expect(fit).toMatchObject({
      subreflectorShiftMm: allNear([2, -1, 1.5], 0.02),
      subreflectorTiltDeg: allNear([0.2, 0.3], 0.004),
    });
    expect(warnings.join()).not.toContain('cannot tell');
  });

  test('say that pointing, shift and tilt cannot all be told apart', async () => {
    const { fit, warnings } = await fitted('phase,pointing,focus,lateral,tilt');
    expect(warnings[0]).toMatch(/cannot tell tilt from a mix of pointing and lateral/);
    expect(fit).not.toHaveProperty('subreflectorTiltDeg');
  });
});

test.each(['svd', 'backus-gilbert'])('%s names the methods that take an offset dish', async (method) => {
  await expect(runScenario(optics({ offsetM: 1.8 }, 45, { reconstruct: [{ method }] }))).rejects.toThrow(
    /On an offset dish use fft, panel-fit or sparse/,
  );
});

test('tilt is refused without a subreflector', async () => {
  await expect(runScenario(optics({}, 64, { reconstruct: [{ method: 'fft', fit: 'tilt' }] }))).rejects.toThrow(
    /this antenna has none/,
  );
});
