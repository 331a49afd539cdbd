import { expect, test } from 'vitest';
import { integrate } from '../../numerics/special-functions/gauss-legendre.js';
import { feedOf } from '../../simulator/feeds/index.js';
import { fieldOf, raster, smallScenario } from '../dishes.js';
import { errorDb } from '../support.js';

const rows = (last, row) =>
  Array.from({ length: last / 2 + 1 }, (_, i) => ({ thetaDeg: 2 * i, ...row(Math.cos((i * Math.PI) / 90)) }));
const FEEDS = {
  dipole: { type: 'dipole' },
  gaussian: { type: 'gaussian', taperDb: -12, taperAngleDeg: 50 },
  cosine: { type: 'cosine', exponent: 3 },
  table: { type: 'table', pattern: rows(180, (cos) => ({ eDb: 7 + 20 * cos, ePhaseDeg: 40 * cos, hDb: 12 * cos })) },
};
const cases = Object.keys(FEEDS).flatMap((name) => [
  [name, 'x'],
  [name, 'y'],
]);

function far(pattern, theta, phi) {
  const field = new Float64Array(6);
  pattern(Math.sin(theta) * Math.cos(phi), Math.sin(theta) * Math.sin(phi), -Math.cos(theta), 0, field);
  return field;
}

test.each(cases)('the %s feed along %s radiates 4π W, real and positive on its axis', (name, polarization) => {
  const { electric } = feedOf({ ...FEEDS[name], polarization });
  const ring = (theta) =>
    Math.sin(theta) * integrate((phi) => Math.hypot(...far(electric, theta, phi)) ** 2, 0, 2 * Math.PI, 24);
  expect((integrate(ring, 0, Math.PI / 2, 40) + integrate(ring, Math.PI / 2, Math.PI, 40)) / (4 * Math.PI)).toBeNear(
    1,
    5e-6,
  );
  const axis = far(electric, 0, 0);
  expect(axis[polarization === 'x' ? 0 : 2] / Math.hypot(...axis)).toBeNear(1, 5e-13);
});

test.each(cases)("the %s feed along %s obeys Faraday's law", (name, polarization) => {
  const { electric, magnetic } = feedOf({ ...FEEDS[name], polarization });
  // With k = 1. A point source is a solution only far away; the others are everywhere.
  const [distance, tolerance] = ['dipole', 'gaussian'].includes(name) ? [6, 5e-7] : [1e5, 5e-4];
  const at = (pattern, point) => {
    const [r, field] = [Math.hypot(...point), new Float64Array(6)];
    pattern(...point.map((part) => part / r), 1 / r, field);
    const [cos, sin] = [(distance * Math.cos(r)) / r, (-distance * Math.sin(r)) / r];
    return field.map((_, i) => (i % 2 ? field[i - 1] * sin + field[i] * cos : field[i] * cos - field[i + 1] * sin));
  };
  const point = [0.36, 0.48, -0.8].map((part) => part * distance);
  const slope = (axis, part) =>
    [1, -1].reduce(
      (total, sign) => total + (sign * at(electric, point.with(axis, point[axis] + sign * 1e-4))[part]) / 2e-4,
      0,
    );
  const h = at(magnetic, point);
  for (const [axis, next, last] of [
    [0, 1, 2],
    [1, 2, 0],
    [2, 0, 1],
  ]) {
    const curl = [0, 1].map((part) => slope(next, 2 * last + part) - slope(last, 2 * next + part));
    expect(curl).toEqual([expect.toBeNear(h[2 * axis + 1], tolerance), expect.toBeNear(-h[2 * axis], tolerance)]);
  }
});

test('the Gaussian feed has its taper at its taper angle', () => {
  const { electric } = feedOf(FEEDS.gaussian);
  expect(20 * Math.log10(Math.hypot(...far(electric, (50 * Math.PI) / 180, 1)) / far(electric, 0, 0)[0])).toBeNear(
    -12,
    5e-11,
  );
});

test("a table of the dipole's two planes lights the dish as the dipole does", () => {
  const pattern = rows(180, (cos) => ({
    eDb: 20 * Math.log10(Math.abs(cos) + 1e-15),
    ePhaseDeg: cos < 0 ? 180 : 0,
    hDb: 0,
    hPhaseDeg: 0,
  }));
  const [table, dipole] = [{ type: 'table', pattern }, { type: 'dipole' }].map(
    (feed) => fieldOf(smallScenario({ feed: { ...feed, polarization: 'y' } }, { grid: raster(4, 9) })).co,
  );
  // The dipole's near field differs by 1/kr, which is −60 dB.
  expect(errorDb(table, dipole)).toBeLessThan(-58);
});
