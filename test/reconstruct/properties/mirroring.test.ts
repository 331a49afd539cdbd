import { expect, test } from 'vitest';
import { assertScenario } from '../../../library/checks.js';
import { anyScenario } from '../../../library/testing.js';
import { LONG } from '../../search.js';
import { inverter, MAP_METHODS, rms } from '../support.js';
import { FITS, holds, limitsFor, ourMethodsHold } from './support.js';

test(
  'every method gives mirrored panel means of a mirrored dish, on any sampling',
  () =>
    ourMethodsHold('mirroring', () => [
      ...limitsFor(MAP_METHODS, 'mirrorError', { max: 0.02 }),
      ...limitsFor(FITS, 'mirrorError', { max: 0.002 }),
    ]),
  LONG,
);

/** A dish that is its own mirror image in x and in y, so that one plan serves, and each point of a map has a twin. */
function symmetric({ antenna: { rings, struts, ...rest }, ...scenario }) {
  const even = rings.map((ring) => ({ ...ring, panels: ring.panels + (ring.panels % 2), offsetDeg: 0 }));
  return {
    ...scenario,
    antenna: { ...rest, rings: even, ...(struts && { struts: { ...struts, count: 4, angleDeg: 45 } }) },
  };
}

/** The RMS difference between the map and those of the two mirrored faults, as a part of the piston. */
async function mirrorGap(scenario, method) {
  const {
    antenna,
    deformations: [fault],
  } = scenario;
  const { panels } = antenna.rings[fault.ring - 1];
  const invert = await inverter(scenario, method);
  const { surface } = await invert();
  expect(Math.max(...surface.dzMm.map((dz) => dz / fault.pistonMm))).toBeGreaterThan(0.8);
  const key = (...place) => place.map((at) => Math.round((at * 1e5) / antenna.diameterM + 0.123)).join();
  const gaps = [];
  for (const [flipX, flipY, panel] of [
    [1, -1, panels + 1 - fault.panel],
    [-1, 1, 1 + ((1.5 * panels - fault.panel) % panels)],
  ]) {
    const image = (await invert({ deformations: [{ ...fault, panel }] })).surface;
    const heights = new Map(Array.from(image.dzMm, (dz, i) => [key(flipX * image.xM[i], flipY * image.yM[i]), dz]));
    gaps.push(rms(surface.dzMm.map((dz, i) => dz - heights.get(key(surface.xM[i], surface.yM[i])))));
  }
  return Math.max(...gaps) / Math.abs(fault.pistonMm);
}

test(
  'svd and fft mirror their maps point by point',
  () =>
    holds(anyScenario({ claims: ['range'], mostFaults: 1 }).map(symmetric), async (scenario) => {
      for (const method of ['svd', 'fft']) expect(await mirrorGap(scenario, method), method).toBeLessThan(2e-3);
    }),
  LONG,
);

test('fft treats alike the mirrored pixels that lie exactly on the rim', async () => {
  // The rim is 26 pixels from the axis, and so passes through the pixel at (10, 24).
  const scenario = {
    version: 1,
    antenna: { diameterM: 3.008, focalLengthM: 1.8048, rings: [{ innerM: 0.2, outerM: 1.504, panels: 8 }] },
    frequencyGHz: 29.9792458,
    deformations: [{ type: 'panel', ring: 1, panel: 6, pistonMm: -0.035 }],
    measurement: { grid: { type: 'uv', points: 33, halfWidthDeg: 2.4388546909498707 } },
  };
  expect(await mirrorGap(scenario, 'fft')).toBeLessThan(1e-4);
});

test("fft's pixels on a seam, which count for one of its two panels, are no fault of mirroring", () =>
  assertScenario({
    version: 1,
    antenna: { diameterM: 4, focalLengthM: 1.6, rings: [{ innerM: 0.16, outerM: 2, panels: 4 }] },
    frequencyGHz: 29.98,
    deformations: [{ type: 'panel', ring: 1, panel: 1, pistonMm: 0.3 }],
    measurement: { grid: { type: 'uv', points: 19, halfWidthDeg: 1.16 } },
    reconstruct: [{ method: 'fft' }],
    expect: [{ metric: 'mirrorError', max: 1e-4 }],
  }));
