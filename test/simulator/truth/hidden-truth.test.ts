import { describe, expect, it } from 'vitest';
import { loadScenario, simulate } from '../../../library/index.js';
import { dishPixels } from '../../../model/map-image.js';
import { panelAt } from '../../../model/panels.js';
import { apertureArea, isShadowed } from '../../../model/shadows.js';
import { difference } from '../../../numerics/basics/complex.js';
import { latticeNodes } from '../../../numerics/interpolation/lattice.js';
import { polarGrid } from '../../../reconstruct/1-observation/polar-grid.js';
import { truePanels } from '../../../scoring/reflector/truth.js';
import { shapeAt } from '../../../simulator/relief.js';
import { workspace } from '../../cli/support.js';
import { dishOf, fieldOf, raster, scoreAsGiven, smallAntenna, smallScenario } from '../../dishes.js';
import { errorDb } from '../../support.js';

const grid = raster(4, [7, 6]);
const missing = (ring, panel) => ({ type: 'missingPanel', ring, panel });
const scenarioWith = (deformations, changes = {}) => smallScenario({ deformations, ...changes }, { grid });
const plainField = (scenario) => fieldOf(scenario, { engine: 'direct' }).co;

describe('a missing panel', () => {
  it('takes its own field away: a whole ring of them leaves the dish without that ring', async () => {
    const ring = [1, 2, 3, 4, 5, 6].map((panel) => missing(1, panel));
    const outer = { ...smallAntenna, rings: smallAntenna.rings.slice(1) };
    expect(errorDb(await simulate(scenarioWith(ring)), plainField(scenarioWith([], { antenna: outer })))).toBeLessThan(
      -95,
    );
  });

  it('is the panel that a deformation of that name moves', () => {
    const moved = { type: 'panel', ring: 2, panel: 5, pistonMm: 1 };
    const change = (others) =>
      difference(plainField(scenarioWith([...others, moved])), plainField(scenarioWith(others)));
    expect(Math.max(...change([]).re.map(Math.abs))).toBeGreaterThan(10);
    expect(Math.max(...change([missing(2, 5)]).re.map(Math.abs))).toBeLessThan(0.01);
  });

  const antenna = { ...smallAntenna, rings: smallAntenna.rings.map((ring) => ({ ...ring, offsetDeg: -20 })) };
  const deformations = [missing(2, 1), missing(2, 1), missing(1, 4), { type: 'panel', ring: 1, panel: 2, pistonMm: 1 }];
  const dish = dishOf(scenarioWith(deformations, { antenna }));
  const whole = dishOf(scenarioWith([], { antenna })).antenna;

  it('is dark, and has no area', () => {
    const { x, y } = latticeNodes(dishPixels(whole, 50));
    expect(Array.from(x, (_, i) => isShadowed(dish.antenna, x[i], y[i]))).toEqual(
      Array.from(x, (_, i) => [3, 6].includes(panelAt(whole, x[i], y[i]))),
    );
    const area = Math.PI * ((5 / 6) * (1.15 ** 2 - 0.3 ** 2) + (11 / 12) * (2 ** 2 - 1.15 ** 2));
    expect(apertureArea(dish.antenna)).toBeNear(area, 1e-12);
  });

  it('has no true mean, and whatever a map shows there is not scored', () => {
    expect([...truePanels(dish).means.keys()].filter((p) => Number.isNaN(truePanels(dish).means[p]))).toEqual([3, 6]);
    const { points } = polarGrid(whole, 0.1);
    const dz = shapeAt(dish.reliefs, points).dz.map((height, i) => (points.panel[i] === 6 ? 5e-3 : height));
    const { testMeanMm, rmsUMm, worstOtherPanelMm, panelErrorRmsMm, mapErrorRmsMm } = scoreAsGiven(dish, {
      ...points,
      dz,
    });
    expect([testMeanMm, rmsUMm, worstOtherPanelMm, panelErrorRmsMm, mapErrorRmsMm]).toEqual(
      [1, 0, 0, 0, 0].map((value) => expect.toBeNear(value, 1e-12)),
    );
  });
});

describe('what is actual', () => {
  const tilt = { type: 'panel', ring: 2, panel: 2, radialTiltMrad: 1 };
  const struts = { count: 3, widthM: 0.1, angleDeg: 70 };
  const scaled = smallAntenna.rings.map((ring) => ({ ...ring, innerM: 0.9 * ring.innerM, outerM: 0.9 * ring.outerM }));

  it.each([
    [{ blockageRadiusM: 0.5, struts }, {}],
    [{ focalLengthM: 1.6 }, {}],
    [{ diameterM: 3.6 }, { rings: scaled }],
  ])('gives the field of an antenna declared with %j, wherever it is listed', async (changes, more) => {
    const declared = scenarioWith([tilt], { antenna: { ...smallAntenna, ...changes, ...more } });
    const found = await simulate(scenarioWith([tilt, { type: 'actualAntenna', ...changes }]));
    expect(errorDb(found, plainField(declared))).toBeLessThan(-95);
  });

  it('can be the lack of declared struts', async () => {
    const none = { type: 'actualAntenna', struts: { count: 0, widthM: 0 } };
    const found = await simulate(scenarioWith([none], { antenna: { ...smallAntenna, struts } }));
    expect(errorDb(found, plainField(scenarioWith([])))).toBeLessThan(-95);
  });

  it.each([undefined, 200])(
    'gives the field of another range and frequency, at the declared range %s',
    async (rangeM) => {
      const found = await simulate(smallScenario({}, { grid, rangeM, actual: { rangeM: 210, frequencyGHz: 31 } }));
      expect(errorDb(found, plainField(smallScenario({ frequencyGHz: 31 }, { grid, rangeM: 210 })))).toBeLessThan(-95);
      expect(found.rangeM?.[0]).toBe(rangeM);
    },
  );

  it('reaches neither a field file nor an outside solver, while the scan’s order and visits do', () => {
    const known = { grid: raster(4, 9), rangeM: 2000, boresight: { everyRows: 4 } };
    const hidden = {
      actual: { rangeM: 2100, frequencyGHz: 31 },
      spikes: { count: 1, levelDb: -60 },
      deadRows: { count: 1 },
    };
    const scenario = smallScenario(
      { deformations: [missing(1, 1), { type: 'actualAntenna', blockageRadiusM: 0.5 }], reconstruct: [] },
      { ...known, ...hidden, scan: { alternate: true, lagSteps: 0.1 } },
    );
    const copier = `const [field, scenario] = process.argv.slice(2), { copyFileSync } = require('node:fs');
      copyFileSync(field, 'given.csv'); copyFileSync(scenario, 'given.json');`;
    const { run, read, json, rows } = workspace({ 's.json': scenario, 'copier.cjs': copier });
    run('run', 's.json', '--solver', `"${process.execPath}" copier.cjs {field} {scenario} {out}`);
    expect(json('given.json')).toEqual({
      version: 1,
      antenna: smallAntenna,
      frequencyGHz: scenario.frequencyGHz,
      feed: expect.objectContaining(scenario.feed),
      measurement: { ...known, scan: { alternate: true }, pivotZM: 0 },
    });
    expect(run('simulate', 's.json', '--out', 'own.csv').status).toBe(0);
    expect(read('own.csv')).toBe(read('given.csv'));
    expect(read('own.csv')).toContain('frequency_ghz: 29.979245800');
    expect(rows('own.csv').at(-1)).toMatchObject({ u: 0, v: 0, range_m: 2000, time_s: 84, boresight: 1 });
  });
});

const rangeProfile = [
  [0, 100],
  [1, 200],
];
it.each([
  [scenarioWith([missing(3, 1)]), /deformations\[0\]: ring 3 does not exist/],
  [scenarioWith([missing(1, 1)], { antenna: { diameterM: 4, focalLengthM: 1.5 } }), /nothing would be left to reflect/],
  [scenarioWith([missing(1, 1), { type: 'actualAntenna' }]), /deformations\[1\]: expected at least one of/],
  [scenarioWith([{ type: 'actualAntenna', blockageRadiusM: 2 }]), /hides the whole dish/],
  [smallScenario({}, { actual: { rangeM: 1 } }), /measurement.actual.rangeM: .*inside the antenna/],
  [smallScenario({}, { actual: { rangeM: 150 }, rangeProfile }), /the declared range varies/],
  [smallScenario({}, { actual: { frequencyGHz: 0.03 } }), /measurement.actual.frequencyGHz: .*wavelengths across/],
])('refuses a truth that cannot be %#', async (scenario, message) => {
  await expect(loadScenario(scenario)).rejects.toThrow(message);
});
