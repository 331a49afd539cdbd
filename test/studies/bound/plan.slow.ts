import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { holodish } from '../../support.js';
import { dish, plan } from './support.js';

const deformations = [{ type: 'randomPanels', rmsMm: 0.1 }];
const weather = {
  atmosphere: { rmsDeg: 5, correlationSamples: 30 },
  drift: { phaseDeg: 10 },
  pointing: { jitterArcsec: 5 },
};
const troubled = {
  ...dish,
  deformations,
  measurement: { grid: { type: 'uv', points: 33, halfWidthDeg: 0.85 }, noise: { snrDb: 70 }, ...weather },
  reconstruct: [{ method: 'panel-fit', fit: ['phase', 'pointing'] }],
};
const offset = {
  ...dish,
  antenna: { ...dish.antenna, offsetM: 7, focalLengthM: 7 },
  frequencyGHz: 8,
  feed: { type: 'gaussian', taperDb: -10, taperAngleDeg: 40 },
};

/** Runs the plan with other noise than its rehearsal had. */
function runAnew(out) {
  const scenario = parse(readFileSync(join(out, 'plan.yaml'), 'utf8'));
  const { measurement } = scenario;
  for (const key of ['noise', 'atmosphere', 'pointing', 'drift']) if (measurement[key]) measurement[key].seed = 20;
  const path = join(out, 'anew.json');
  writeFileSync(path, JSON.stringify(scenario));
  const { status, stdout, stderr } = holodish(['run', path, '--out', out, '--json']);
  expect(status, stdout + stderr).toBe(0);
  return JSON.parse(stdout).results[0].metrics;
}

test.each([
  ['drift, atmosphere and jitter', troubled, 0.01],
  ['a transmitter at 600 m', { ...dish, deformations, measurement: { rangeM: 600 } }, 0.02],
  ['an offset dish', { ...offset, deformations, measurement: { pivotZM: 1.75, atmosphere: weather.atmosphere } }, 0.05],
])('a plan for %s comes true within a fifth', (_, scenario, target) => {
  const { out, metrics } = plan(scenario, '--target-mm', `${target}`);
  expect(metrics.planErrorMm / target).toBeLessThan(1.01);
  expect(runAnew(out).panelErrorRmsMm / metrics.planErrorMm).toBeNear(1, 0.2);
});

test('a drift that the fit cannot see at the forecast SNR is planned for, and not taken for a floor', () => {
  const { out, metrics, budget } = plan(
    { ...dish, deformations, measurement: { rangeM: 600, drift: { walkDeg: 5 } } },
    '--target-mm',
    '0.02',
  );
  expect(metrics.neededSnrDb).toBeGreaterThan(metrics.snrForTargetDb + 10);
  expect(budget.at(-1).cause).toContain('rehearsal');
  expect(runAnew(out).panelErrorRmsMm).toBeLessThan(1.2 * 0.02);
});

test('the budget counts each declared error, and the plain bound stays as it was', () => {
  const { metrics, budget } = plan(troubled, '--target-mm', '0.01');
  expect(budget.slice(0, 4).map(({ cause }) => cause)).toEqual([
    'receiver noise',
    'drift',
    'atmosphere',
    'pointing jitter',
  ]);
  expect(Math.hypot(...budget.map(({ addsMm }) => addsMm))).toBeNear(metrics.planErrorMm, 1e-5);
  expect(metrics.snrForTargetDb).toBeNear(55.5, 0.1);
  expect(metrics.fittedSnrForTargetDb).toBeNear(67.8, 0.1);
  expect(metrics.neededSnrDb).toBeGreaterThan(metrics.snrForTargetDb + 1);
});

test('a target under the roughness of the panels is said to be out of reach, and what is promised instead comes true', () => {
  const rough = { ...dish, deformations: [{ type: 'roughness', rmsMm: 0.1, correlationM: 0.5 }] };
  const { out, metrics, warnings } = plan(rough, '--target-mm', '0.0005');
  expect(metrics.neededSnrDb).toBeUndefined();
  expect(metrics.floorMm).toBeGreaterThan(0.0005);
  expect(warnings.join()).toContain('No SNR reaches');
  expect(runAnew(out).panelErrorRmsMm / metrics.planErrorMm).toBeNear(1, 0.2);
});

test('a dish without panels is planned for its map, which takes far more than one piston', () => {
  const { out, metrics } = plan({ ...dish, antenna: { diameterM: 12, focalLengthM: 4.8 } }, '--target-mm', '0.02');
  expect(metrics.neededSnrDb).toBeGreaterThan(metrics.snrForTargetDb + 20);
  expect(runAnew(out).mapErrorRmsMm / 0.02).toBeNear(1, 0.2);
});

test("an earlier plan is not left beside a later run's bound", () => {
  const { out, path } = plan(dish, '--target-mm', '0.05');
  expect(existsSync(join(out, 'plan.yaml'))).toBe(true);
  expect(holodish(['bound', path, '--snr-db', '60', '--out', out]).status).toBe(0);
  expect(existsSync(join(out, 'plan.yaml'))).toBe(false);
});

test('an error so large that phases wrap is not promised without a warning', () => {
  expect(plan(dish, '--snr-db', '0').warnings.join()).toContain('whole turn of phase');
  expect(plan(dish, '--snr-db', '40').warnings).toEqual([]);
});
