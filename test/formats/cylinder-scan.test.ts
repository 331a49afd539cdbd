import { expect, test } from 'vitest';
import { readCylinderScan, writeCylinderScan } from '../../formats/cylinder-scan.js';
import { DEGREE } from '../../model/units.js';

const HEADER = 'rho_m,phi_deg,z_m,ez_re,ez_im,ephi_re,ephi_im';
const QUARTERS = [0, 90, 180, 270];

/** Each sample's E_z tells its ring and its azimuth. */
const rowsOf = (azimuths = QUARTERS, heights = [-0.1, 0, 0.3]) =>
  heights.flatMap((z, ring) => azimuths.map((phi) => `0.5,${phi},${z},${ring},${(phi + 360) % 360},7,-1`));
const read = (rows, header = HEADER, options = {}) =>
  readCylinderScan(Buffer.from([header, ...rows].join('\n')), { slack: 1e-4, ...options });

test('rows in any order give the same scan, and writing it gives them back', () => {
  const { scan, warnings } = read(rowsOf().reverse());
  expect(scan.grid).toMatchObject({ radius: 0.5, azimuths: 4, firstAzimuth: 0, components: ['z', 'phi'] });
  expect(writeCylinderScan(scan)).toBe([HEADER, ...rowsOf(), ''].join('\n'));
  expect(warnings).toEqual([]);
});

test('0° and 360° count once', () => {
  expect(read(rowsOf([...QUARTERS, 360])).scan).toEqual(read(rowsOf()).scan);
});

test('a turn may start anywhere, and its angles may be rounded', () => {
  const azimuths = Array.from({ length: 7 }, (_, i) => +(-170 + (360 * i) / 7).toFixed(1));
  const { grid, values } = read(rowsOf(azimuths)).scan;
  expect(grid.azimuths).toBe(7);
  expect(grid.firstAzimuth / DEGREE).toBeNear(-170, 0.05);
  expect(values.im[0]).toBe(190);
});

test('other units are converted, and one polarisation will do', () => {
  const { grid } = read(rowsOf(), 'rho (mm),phi (deg),z (cm),ez_re,ez_im,power,flag').scan;
  expect(grid).toMatchObject({ radius: 0.0005, components: ['z'] });
  expect(grid.heights[2]).toBeNear(0.003, 5e-13);
});

test('a ring with a lost sample is left out, with a warning', () => {
  const { scan, warnings } = read(rowsOf().with(5, '0.5,90,0,NaN,,7,-1'));
  expect([...scan.grid.heights]).toEqual([-0.1, 0.3]);
  expect([...scan.values.re.subarray(0, 8)]).toEqual([0, 0, 0, 0, 2, 2, 2, 2]);
  expect(warnings[0]).toMatch(/1 of 3 rings .* z = 0 m/);
});

test.each([
  ['half a turn', rowsOf([0, 45, 90, 135]), /covers only 4 of the 8 steps of 45°/],
  ['uneven azimuths', rowsOf([0, 90, 190, 270]), /line 4: φ = 190° is off the even steps/],
  ['a repeated point', [...rowsOf(), rowsOf()[1]], /lines 3 and 14 are at the same point/],
  ['two radii', rowsOf().with(2, '0.6,180,-0.1,1,1,1,1'), /line 4: ρ = 0.6 m is off the cylinder/],
  ['a missing height', rowsOf().with(2, '0.5,180,,1,1,1,1'), /line 4: z_m has no value/],
  ['a helix', QUARTERS.map((phi) => `0.5,${phi},${phi},1,1,1,1`), /no ring has three azimuths/],
])('%s is refused, with the cause', (_, rows, message) => {
  expect(() => read(rows)).toThrow(message);
});

test('a component that is asked for or half given must be there', () => {
  expect(() => read(rowsOf(), HEADER, { components: ['rho'] })).toThrow(/no values for erho_re/);
  expect(() => read(rowsOf(), HEADER.replace('ephi_im', 'other'))).toThrow(/no values for ephi_im/);
});
