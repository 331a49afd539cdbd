import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { panelsOf, runScenario, scoreMap, trueMap } from '../../../library/index.js';
import { between, raster, smallScenario } from '../../dishes.js';
import { rms } from '../../reconstruct/support.js';
import { search } from '../../search.js';

const grid = raster(4, 21);
const paneled = smallScenario({ reconstruct: [] }, { grid });
const bump = { type: 'bump', xM: 0.8, yM: 0.6, heightMm: 0.5, widthM: 0.8 };
const solid = { ...paneled, antenna: { diameterM: 4, focalLengthM: 1.5 }, deformations: [bump] };
const panels = await panelsOf(paneled);
const areaOf = (some) => some.reduce((total, { areaM2 }) => total + areaM2, 0);
const raised = panels.find(({ ring, panel }) => ring === 2 && panel === 2);
const share = raised.areaM2 / areaOf(panels);

const pointsOf = (rows) => ({ xM: rows.map(([x]) => x), yM: rows.map(([, y]) => y) });
const square = (count) =>
  Array.from({ length: count ** 2 }, (_, i) =>
    [i % count, Math.floor(i / count)].map((at) => (4 * (at + 0.5)) / count - 2),
  );
const polar = (rings, spokes) =>
  Array.from({ length: rings * spokes }, (_, i) =>
    [Math.cos, Math.sin].map(
      (part) => ((2 * (Math.floor(i / spokes) + 0.5)) / rings) * part((2 * Math.PI * (i + 0.5)) / spokes),
    ),
  );
const spiral = (count) =>
  Array.from({ length: count }, (_, i) =>
    [Math.cos, Math.sin].map((part) => 2 * Math.sqrt((i + 0.5) / count) * part(2.39996 * i)),
  );

/** The metrics of the true surface at some points, after `spoil`. */
async function metricsOn(scenario, rows, spoil = (dz) => dz) {
  const { xM, yM, dzMm } = (await trueMap(scenario, { points: pointsOf(rows) })).surface;
  return (await scoreMap(scenario, { xM, yM, dzMm: dzMm.map((dz, i) => spoil(dz, xM[i], yM[i])) })).metrics;
}

test('a map covers the part of the dish where its points lie, however they are laid out', async () => {
  const anyLayout = fc.oneof(
    fc.integer({ min: 24, max: 80 }).map(square),
    fc.tuple(fc.integer({ min: 12, max: 30 }), fc.integer({ min: 90, max: 200 })).map((counts) => polar(...counts)),
    fc.integer({ min: 600, max: 4000 }).map(spiral),
  );
  await fc.assert(
    fc.asyncProperty(
      anyLayout,
      between(0.2, 1),
      between(0, 1),
      fc.constantFrom(paneled, solid),
      async (rows, part, start, scenario) => {
        const sector = rows.filter(([x, y]) => (Math.atan2(y, x) / (2 * Math.PI) + 1 + start) % 1 <= part);
        // Along each of the two cuts, a point reaches out by up to a resolution cell.
        const { mappedShare } = await metricsOn(scenario, sector);
        expect(mappedShare).toBeGreaterThan(part - 0.04);
        expect(mappedShare).toBeLessThan(part + 0.09);
      },
    ),
    search(20),
  );
});

test('crowded points count for no more than their area', async () => {
  const crowd = spiral(3000).map(([x, y]) => [x / 8 - 1, y / 8]);
  const wrongOnTheRight = (dz, x) => dz + (x > 0 ? 0.1 : 0);
  for (const rows of [
    [...square(40), ...crowd],
    [...square(40), ...square(40).filter(([x]) => x < 0)],
  ])
    expect((await metricsOn(solid, rows, wrongOnTheRight)).mapErrorRmsMm).toBeNear(0.1 * Math.SQRT1_2, 0.001);
});

test('what is left out counts as a map of zeros would', async () => {
  // The mean square of a Gaussian of that width at half height, over the dish.
  const whole = bump.heightMm * Math.sqrt(bump.widthM ** 2 / (8 * Math.LN2) / 4);
  const onePoint = await metricsOn(solid, [[-1.4, -1]]);
  expect(onePoint.mapErrorRmsMm).toBeNear(whole, 0.02 * whole);
  expect(onePoint.mappedShare).toBeLessThan(0.03);
  const holed = square(60).filter(([x, y]) => Math.hypot(x - bump.xM, y - bump.yM) > 1);
  expect((await metricsOn(solid, holed)).mapErrorRmsMm).toBeGreaterThan(0.95 * whole);
});

describe('a map of one point to a panel', () => {
  const centres = (some) => some.map(({ xM, yM }) => [xM, yM]);

  test('covers its panels', async () => {
    expect(await metricsOn(paneled, centres(panels))).toMatchObject({
      mappedShare: expect.toBeNear(1, 0.005),
      mapErrorRmsMm: 0,
      testMeanMm: expect.toBeNear(0.1, 1e-12),
    });
  });

  test('is held to the whole of each panel, and not to its centre alone', async () => {
    const tilted = { ...paneled, deformations: [{ type: 'panel', ring: 2, panel: 2, radialTiltMrad: 1 }] };
    const { dzMm } = (await trueMap(tilted)).surface;
    expect((await metricsOn(tilted, centres(panels))).mapErrorRmsMm / rms(dzMm)).toBeNear(1, 0.01);
  });

  test('is charged for a displaced panel that it leaves out', async () => {
    const metrics = await metricsOn(paneled, centres(panels.filter((panel) => panel !== raised)));
    expect(metrics).toMatchObject({
      panelErrorRmsMm: expect.toBeNear(0.1 * Math.sqrt(share), 1e-6),
      mapErrorRmsMm: expect.toBeNear(0.1 * Math.sqrt(share), 5e-4),
      worstPanelErrorMm: expect.toBeNear(0.1, 1e-9),
      mappedShare: expect.toBeNear(1 - share, 0.005),
    });
    expect(metrics.testMeanMm).toBeUndefined();
  });

  test('reads 0 on the one of two displaced panels that it leaves out', async () => {
    const two = { ...paneled, deformations: [2, 7].map((panel) => ({ ...paneled.deformations[0], panel })) };
    expect((await metricsOn(two, centres(panels.filter((panel) => panel !== raised)))).testMeanMm).toBeNear(
      0.05,
      0.001,
    );
  });

  test('gains nothing from sound panels that it leaves out', async () => {
    expect((await metricsOn(paneled, centres([raised]), (dz) => dz + 0.02)).panelErrorRmsMm).toBeNear(0.02, 1e-9);
  });
});

test('a solver that maps under half of the dish fails, unless the scenario allows that', async () => {
  const solver = () => ({ xM: [-1.4], yM: [-1], dzMm: [0] });
  const perfect = { ...solid, deformations: [], expect: [{ metric: 'rmsUMm', max: 0.01 }] };
  expect((await runScenario(perfect, { solver })).results[0].failure).toMatch(
    /the map covers only [\d.]+ % of the reflector/,
  );
  expect((await runScenario({ ...perfect, expect: [{ metric: 'mappedShare', min: 0.001 }] }, { solver })).passed).toBe(
    true,
  );
});

test('a method that is told to leave a displaced panel out says that its errors do not cover it', async () => {
  const { results } = await runScenario({ ...paneled, reconstruct: [{ method: 'fft', mask: { outerM: 1.1 } }] });
  expect(results[0].warnings).toContainEqual(
    expect.stringMatching(/told to leave out displaced panels: ring 2 panel 2/),
  );
});
