import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { gridFigures } from '../../harness/inspect/grid.js';
import { samplingOf } from '../../harness/inspect/sampling.js';
import { samplesOf } from '../../model/grids.js';
import { randomStream } from '../../numerics/statistics/random.js';
import { chartsOf, saveScenario, smallDish } from '../report/support.js';
import { describeWithOutsideData, holodish, outsideData, temporaryFolder } from '../support.js';

/** A Gaussian beam of 20 dB at (u, v) = (0.004, −0.006), 50 dB over its noise, in steps of 0.001 by 0.002. */
function saveBeam(folder) {
  const random = randomStream(1, 'test', 0);
  const noise = () => (random.normal() * 10 ** (-30 / 20)) / Math.SQRT2;
  const rows = Array.from({ length: 61 * 41 }, (_, i) => {
    const [column, row] = [(i % 61) - 30, Math.floor(i / 61) - 20];
    return [column / 1000, row / 500, noise(), noise() + 10 * Math.exp(-((column - 4) ** 2 + (row + 3) ** 2) / 9)];
  });
  const path = join(folder, '<b>beam.csv');
  writeFileSync(path, ['u,v,re,im', ...rows].join('\n'));
  return path;
}

test("a raster's size, resolution, peak and noise are found without a scenario, and its beam is plotted", () => {
  const out = temporaryFolder();
  const { stdout } = holodish(['inspect', saveBeam(out), '--frequency-ghz', '29.9792458', '--out', out, '--json']);
  const { grid, peak, snrDb, report } = JSON.parse(stdout);
  expect(grid).toMatchObject({ type: 'raster', size: [61, 41], missing: 0 });
  expect(grid.resolutionM).toBeNear(0.01 / 0.06, 5e-7);
  expect(grid.largestDiameterM).toBeNear(0.01 / 0.002, 5e-7);
  expect([peak.uDeg, peak.vDeg, peak.levelDb]).toEqual([
    expect.toBeNear(0.229, 5e-4),
    expect.toBeNear(-0.344, 5e-4),
    expect.toBeNear(20, 0.05),
  ]);
  expect(Math.abs(snrDb - 50)).toBeLessThan(1.5);
  const page = readFileSync(report, 'utf8');
  expect(Object.keys(chartsOf(page))).toEqual(['Beam amplitude', 'Beam phase', 'Path of the scan']);
  expect(page).toContain('<h1>&lt;b&gt;beam.csv</h1>');
});

test("a step too coarse for the scenario's dish is warned of, and the flags turn the beam", () => {
  const out = temporaryFolder();
  const scenario = saveScenario(out, { ...smallDish, frequencyGHz: 60, measurement: {} });
  const { stdout, stderr } = holodish(['inspect', saveBeam(out), '--scenario', scenario, '--flip-u', '--out', out]);
  expect(stderr).toContain("too coarse for the scenario's 4 m dish");
  expect(stdout).toContain('at -0.2292° along u');
});

test.each([
  [{ type: 'circles', circles: 10, maxThetaDeg: 2 }, 'circles', [10]],
  [{ type: 'circles', circles: 10, maxThetaDeg: 2, pointsPerCircle: 72 }, 'circles', [10]],
  [{ type: 'cuts', phiDeg: [0, 45, 270], points: 21, halfWidthDeg: 2 }, 'cuts', [3]],
  [{ type: 'azel', points: 21, halfWidthDeg: 2, elevationDeg: 45 }, 'scattered', undefined],
])('%j is recognised from its directions alone', (grid, type, size) => {
  const { u, v } = samplesOf({ grid });
  const figures = gridFigures({ u, v }, samplingOf({ u, v }));
  expect([figures.type, figures.size, figures.stepDeg]).toEqual([type, size, [expect.toBeNear(0.2, 0.05)]]);
});

test.each([0, 40, 75])('a mount’s raster at %d° elevation is a raster, with its own steps', (elevationDeg) => {
  const { u, v } = samplesOf({ grid: { type: 'azel', points: [41, 31], halfWidthDeg: [4, 4.5], elevationDeg } });
  const samples = { u: u.subarray(1), v: v.subarray(1) };
  expect(gridFigures(samples, samplingOf(samples, (elevationDeg * Math.PI) / 180))).toMatchObject({
    type: 'raster',
    axes: 'azel',
    size: [41, 31],
    missing: 1,
    stepDeg: [expect.toBeNear(0.2, 1e-9), expect.toBeNear(0.3, 1e-9)],
  });
});

test('a square raster with a stray sample is not taken for circles', () => {
  const raster = samplesOf({ grid: { type: 'uv', points: 41, halfWidthDeg: 2 } });
  const samples = { u: Float64Array.of(...raster.u, 0.3141), v: Float64Array.of(...raster.v, 0.2) };
  expect(samplingOf(samples).type).toBe('scattered');
});

describeWithOutsideData('a real GRASP file', () => {
  test('has the peak that GRASP gives', () => {
    const { stdout } = holodish([
      'inspect',
      outsideData('grasp-centred/focused.cut'),
      '--out',
      temporaryFolder(),
      '--json',
    ]);
    expect(JSON.parse(stdout)).toMatchObject({
      grid: { type: 'cuts', size: [3] },
      peak: { levelDb: expect.toBeNear(40.8383, 5e-4), phaseDeg: expect.toBeNear(-94.53, 0.05) },
    });
  });
});

test('the noise of an azimuth–elevation map is estimated without a scenario', () => {
  const flags = '--angle-unit arcmin --phase-unit deg --elevation-deg 38 --json'.split(' ');
  const { stdout } = holodish(['inspect', 'examples/measured/beam.txt', ...flags, '--out', temporaryFolder()]);
  expect(Math.abs(JSON.parse(stdout).snrDb - 68)).toBeLessThan(2);
});
