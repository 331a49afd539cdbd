import { describe, expect, test } from 'vitest';
import { antennaFigures } from '../../../harness/reflector/antenna-figures.js';
import { peakOf } from '../../../numerics/basics/complex.js';
import { dishOf, fieldOf, raster, WAVELENGTH } from '../../dishes.js';
import { errorDb } from '../../support.js';
import { CASSEGRAIN, dual, GREGORIAN, optics, RIM_DEG } from './cases.js';

const DEGREE = Math.PI / 180;
const onAxis = (scenario) => {
  const { re, im } = fieldOf({ ...scenario, measurement: { grid: { type: 'points', points: [[0, 0]] } } }).co;
  return { size: Math.hypot(re[0], im[0]), phase: Math.atan2(im[0], re[0]) };
};
const dbOver = (a, b) => 20 * Math.log10(a / b);
const wrapped = (angle) => Math.atan2(Math.sin(angle), Math.cos(angle));

describe.each([
  ['Cassegrain', CASSEGRAIN, 0],
  ['Gregorian', GREGORIAN, Math.PI],
])('a %s', (_, conic, turnAtFocus) => {
  const equivalent = optics({ focalLengthM: 5 * 1.2 }, RIM_DEG);
  const byRays = dual({ ...conic, optics: 'rays' });

  test('has the gain and the spill-over of its equivalent paraboloid, less its diffraction', () => {
    const { size } = onAxis(equivalent);
    expect(dbOver(onAxis(byRays).size, size)).toBeNear(0, 0.01);
    expect(dbOver(onAxis(dual(conic)).size, size)).toBeNear(-0.2, 0.15);
    expect(antennaFigures(dishOf(byRays)).spillOverDb).toBeNear(antennaFigures(dishOf(equivalent)).spillOverDb, 0.01);
  });

  test.each(['x', 'y'])(
    'has the phase of its path, and of any focus on the way, polarised along %s',
    (polarization) => {
      // A point source, since a Gaussian beam has a phase of its own nearby.
      const withFeed = (scenario) => ({
        ...scenario,
        feed: { type: 'cosine', exponent: scenario.antenna.subreflector ? 40 : 1.5, polarization },
      });
      // By way of the conic the path is longer by 2a, and the one more mirror reverses E.
      const longer = (2 * Math.PI * (conic.interfocalM / conic.eccentricity)) / WAVELENGTH;
      const expected = onAxis(withFeed(optics({}, 64))).phase - longer + Math.PI + turnAtFocus;
      const [traced, physical] = [byRays, dual(conic)].map((scenario) =>
        wrapped(onAxis(withFeed(scenario)).phase - expected),
      );
      // Diffraction adds a few degrees.
      expect([traced, physical]).toEqual([expect.toBeNear(0, 0.002), expect.toBeNear(0, 0.1)]);
    },
  );

  test("moves its beam by Ruze's law when the subreflector tilts", () => {
    const tilt = 0.2 * DEGREE;
    // The beam deviation factor of a paraboloid, from its illumination: ⟨ρ²/(1 + (ρ/2f)²)⟩/⟨ρ²⟩.
    const factor = (focalLength) => {
      const radii = Array.from({ length: 200 }, (_, i) => 0.3 + (1.2 * (i + 0.5)) / 200);
      const total = (part) =>
        radii.reduce((sum, rho) => sum + part(rho) * rho ** 3 * 10 ** ((-11 / 20) * (rho / 1.5) ** 2), 0);
      return total((rho) => 1 / (1 + (rho / (2 * focalLength)) ** 2)) / total(() => 1);
    };
    const fromVertexToFocus = (conic.interfocalM / 2) * (1 - 1 / conic.eccentricity);
    const expected = (tilt * fromVertexToFocus * (factor(1.2) + factor(6))) / 1.2 / (DEGREE / 3600);
    const [u, v] = antennaFigures(dishOf(dual({ ...conic, tiltDeg: [0, 0.2] }))).beamOffsetArcsec;
    expect([u / expected, v]).toEqual([expect.toBeNear(-1, 0.02), expect.toBeNear(0, 1)]);
  });

  test('gives nearly the same beam by rays, though shifted, tilted and bent', () => {
    const deformations = [
      { type: 'subreflectorShift', offsetMm: [2, -1, 1] },
      { type: 'subreflectorTilt', tiltDeg: [0.2, -0.1] },
      { type: 'subreflectorZernike', n: 3, m: -3, amplitudeMm: 0.8 },
    ];
    const [physical, rays] = [conic, { ...conic, optics: 'rays' }].map(
      (one) => fieldOf(dual(one, { deformations })).co,
    );
    expect(errorDb(rays, physical)).toBeLessThan(-26);
    expect(errorDb(fieldOf(byRays).co, physical)).toBeGreaterThan(-10);
  });

  test('shows a bend of the subreflector as the same bend of the dish, upright or inverted', () => {
    const bent = (type, amplitudeMm) => fieldOf({ ...byRays, deformations: [{ type, n: 3, m: 3, amplitudeMm }] }).co;
    // Raising the subreflector lengthens the path that raising the dish shortens, and an odd term changes sign when inverted.
    const sign = turnAtFocus ? 1 : -1;
    const fromSubreflector = bent('subreflectorZernike', 0.5);
    expect(errorDb(fromSubreflector, bent('zernike', sign * 0.5))).toBeLessThan(
      errorDb(fromSubreflector, bent('zernike', 0)) - 20,
    );
  });
});

test("an offset Gregorian has no cross-polar field to speak of under Mizugutch's condition", () => {
  const [eccentricity, offsetM, focalLengthM] = [0.5, 1.8, 1.5];
  const crossDb = (axisTiltDeg) => {
    const subreflector = { eccentricity, interfocalM: 0.6, axisTiltDeg, optics: 'rays' };
    // tan(α/2) = M·tan(β/2), with β the tilt of the conic's axis, and α the feed's from that axis, the other way.
    const tiltDeg = axisTiltDeg - (2 * Math.atan(3 * Math.tan((axisTiltDeg * DEGREE) / 2))) / DEGREE;
    const scenario = optics({ offsetM, focalLengthM, subreflector }, 20, {}, { grid: raster(3, 21, 0.3) });
    return [tiltDeg, tiltDeg - 15].map((own) => {
      const { co, cross } = fieldOf(
        { ...scenario, feed: { type: 'cosine', exponent: 20, tiltDeg: own } },
        { crossPolar: true },
      );
      return dbOver(peakOf(cross), peakOf(co));
    });
  };
  const [met, missed] = crossDb(9);
  expect(met).toBeLessThan(-55);
  expect(missed).toBeGreaterThan(met + 12);
});
