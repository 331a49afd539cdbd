import { expect, test } from 'vitest';
import { raster, smallAntenna, smallScenario, tiledAntenna } from '../dishes.js';
import { allNear, describeWithOutsideData, outsideData } from '../support.js';
import { workspace } from './support.js';

function run(scenario, files = {}) {
  const here = workspace({ 'dish.json': scenario, ...files });
  const { status, stdout, stderr } = here.run('run', 'dish.json', '--out', 'out', '--json');
  expect(status, stderr).toBe(0);
  return { here, results: JSON.parse(stdout).results };
}

/** The settings of a dish whose deformations the reconstruction is not told. */
function settings(scenario, flags, files = {}) {
  const here = workspace({ 'dish.json': scenario, 'blind.json': { ...scenario, deformations: undefined }, ...files });
  expect(here.run('simulate', 'dish.json', '--out', 'field.csv').stderr).not.toContain('Error');
  const { status, stderr } = here.run(
    'reconstruct',
    'field.csv',
    '--scenario=blind.json',
    '--fit=none',
    '--out=out',
    ...flags.split(' '),
  );
  expect(status, stderr).toBe(0);
  return here;
}

test.each(['svd', 'fft', 'backus-gilbert', 'panel-fit', 'sparse'])('%s names the polygon that was raised', (method) => {
  const scenario = smallScenario({
    antenna: tiledAntenna,
    deformations: [{ type: 'panel', name: 'B4', pistonMm: 0.1 }],
  });
  const rows = settings(scenario, `--method=${method}`).rows('out/panels.csv');
  const found = (row) => row.dz_mm - (row.bias_mm ?? 0);
  expect(rows.map(found)).toEqual(
    allNear(
      rows.map(({ name }) => (name === 'B4' ? 0.1 : 0)),
      0.012,
    ),
  );
  expect(rows.filter(({ name }) => name === 'B4')).toHaveLength(1);
});

test('five screws take out a twist and a bulge, in turns of the sign that the owner uses', () => {
  const antenna = {
    ...tiledAntenna,
    screws: { middle: true, bending: 'bulge' },
    corrections: { unit: 'turns', pitchMm: 0.5, positive: 'lower' },
  };
  const deformations = [
    { type: 'panel', name: 'B3', bulgeMm: 0.1 },
    { type: 'panel', name: 'C1', twistMm: 0.1 },
  ];
  const rows = settings(smallScenario({ antenna, deformations }), '--method=panel-fit --unknowns=bulge').rows(
    'out/screws.csv',
  );
  const raises = (panel) => rows.filter(({ name }) => name === panel).map(({ raise_mm }) => raise_mm);
  expect(raises('B3')).toEqual(allNear([0, 0, 0, 0, -0.1], 0.015));
  expect(raises('C1').map(Math.abs)).toEqual(allNear([0.1, 0.1, 0.1, 0.1, 0], 0.015));
  expect(raises('C1')[0] * raises('C1')[1]).toBeLessThan(0);
  const alongNormal = ({ raise_mm, rho_m }) => raise_mm * Math.cos(Math.atan(rho_m / 3));
  expect(rows.map(({ adjust_turns }) => adjust_turns)).toEqual(
    allNear(
      rows.map((row) => -alongNormal(row) / 0.5),
      1e-5,
    ),
  );
});

test("the owner's actuators are found by their places, and written in the owner's order", () => {
  const files = { 'actuators.csv': 'name,x_m,y_m\nnorth,0,2\ninner,0.575,0.996\neast,2,0\n' };
  const scenario = smallScenario({
    antenna: { ...smallAntenna, actuators: { file: 'actuators.csv' } },
    deformations: [{ type: 'actuator', name: 'inner', strokeMm: 0.2 }],
  });
  const rows = settings(scenario, '--method=panel-fit --unknowns=actuators', files).rows('out/actuators.csv');
  expect(rows.map(({ name }) => name)).toEqual(['north', 'inner', 'east']);
  expect(rows.map(({ raise_mm }) => raise_mm)).toEqual(allNear([0, -0.2, 0], 1e-3));
});

test('random actuators are recovered, and run writes the screws', () => {
  const { here, results } = run(
    smallScenario({
      name: 'active',
      deformations: [{ type: 'randomActuators', rmsMm: 0.1, seed: 4 }],
      reconstruct: [{ method: 'panel-fit', unknowns: 'actuators' }],
    }),
  );
  expect(results[0].metrics.panelErrorRmsMm).toBeLessThan(1e-3);
  const raises = here.rows('out/active/panel-fit/screws.csv').map(({ raise_mm }) => raise_mm);
  expect(Math.hypot(...raises) / Math.sqrt(raises.length)).toBeNear(0.09, 0.04);
});

test('a map may have holes off the dish, or be our own FITS file, but must cover the dish', () => {
  const bump = smallScenario(
    { deformations: [{ type: 'zernike', n: 3, m: 1, amplitudeMm: 0.1 }] },
    { grid: raster(4, 49) },
  );
  const here = settings(bump, '--method=fft');
  const grid = (shift) =>
    Array.from({ length: 441 }, (_, i) => [(i % 21) / 5 - 2, Math.floor(i / 21) / 5 - 2])
      .map(([x, y]) => `${x + shift},${y + shift},${Math.hypot(x, y) > 2 ? 'NaN' : 0.1 * x * y}\n`)
      .join('');
  here.write('holes.csv', `x_m,y_m,dz_mm\n${grid(0)}`);
  here.write('corner.csv', `x_m,y_m,dz_mm\n${grid(2)}`);
  const simulate = (deformations) => {
    here.write('map.json', { ...bump, deformations });
    return here.run('simulate', 'map.json', '--out=map.npz', '--json');
  };
  const lossOf = (deformations) => JSON.parse(simulate(deformations).stdout).figures.surfaceLossDb;
  expect(lossOf([{ type: 'map', file: 'out/surface.fits' }]) / lossOf(bump.deformations)).toBeNear(1, 0.1);
  expect(lossOf([{ type: 'map', file: 'holes.csv' }])).toBeGreaterThan(0.01);
  expect(simulate([{ type: 'map', file: 'corner.csv' }]).stderr).toMatch(/span x = 0 to 4 m.*uncovered/);
});

describeWithOutsideData("the ngVLA prototype's drawing", () => {
  test('goes from its file to its screws', () => {
    const { here, results } = run({
      version: 1,
      name: 'ngvla',
      antenna: { diameterM: 18, focalLengthM: 12, panels: { file: outsideData('layouts/ngvla-prototype.csv') } },
      frequencyGHz: 29.9792458,
      deformations: [{ type: 'randomPanels', rmsMm: 0.1 }],
      measurement: { grid: raster(22, 49), noise: { snrDb: 65 } },
      reconstruct: [{ method: 'panel-fit' }],
    });
    expect(results[0].metrics.errorOverBound).toBeNear(1, 0.3);
    expect(new Set(here.rows('out/ngvla/panel-fit/screws.csv').map(({ name }) => name)).size).toBe(76);
  });
});
