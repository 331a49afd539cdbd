import { expect, test } from 'vitest';
import { findActuator, listActuators } from '../../model/actuators.js';
import { samplesOf } from '../../model/grids.js';
import { normalFactor, pathFactor } from '../../model/optics/paraboloid.js';
import { listPanels, panelAt, panelCount, panelIndex } from '../../model/panels.js';
import { antennaOf } from '../../model/presets.js';
import { isShadowed } from '../../model/shadows.js';
import { DEGREE } from '../../model/units.js';

const noto = antennaOf('noto');

test('the presets have their published panel counts', () => {
  expect(['noto', 'vla', 'alma'].map((name) => panelCount(antennaOf(name)))).toEqual([240, 172, 264]);
});

test("ring 5 panel 7 of Noto is the papers' test panel", () => {
  const index = panelIndex(noto, 5, 7);
  const { inner, outer, start, end } = listPanels(noto)[index];
  expect([inner, outer, start / DEGREE, end / DEGREE]).toEqual([
    11.53,
    13.8,
    expect.toBeNear(45, 0.005),
    expect.toBeNear(52.5, 0.005),
  ]);
  expect(panelAt(noto, 12 * Math.cos(48 * DEGREE), 12 * Math.sin(48 * DEGREE))).toBe(index);
  expect([panelAt(noto, 1, 0), panelAt(noto, 0, -16.1), panelAt(noto, 2, -1e-3)]).toEqual([-1, -1, 23]);
});

test('the path and normal factors are 1 + cos α and cos(α/2)', () => {
  const alpha = 2 * Math.atan(13 / (2 * 10.24));
  expect([pathFactor(noto, 5, -12), normalFactor(noto, 5, -12)]).toEqual([
    expect.toBeNear(1 + Math.cos(alpha), 5e-13),
    expect.toBeNear(Math.cos(alpha / 2), 5e-13),
  ]);
});

test('a strut shadows only its own side of the axis', () => {
  const antenna = antennaOf({ preset: 'noto', struts: { count: 1, widthM: 0.4, angleDeg: 90 } });
  expect(
    [
      [0.19, 9],
      [0.21, 9],
      [0, -9],
    ].map(([x, y]) => isShadowed(antenna, x, y)),
  ).toEqual([true, false, false]);
});

test('an actuator moves the corners that meet at it', () => {
  expect(listActuators(noto)).toHaveLength(2 * 24 + 5 * 48);
  const shared = [
    [1, 1],
    [3, 1],
    [3, 2],
    [5, 7],
    [7, 48],
  ].map(([edge, actuator]) => findActuator(noto, { edge, actuator }).corners.length);
  expect(shared).toEqual([2, 4, 2, 4, 2]);
  expect(findActuator(noto, { edge: 5, actuator: 7 })).toMatchObject({
    rho: 11.53,
    phi: expect.toBeNear(45 * DEGREE, 0.005),
  });
});

test("an azimuth–elevation raster keeps each sample's true angle from the source", () => {
  const { u, v } = samplesOf({ grid: { type: 'azel', points: 3, halfWidthDeg: 5, elevationDeg: 60 } });
  const [source, pointed, azimuth] = [60, 55, 10].map((degrees) => degrees * DEGREE);
  const cos = Math.sin(source) * Math.sin(pointed) + Math.cos(source) * Math.cos(pointed) * Math.cos(azimuth);
  expect(Math.hypot(u[8], v[8])).toBeNear(Math.sqrt(1 - cos * cos), 5e-13);
  expect(Math.min(u[8], v[8])).toBeGreaterThan(0);
});

test('a range profile is interpolated in θ', () => {
  const { range } = samplesOf({
    grid: { type: 'cuts', phiDeg: [30], points: 5, halfWidthDeg: 2 },
    rangeProfile: [
      [0, 500],
      [4, 900],
    ],
  });
  expect([...range]).toEqual([700, 600, 500, 600, 700].map((r) => expect.toBeNear(r, 5e-10)));
});
