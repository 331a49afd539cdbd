import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simulate } from '../../../library/fields.js';
import { prepareInversion } from '../../../library/inversion.js';
import { anyDish } from '../../../library/testing.js';
import { gridOf } from '../../../studies/check/any-grid.js';
import { anyBetween, wavelengthMmOf } from '../../../studies/check/arbitraries.js';
import { LONG } from '../../search.js';
import { MAP_METHODS, observerOf, recover } from '../support.js';
import { holds } from './support.js';

/** The dish under a square window of so many resolution cells across. A near transmitter is moved out to stay within it. */
function withWindow(dish, cells, changes) {
  const beamwidth = wavelengthMmOf(dish) / 1000 / dish.antenna.diameterM;
  const { rangeM, pivotZM } = dish.measurement;
  const grid = gridOf({ sampling: 'uv', cells, beamwidth, fineness: 0.8 });
  return { ...dish, measurement: { grid, pivotZM, rangeM: rangeM && 2 * rangeM }, ...changes };
}

const anyPlace = fc.record({ radius: anyBetween(0.2, 0.32), angle: anyBetween(0, 6.2, 62) });

/**
 * The centre and the diameter of a map's main lobe at half height. `cell` is the area of each point. On the dim rim a
 * sidelobe can reach that height too, so only what lies within `reach` of the highest point counts.
 */
function peakOf({ xM, yM, dzMm, areaM2 }, reach, cell) {
  const top = dzMm.reduce((a, b) => Math.max(a, b));
  const highest = dzMm.indexOf(top);
  const above = [...dzMm.keys()].filter(
    (i) => dzMm[i] > top / 2 && Math.hypot(xM[i] - xM[highest], yM[i] - yM[highest]) < reach,
  );
  const total = (valueAt) => above.reduce((sum, i) => sum + (cell ?? areaM2[i]) * valueAt(i), 0);
  const [x, y] = [xM, yM].map((axis) => total((i) => axis[i] * (dzMm[i] - top / 2)) / total((i) => dzMm[i] - top / 2));
  return { x, y, width: 2 * Math.sqrt(total(() => 1) / Math.PI) };
}

async function expectFinerFromWider(dish, { radius, angle }) {
  const { diameterM, focalLengthM } = dish.antenna;
  const [xM, yM] = [Math.cos(angle), Math.sin(angle)].map((part) => part * radius * diameterM);
  const bump = { type: 'bump', xM, yM, heightMm: 0.01 * wavelengthMmOf(dish), widthM: diameterM / 70 };
  const figures = [];
  for (const cells of [12.8, 25.6]) {
    const scenario = withWindow(dish, cells, { antenna: { diameterM, focalLengthM }, deformations: [bump] });
    const field = await simulate(scenario);
    // Some five points to a resolution cell measure the width well. Backus–Gilbert maps only the neighbourhood.
    const step = diameterM / cells / 5;
    const pointsM = Array.from({ length: 121 }, (_, i) => [
      xM + step * ((i % 11) - 5),
      yM + step * (Math.floor(i / 11) - 5),
    ]);
    const options = {
      svd: { radialCells: 2.5 * cells },
      fft: { points: Math.round(6.25 * cells) },
      'backus-gilbert': { pointsM },
    };
    for (const method of MAP_METHODS) {
      const { surface, metrics } = (await prepareInversion(observerOf(scenario, method), field, options[method]))(
        field,
      );
      const { x, y, width } = peakOf(surface, 10 * step, method === 'backus-gilbert' ? step ** 2 : undefined);
      expect(Math.hypot(x - xM, y - yM), method).toBeLessThan(metrics.resolutionM / 4);
      figures.push({ width, resolution: metrics.resolutionM });
    }
  }
  MAP_METHODS.forEach((method, i) => {
    const [narrow, wide] = [figures[i], figures[i + MAP_METHODS.length]];
    expect(narrow.resolution / wide.resolution, method).toBeNear(2, 0.25);
    expect(narrow.width / wide.width, method).toBeNear(2, 0.39);
  });
}

test(
  'each map resolves finer from a wider window, by its own account and by a point-like bump',
  () => holds(anyDish({ claims: ['range'] }), anyPlace, expectFinerFromWider),
  LONG,
);

test('so it does where a sidelobe on the rim is half as high as the bump', () =>
  expectFinerFromWider(
    {
      version: 1,
      antenna: { diameterM: 4, focalLengthM: 1.6 },
      frequencyGHz: 29.98,
      feed: { type: 'gaussian', taperDb: -9, taperAngleDeg: 64.01 },
      measurement: {},
    },
    { radius: 0.2, angle: 4.3 },
  ));

test(
  'each fit knows a panel better from a wider window',
  () =>
    holds(anyDish({ claims: ['range'] }), async (dish) => {
      const pistonMm = 0.02 * wavelengthMmOf(dish);
      const deformations = [{ type: 'panel', ring: dish.antenna.rings.length, panel: 2, pistonMm }];
      for (const method of ['panel-fit', 'sparse']) {
        const found = [];
        for (const cells of [10, 20]) {
          const scenario = withWindow(dish, cells, { deformations });
          scenario.measurement.noise = { snrDb: 75 };
          const { panels } = await recover(scenario, method, { errorBars: true });
          found.push(panels.find(({ ring, panel }) => ring === deformations[0].ring && panel === 2));
        }
        expect(found[1].dzMm, method).toBeNear(pistonMm, 0.099 * pistonMm);
        expect(found[1].sigmaMm, method).toBeLessThan(found[0].sigmaMm);
      }
    }),
  LONG,
);
