import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { PUBLISHED } from '../../studies/papers/published.js';
import { chartsOf } from '../report/support.js';
import { holodish, temporaryFolder } from '../support.js';

test('every published column has one figure to a row', () => {
  for (const { rows, columns } of PUBLISHED) {
    for (const figures of columns.flatMap(({ bolli, serra }) => [bolli, serra]).filter(Boolean))
      expect(figures.split(' ')).toHaveLength(rows.length);
  }
});

test('the tables set what the scenarios gave beside the published figures, from any folder', () => {
  const cwd = temporaryFolder();
  const { status, stdout } = holodish(['papers', '--draws', '1'], { cwd });
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8');
  const { passed, scenarios, curves } = JSON.parse(read('result.json'));
  const metrics = (name, label) =>
    scenarios.find(({ scenario }) => scenario === name).results.find((result) => result.label === label).metrics;

  expect(status).toBe(scenarios.every((scenario) => scenario.passed) ? 0 : 1);
  expect(passed).toBe(status === 0);
  expect(stdout).toContain(read('tables.md'));
  expect(stdout).toContain(`0.164 / 0.169 / **${metrics('noto-one-panel', 'svd').testMeanMm.toFixed(3)}**`);
  expect(stdout).toContain(`0.165 / **${metrics('noto-700m-38db', 'unfiltered').rmsUMm.toFixed(3)}**`);
  expect(read('tables.csv')).toMatch(/^far-field-noise,noto-far-68db,svd,rmsUMm,0\.040,0\.041,0\.0[34]\d+$/m);

  const { points } = curves.find(({ snrDb }) => snrDb === 68);
  const at = (percent) => points.find(({ filterPercent }) => filterPercent === percent);
  expect(at(65).qT).toBeNear(metrics('noto-far-68db', 'svd').qT, 5e-10);
  expect(at(30).testMeanMm).toBeLessThan(at(100).testMeanMm / 2);
  expect(read('thresholds.csv')).toMatch(/^700,43,55,/m);
  expect(Object.keys(chartsOf(read('report.html')))).toContain('Q_T, 700 m');
});
