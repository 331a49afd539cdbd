import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { anySmallScenario, between, raster, runs } from '../dishes.js';
import { inverter, MAP_METHODS, meanOf, METHODS, peakWidth, recover, rms } from './support.js';

const CASES = METHODS.flatMap((method) => [
  [method, 'in the far field', undefined],
  [method, 'at 200 m', 200],
]);

/** The part of a panel's displacement that each kind of method must return, and the most that it may put elsewhere. */
const limitsOf = (method) =>
  MAP_METHODS.includes(method) ? { least: 0.8, most: 1.05, leak: 0.06 } : { least: 0.995, most: 1.005, leak: 0.003 };

const anyFault = fc.record({
  ring: fc.constantFrom(1, 2),
  place: between(0, 0.999),
  size: between(0.02, 0.1),
  sign: fc.constantFrom(1, -1),
});

function faultOn({ antenna }, { ring, place, size, sign }) {
  return { type: 'panel', ring, panel: 1 + Math.floor(place * antenna.rings[ring - 1].panels), pistonMm: sign * size };
}

function expectFound({ panels }, { ring, panel, pistonMm }, { least, most, leak }) {
  const share = meanOf({ panels }, ring, panel) / pistonMm;
  expect(share).toBeGreaterThan(least);
  expect(share).toBeLessThan(most);
  const others = panels.filter((one) => one.ring !== ring || one.panel !== panel);
  expect(Math.max(...others.map(({ dzMm }) => Math.abs(dzMm / pistonMm)))).toBeLessThan(leak);
}

test.each(METHODS)('an answer of zeros fails the recovery test of %s', (method) => {
  const panels = [1, 2].map((panel) => ({ ring: 1, panel, dzMm: 0 }));
  expect(() => expectFound({ panels }, { ring: 1, panel: 1, pistonMm: 0.1 }, limitsOf(method))).toThrow();
});

describe.each(CASES)('%s %s', (method, where, rangeM) => {
  const anyDish = anySmallScenario.map((scenario) => ({
    ...scenario,
    measurement: { ...scenario.measurement, rangeM },
  }));
  const seed = CASES.findIndex(([name, place]) => name === method && place === where);
  const holds = (count, ...parts) => fc.assert(fc.asyncProperty(...parts), runs(count, seed));

  test('finds a panel with its place, sign and size, in proportion, and finds a perfect dish flat', () =>
    holds(3, anyDish, anyFault, async (scenario, choice) => {
      const invert = await inverter(scenario, method);
      const fault = faultOn(scenario, choice);
      const found = await invert({ deformations: [fault] });
      expectFound(found, fault, limitsOf(method));
      const halved = await invert({ deformations: [{ ...fault, pistonMm: fault.pistonMm / 2 }] });
      expect(meanOf(halved, fault.ring, fault.panel) / meanOf(found, fault.ring, fault.panel)).toBeNear(0.5, 0.005);
      const { dzMm } = (await invert()).surface;
      expect(dzMm.length).toBeGreaterThan(500);
      expect(Math.max(...dzMm.map(Math.abs))).toBeLessThan(1e-5);
    }));

  test('mirrors the map when the dish is mirrored', () =>
    holds(1, anyDish, anyFault, async (dish, choice) => {
      const rings = dish.antenna.rings.map((ring) => ({ ...ring, offsetDeg: 0 }));
      const scenario = { ...dish, antenna: { ...dish.antenna, rings } };
      const invert = await inverter(scenario, method);
      const fault = faultOn(scenario, choice);
      const { panels } = rings[fault.ring - 1];
      const { surface } = await invert({ deformations: [fault] });
      expect(Math.max(...surface.dzMm.map(Math.abs))).toBeGreaterThan(0.8 * choice.size);
      const key = (x, y) => `${Math.round(x * 1e5 + 0.123)},${Math.round(y * 1e5 + 0.123)}`;
      for (const [flipX, flipY, panel] of [
        [1, -1, panels + 1 - fault.panel],
        [-1, 1, 1 + ((1.5 * panels - fault.panel) % panels)],
      ]) {
        const image = (await invert({ deformations: [{ ...fault, panel }] })).surface;
        const heights = new Map(Array.from(image.dzMm, (dz, i) => [key(flipX * image.xM[i], flipY * image.yM[i]), dz]));
        expect(rms(surface.dzMm.map((dz, i) => dz - heights.get(key(surface.xM[i], surface.yM[i]))))).toBeLessThan(
          2e-3 * choice.size,
        );
      }
    }));

  test('has an RMS_U that grows tenfold for each 20 dB of noise', () =>
    holds(1, anyDish, anyFault, async (dish, choice) => {
      // sparse leaves undisplaced panels at exactly 0, so its noise shows only on a displaced one.
      const deformations = method === 'sparse' ? [{ ...faultOn(dish, choice), pistonMm: 0.1 }] : [];
      const spec = { method, ...(method === 'svd' && { filterPercent: 100 }) };
      const [loud, quiet, none] = await Promise.all(
        [45, 65, 300].map(async (snrDb) => {
          const measurement = { ...dish.measurement, noise: { snrDb: snrDb + (rangeM ? 0 : 15) } };
          const invert = await inverter({ ...dish, deformations, measurement }, spec);
          const maps = await Promise.all([0, 1, 2, 3, 4].map((draw) => invert({}, draw)));
          return maps.flatMap(({ surface }) => [...surface.dzMm]);
        }),
      );
      const errorOf = (map) => rms(map.map((dz, i) => dz - none[i]));
      expect(errorOf(loud) / errorOf(quiet)).toBeNear(10, 1.25);
    }));

  if (MAP_METHODS.includes(method))
    test('resolves finer from a wider window, by its own account and by a point-like bump', () =>
      holds(1, anyDish, between(0, 6.28), async (dish, angle) => {
        const { diameterM } = dish.antenna;
        const [xM, yM] = [Math.cos(angle), Math.sin(angle)].map((part) => 0.22 * diameterM * part);
        const deformations = [{ type: 'bump', xM, yM, heightMm: 0.1, widthM: diameterM / 80 }];
        const [narrow, wide] = await Promise.all(
          [20, 39].map(async (points) => {
            const antenna = { ...dish.antenna, rings: undefined };
            // A fine map measures the width well. Backus–Gilbert maps only the neighbourhood.
            const near = Array.from({ length: 9 }, (_, ring) =>
              Array.from({ length: 41 }, (_, i) => [ring - 4, i - 20]),
            ).flat();
            const pointsM = near.map(([out, round]) =>
              [Math.cos, Math.sin].map((part) => diameterM * (0.22 + out / 60) * part(angle + round / 40)),
            );
            const spec = {
              method,
              ...{ svd: { radialCells: 80 }, fft: { points: 216 }, 'backus-gilbert': { pointsM } }[method],
            };
            const measurement = { ...dish.measurement, grid: raster(diameterM, points) };
            const found = await recover({ ...dish, antenna, deformations, measurement }, spec);
            const { dzMm } = found.surface;
            const peak = Math.max(...dzMm);
            const width =
              method === 'backus-gilbert' ? Math.sqrt(dzMm.filter((dz) => dz > peak / 2).length) : peakWidth(found);
            expect(
              Math.hypot(found.surface.xM[dzMm.indexOf(peak)] - xM, found.surface.yM[dzMm.indexOf(peak)] - yM),
            ).toBeLessThan(found.metrics.resolutionM / 4);
            return { width, resolution: found.metrics.resolutionM };
          }),
        );
        expect(narrow.resolution / wide.resolution).toBeNear(2, 0.25);
        expect(narrow.width / wide.width).toBeNear(2, 0.39);
      }));
  else
    test('tells panels apart better from a wider window', () =>
      holds(1, anyDish, anyFault, async (dish, choice) => {
        const fault = { ...faultOn(dish, choice), pistonMm: 0.1 };
        const [narrow, wide] = await Promise.all(
          [7, 25].map(async (points) => {
            const measurement = {
              ...dish.measurement,
              grid: raster(dish.antenna.diameterM, points),
              noise: { snrDb: 70 },
            };
            const { panels } = await recover({ ...dish, deformations: [fault], measurement }, method, {
              errorBars: true,
            });
            return panels.find(({ ring, panel }) => ring === fault.ring && panel === fault.panel);
          }),
        );
        expect(wide.dzMm).toBeNear(0.1, 0.0099);
        expect(wide.sigmaMm).toBeLessThan(narrow.sigmaMm);
      }));
});
