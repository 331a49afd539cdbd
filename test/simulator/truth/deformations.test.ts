import { expect, test } from 'vitest';
import { panelAt } from '../../../model/panels.js';
import { linspace } from '../../../numerics/basics/arrays.js';
import { latticeNodes } from '../../../numerics/interpolation/lattice.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { shapeAt } from '../../../simulator/relief.js';
import { dishOf, fieldOf, raster, smallScenario } from '../../dishes.js';
import { errorDb } from '../../support.js';

function shapeOf(deformations, x, y, draw = 0) {
  const { antenna, reliefs } = dishOf(smallScenario({ deformations }), draw);
  return shapeAt(reliefs, { x, y, area: x, panel: Int32Array.from(x, (_, i) => panelAt(antenna, x[i], y[i])) });
}
const heightMm = (deformations, x, y) => 1000 * shapeOf(deformations, Float64Array.of(x), Float64Array.of(y)).dz[0];
const polar = (rho, degrees) => [rho * Math.cos((degrees * Math.PI) / 180), rho * Math.sin((degrees * Math.PI) / 180)];

const wavy = (x, y) => Math.sin(2 * x) * Math.cos(y + 1);
const mapPoints = [...linspace(-2, 2, 41)].flatMap((x) => [...linspace(-2, 2, 37)].map((y) => [x, y, wavy(x, y)]));
const EVERY_KIND = [
  {
    type: 'panel',
    ring: 2,
    panel: 2,
    pistonMm: 1,
    radialTiltMrad: 2,
    tangentialTiltMrad: -3,
    cornersMm: [1, -2, 3, 5],
  },
  { type: 'actuator', edge: 2, actuator: 2, strokeMm: 2 },
  { type: 'randomPanels', rmsMm: 1, tiltRmsMrad: 1 },
  { type: 'zernike', n: 4, m: -2, amplitudeMm: 1 },
  { type: 'gravity', elevationDeg: 10, zenithMm: 2, horizonMm: 3 },
  { type: 'bump', xM: 1, yM: 1.2, heightMm: 1, widthM: 0.5 },
  { type: 'roughness', rmsMm: 1, correlationM: 0.3 },
  { type: 'map', points: mapPoints },
];

test.each(EVERY_KIND.map((spec) => [spec.type, spec]))('the normal follows a %s', (_, spec) => {
  const [[x, y], h] = [polar(1.5, 40), 1e-6];
  const { dz, slopeX, slopeY } = shapeOf(
    [spec],
    Float64Array.of(x, x + h, x - h, x, x),
    Float64Array.of(y, y, y, y + h, y - h),
  );
  expect(Math.hypot(slopeX[0], slopeY[0])).toBeGreaterThan(1e-4);
  expect([slopeX[0], slopeY[0]]).toEqual([
    expect.toBeNear((dz[1] - dz[2]) / (2 * h), 5e-10),
    expect.toBeNear((dz[3] - dz[4]) / (2 * h), 5e-10),
  ]);
});

test('deformations add together', () => {
  const at = polar(1.5, 40);
  expect(heightMm(EVERY_KIND, ...at)).toBeNear(
    EVERY_KIND.reduce((total, spec) => total + heightMm([spec], ...at), 0),
    5e-13,
  );
});

test('corners, tilts and actuators move what the manual says', () => {
  const corners = [
    [1.1501, 30.001],
    [1.1501, 59.999],
    [1.9999, 59.999],
    [1.9999, 30.001],
  ].map((place) => polar(...place));
  const panel = (changes) =>
    corners.map((place) => heightMm([{ type: 'panel', ring: 2, panel: 2, ...changes }], ...place));
  expect(panel({ cornersMm: [1, 2, 3, 4] })).toEqual([1, 2, 3, 4].map((height) => expect.toBeNear(height, 0.005)));
  expect(panel({ radialTiltMrad: 1 }).map(Math.sign)).toEqual([-1, -1, 1, 1]);
  expect(panel({ tangentialTiltMrad: 1 })).toEqual(
    [-1.15, 1.15, 2, -2].map((rho) => expect.toBeNear(rho * Math.sin(Math.PI / 12), 5e-4)),
  );
  const actuator = [{ type: 'actuator', edge: 2, actuator: 3, strokeMm: 1 }];
  const around = [
    [1.1499, 59.999],
    [1.1499, 60.001],
    [1.1501, 59.999],
    [1.1501, 60.001],
    [1.9999, 60.001],
  ];
  expect(around.map((place) => heightMm(actuator, ...polar(...place)))).toEqual(
    [1, 1, 1, 1, 0].map((height) => expect.toBeNear(height, 0.005)),
  );
});

test('gravity vanishes at the rigging elevation, and has its stated size at the rim', () => {
  const gravity = (changes) => [{ type: 'gravity', zenithMm: 2, horizonMm: 3, ...changes }];
  expect(heightMm(gravity({ elevationDeg: 45 }), 1, 1)).toBeNear(0, 5e-13);
  expect(heightMm(gravity({ elevationDeg: 0, riggingElevationDeg: 90 }), 0, 1.99999)).toBeNear(2 + 3, 5e-4);
  expect(heightMm(gravity({ elevationDeg: 0, riggingElevationDeg: 90 }), 0, -1.99999)).toBeNear(2 - 3, 5e-4);
});

test('a bump has its height and width, and a map passes through its points', () => {
  expect([0, 0.25].map((offset) => heightMm([EVERY_KIND[5]], 1 + offset, 1.2))).toEqual([
    expect.toBeNear(1, 0.005),
    expect.toBeNear(0.5, 0.005),
  ]);
  for (const [x, y] of [
    [0.53, -1.21],
    [-1.9, 0.3],
  ])
    expect(heightMm([EVERY_KIND[7]], x, y)).toBeNear(wavy(x, y), 0.0015);
});

test('roughness has the variance and the correlation asked for', () => {
  const axis = { first: -1.2, step: 0.1, count: 25 };
  const { x, y } = latticeNodes({ x: axis, y: axis });
  const maps = [...Array(16).keys()].map(
    (draw) => shapeOf([{ type: 'roughness', rmsMm: 2, correlationM: 0.1 }], x, y, draw).dz,
  );
  const covariance = (lag) => mean(maps.map((dz) => mean(dz.subarray(lag).map((value, i) => value * dz[i])))) / 4e-6;
  expect([covariance(0), covariance(25)]).toEqual([expect.toBeNear(1, 0.05), expect.toBeNear(1 / Math.E, 0.05)]);
});

test('random panels have their RMS, and change with the seed and the draw alone', () => {
  const pistons = (seed, draw) => {
    const { reliefs } = dishOf(
      { version: 1, antenna: 'noto', frequencyGHz: 10, deformations: [{ type: 'randomPanels', rmsMm: 3, seed }] },
      draw,
    );
    const zeros = new Float64Array(240);
    return shapeAt(reliefs, { x: zeros, y: zeros, area: zeros, panel: Int32Array.from(zeros.keys()) }).dz;
  };
  expect(Math.sqrt(mean([0, 1, 2, 3].map((draw) => mean(pistons(1, draw).map((dz) => dz * dz))))) / 3e-3).toBeNear(
    1,
    0.05,
  );
  expect(pistons(1, 0)).toEqual(pistons(1, 0));
  expect(new Set([pistons(1, 0)[0], pistons(2, 0)[0], pistons(1, 1)[0]]).size).toBe(3);
});

test('a dish raised by five wavelengths, with its feed, radiates the same field from its new place', () => {
  const measurement = { grid: raster(4, 9), rangeM: 50 };
  const deformations = [
    { type: 'zernike', n: 0, m: 0, amplitudeMm: 52 },
    { type: 'feedShift', offsetMm: [0, 0, 52] },
  ];
  const raised = fieldOf(smallScenario({ deformations }, { ...measurement, pivotZM: 0.052 }));
  expect(errorDb(raised.co, fieldOf(smallScenario({ deformations: [] }, measurement)).co)).toBeLessThan(-100);
});
