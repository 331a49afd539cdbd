import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { saveScenario, smallDish } from '../report/support.js';
import { holodish, temporaryFolder } from '../support.js';

function bound(scenario, ...flags) {
  const out = temporaryFolder();
  const path = typeof scenario === 'string' ? scenario : saveScenario(out, scenario);
  const { status, stdout, stderr } = holodish(['bound', path, '--out', out, '--json', ...flags]);
  if (status !== 0) return { status, stderr };
  const result = JSON.parse(stdout);
  const lines = readFileSync(join(out, 'panels.csv'), 'utf8').trim().split('\n');
  const [header, ...rows] = lines.filter((line) => !line.startsWith('#')).map((line) => line.split(','));
  return { ...result, ...result.results[0], header, rows };
}

// The figures are those of an independent implementation of the same bound.
test("Noto's bounds at 63 dB are within 3 % of 0.0183 mm on the test panel and 0.0201 mm over all", () => {
  const { header, rows } = bound('scenarios/papers/noto-far-63db.yaml');
  expect(header).toEqual(['ring', 'panel', 'sigma_mm', 'name']);
  const [, , onTest] = rows.find(([ring, panel]) => ring === '5' && panel === '7');
  const rms = Math.sqrt(rows.reduce((total, row) => total + row[2] ** 2, 0) / 240);
  expect(Math.abs(onTest / 0.0183 - 1)).toBeLessThan(0.03);
  expect(Math.abs(rms / 0.0201 - 1)).toBeLessThan(0.03);
});

test('the SNR found for a target gives that accuracy, and a wider window carries the same curve on', () => {
  const planned = bound(smallDish, '--target-mm', '0.01', '--fit', 'pointing');
  const { metrics, windows, fit } = bound(
    smallDish,
    '--snr-db',
    `${planned.metrics.worstSnrForTargetDb}`,
    '--fit',
    'pointing',
    '--widen',
    '2',
  );
  expect(planned.metrics.boundRmsMm).toBeNear(0.01, 5e-10);
  expect(metrics.worstBoundMm).toBeNear(0.01, 5e-10);
  expect(fit.pointingSigmaArcsec.every((sigma) => sigma > 0)).toBe(true);
  const [own, widest] = [windows.find(({ halfWidthDeg }) => Math.abs(halfWidthDeg - 3.2) < 1e-6), windows.at(-1)];
  expect(own.worstBoundMm).toBeNear(0.01, 5e-6);
  expect(widest.resolutionM).toBeNear(own.resolutionM / 2, 5e-10);
  expect(widest.boundRmsMm).toBeLessThan(own.boundRmsMm);
  expect(widest.cellBoundMm).toBeGreaterThan(own.cellBoundMm);
});

test('a panel in full shadow is left empty, and named', () => {
  const { rows, warnings } = bound(
    { ...smallDish, antenna: { ...smallDish.antenna, blockageRadiusM: 1 } },
    '--snr-db',
    '60',
  );
  expect(rows.map((row) => row[2] === '')).toEqual(rows.map(([ring]) => ring === '1'));
  expect(warnings.join()).toContain('ring 1 panel 1');
});

test('with neither noise nor target, the error says what to give', () => {
  expect(bound(smallDish)).toEqual({ status: 2, stderr: expect.stringMatching(/--snr-db.*--target-mm/) });
});
