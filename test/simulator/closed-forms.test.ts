import { expect, test } from 'vitest';
import { antennaFigures } from '../../harness/reflector/antenna-figures.js';
import { antennaOf } from '../../model/presets.js';
import { integrate } from '../../numerics/special-functions/gauss-legendre.js';
import { mean, sum } from '../../numerics/statistics/moments.js';
import { nodesForDetail } from '../../simulator/quadrature.js';
import { dishOf, fieldOf, frequencyGHz, raster, smallScenario, WAVELENGTH } from '../dishes.js';
import { besselJ, errorDb } from '../support.js';

const k = (2 * Math.PI) / WAVELENGTH;
const cut = { grid: { type: 'cuts', phiDeg: [20], points: 81, halfWidthDeg: 3 } };
const solid = (diameterM, focalLengthM, changes) => ({
  version: 1,
  antenna: { diameterM, focalLengthM },
  frequencyGHz,
  ...changes,
});

test('at large f/D the beam is the Airy pattern, with its gain, width and sidelobe', () => {
  const scenario = solid(1, 100, { measurement: cut });
  const { samples, co } = fieldOf(scenario);
  const level = (i) => Math.hypot(co.re[i], co.im[i]) / Math.hypot(co.re[40], co.im[40]);
  samples.u.forEach((u, i) => {
    const x = (k * Math.hypot(u, samples.v[i])) / 2 || 1e-9;
    expect(level(i)).toBeNear(Math.abs((2 * besselJ(1, x)) / x), 5e-4);
  });
  const figures = antennaFigures(dishOf(scenario));
  expect(figures.spillOverEfficiency / (1.5 / (16 * 100 ** 2))).toBeNear(1, 5e-4);
  expect(figures.apertureEfficiency / figures.spillOverEfficiency).toBeNear(1, 5e-4);
  expect(figures.beamwidthDeg.map((width) => (width * Math.PI) / 180 / WAVELENGTH)).toEqual([
    expect.toBeNear(1.029, 0.005),
    expect.toBeNear(1.029, 0.005),
  ]);
  expect(figures.firstSidelobeDb).toBeNear(-17.57, 0.05);
});

test("a cosine feed has Silver's aperture efficiency and spill-over", () => {
  const rim = 2 * Math.atan(1 / (4 * 0.4));
  const figures = antennaFigures(dishOf(solid(2, 0.8, { feed: { type: 'cosine', exponent: 1 } })));
  expect(figures.apertureEfficiency).toBeNear(
    (24 * (Math.sin(rim / 2) ** 2 + Math.log(Math.cos(rim / 2))) ** 2) / Math.tan(rim / 2) ** 2,
    5e-5,
  );
  expect(figures.spillOverEfficiency).toBeNear(1 - Math.cos(rim) ** 3, 5e-7);
});

test("a rough surface loses what Ruze's law says", () => {
  const deformations = [{ type: 'roughness', rmsMm: 0.5, correlationM: 0.1 }];
  const draws = [0, 1, 2].map((draw) => antennaFigures(dishOf(solid(2, 20, { deformations }), draw)));
  const ruze = 10 * Math.log10(Math.E) * (2 * k * 0.5e-3) ** 2;
  expect(mean(draws.map(({ surfaceLossDb }) => surfaceLossDb)) / ruze).toBeNear(1, 0.079);
  for (const { surfaceLossDb, ruzeLossDb } of draws) expect(surfaceLossDb / ruzeLossDb).toBeNear(1, 0.025);
});

test('a feed moved sideways turns the beam the other way, by the beam deviation factor', () => {
  const [focalLength, shift] = [0.7, 0.004];
  const { beamOffsetArcsec } = antennaFigures(
    dishOf(solid(2, focalLength, { feed: { type: 'cosine', exponent: 1, offsetM: [0, shift, 0] } })),
  );
  // Ruze (1965): the illumination-weighted mean of 1/(1 + (ρ/2f)²).
  const stretch = (rho) => 1 + (rho / (2 * focalLength)) ** 2;
  const weight = (rho) => ((2 / stretch(rho) - 1) / stretch(rho)) * rho ** 3;
  const factor = integrate((rho) => weight(rho) / stretch(rho), 0, 1, 20) / integrate(weight, 0, 1, 20);
  expect(beamOffsetArcsec[0]).toBe(0);
  expect(beamOffsetArcsec[1] / 206265 / ((-factor * shift) / focalLength)).toBeNear(1, 0.005);
});

test('the field tends to the far field as 1/r', () => {
  const feed = { type: 'gaussian', taperDb: -8, taperAngleDeg: 67, directRadiation: true };
  const at = (rangeM) =>
    fieldOf(smallScenario({ feed }, { rangeM, pivotZM: 1, grid: raster(4, 9) }), { toleranceDb: -140 }).co;
  expect(errorDb(at(1e6), at()) - errorDb(at(1e8), at())).toBeNear(40, 0.5);
  expect(errorDb(at(1e15), at())).toBeLessThan(-135);
});

test('moving the pivot changes only the phase of the far field', () => {
  const [vertex, raised] = [0, 1.3].map((pivotZM) => fieldOf(smallScenario({}, { ...cut, pivotZM })));
  const lag = vertex.samples.u.map((u, i) => -k * 1.3 * Math.sqrt(1 - u * u - vertex.samples.v[i] ** 2));
  const re = lag.map((phase, i) => vertex.co.re[i] * Math.cos(phase) - vertex.co.im[i] * Math.sin(phase));
  const im = lag.map((phase, i) => vertex.co.re[i] * Math.sin(phase) + vertex.co.im[i] * Math.cos(phase));
  expect(errorDb(raised.co, { re, im })).toBeLessThan(-100);
});

test.each([
  [1, 0.5],
  [3, 0.5],
  [4, 0.5],
  [2, 0],
])('%i struts and a blockage of %f m leave exactly their area lit', (count, blockageRadiusM) => {
  const half = 0.15;
  const rings = [
    { innerM: 0, outerM: 1.2, panels: 7, offsetDeg: 3 },
    { innerM: 1.2, outerM: 2, panels: 40 },
  ];
  const struts = { count, widthM: 2 * half, angleDeg: 10 };
  const strip = (radius) =>
    radius ? half * Math.sqrt(radius ** 2 - half ** 2) + radius ** 2 * Math.asin(half / radius) : 0;
  const lit = Math.PI * (4 - blockageRadiusM ** 2) - count * (strip(2) - strip(blockageRadiusM));
  for (const layout of [{ rings }, {}]) {
    const antenna = antennaOf({ diameterM: 4, focalLengthM: 1.5, blockageRadiusM, struts, ...layout });
    expect(sum(nodesForDetail(antenna, 1, 1e-9).area) / lit).toBeNear(1, blockageRadiusM ? 5e-10 : 5e-6);
  }
});
