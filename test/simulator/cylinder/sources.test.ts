import { expect, test } from 'vitest';
import { DEGREE } from '../../../model/units.js';
import { farFieldOf } from '../../../simulator/cylinder/dipoles.js';
import { dipolesOf } from '../../../simulator/cylinder/sources.js';

const k = 2 * Math.PI;
const array = (changes) =>
  dipolesOf({ type: 'array', centerM: [0, 0, 0], columns: 5, rows: 3, spacingM: 0.5, ...changes }, k);

function toward(dipoles, phiDeg, elevationDeg = 0) {
  const [phi, up] = [phiDeg * DEGREE, elevationDeg * DEGREE];
  return farFieldOf(dipoles, k, [Math.cos(up) * Math.cos(phi), Math.cos(up) * Math.sin(phi), Math.sin(up)], 0);
}
const size = ({ re, im }) => Math.hypot(...re, ...im);

test.each([
  ['vertical', 15],
  ['horizontal', 0],
])('a %s Huygens array adds in front and cancels behind', (polarization, ez) => {
  const dipoles = array({ facingDeg: 70, polarization });
  expect(size(toward(dipoles, 70))).toBeNear(15, 5e-11);
  expect(toward(dipoles, 70).re[2]).toBeNear(ez, 5e-11);
  expect(size(toward(dipoles, 250))).toBeNear(0, 5e-11);
});

test('steering turns the beam toward rising φ and z', () => {
  const dipoles = array({ facingDeg: 70, steerDeg: [25, 10], element: 'electric' });
  expect(size(toward(dipoles, 95, 10))).toBeNear(15 * Math.cos(10 * DEGREE), 5e-11);
});

test('the taper reaches its level at the outermost elements', () => {
  const strengths = array({ rows: 1, taperDb: -20, element: 'magnetic' }).map(({ strength }) => strength.re);
  expect([strengths[0], strengths[2], strengths[4]]).toEqual([0.1, 1, 0.1]);
});

test('a failed element is missing, counted from the bottom left as seen from in front', () => {
  const places = (changes) => array({ element: 'electric', ...changes }).map(({ position }) => position.join());
  const left = places({ failed: [{ column: 1, row: 2 }] });
  expect(places({}).filter((place) => !left.includes(place))).toEqual(['0,-1,0']);
  expect(() => array({ failed: [{ column: 2, row: 4 }] })).toThrow(/row 4, but the array has 5 columns and 3 rows/);
});
