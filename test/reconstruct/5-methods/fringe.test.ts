import { expect, test } from 'vitest';
import { fringeTest } from '../../../reconstruct/5-methods/imaging/fringe.js';
import { frequencyGHz, raster } from '../../dishes.js';
import { recover } from '../support.js';

/** A bump far narrower than the resolution, whose sidelobes reach every edge of the dish. */
function pointBump(antenna, [xM, yM], points) {
  return {
    version: 1,
    antenna,
    frequencyGHz,
    feed: { type: 'gaussian', taperDb: -9, taperAngleDeg: 65 },
    deformations: [{ type: 'bump', xM, yM, heightMm: 0.1, widthM: 0.062 }],
    measurement: { grid: raster(antenna.diameterM, points) },
  };
}

const solid = { diameterM: 4.94, focalLengthM: 1.633 };
const withStruts = { ...solid, blockageRadiusM: 0.3, struts: { count: 4, widthM: 0.42, angleDeg: 20 } };

test.each([
  ['at the rim', { method: 'svd', radialCells: 80 }, solid, 20],
  ['at the rim', { method: 'svd', radialCells: 300 }, solid, 20],
  ['at a hole or a strut', { method: 'svd', radialCells: 80 }, withStruts, 20],
  ['at a hole or a strut', { method: 'fft', points: 216 }, withStruts, 20],
])('no ghost %s outdoes a bump on the fine map of %o', async (_, spec, antenna, points) => {
  const { surface, metrics } = await recover(pointBump(antenna, [-0.477, -0.976], points), spec);
  const { xM, yM, dzMm } = surface;
  const peak = dzMm.reduce((best, dz, i) => (Math.abs(dz) > Math.abs(dzMm[best]) ? i : best), 0);
  expect(Math.hypot(xM[peak] + 0.477, yM[peak] + 0.976)).toBeLessThan(metrics.resolutionM / 4);
  expect(dzMm[peak]).toBeGreaterThan(0.003);
  expect(metrics.fringePoints).toBeGreaterThan(0);
  expect(metrics.fringePoints / dzMm.length).toBeLessThan(0.15);
});

test('a fringe is dark beside its neighbours, and a zone that dims slowly is none', () => {
  const x = Float64Array.from({ length: 400 }, (_, i) => i / 4);
  const points = { x, y: x.map(() => 0), area: x.map(() => 1 / 16), panel: new Int32Array(400) };
  const gains = x.map((at, i) => Math.exp(-at / 30) * (i === 40 || i === 399 ? 0.3 : 1));
  const isFringe = fringeTest(points, gains, 1);
  expect([...x.keys()].filter(isFringe)).toEqual([40, 399]);
});
