import { expect, test } from 'vitest';
import { readColumns } from '../../../formats/table.js';
import { cylinderKind } from '../../../harness/cylinder/kind.js';
import { silentMonitor } from '../../../model/monitor.js';
import { wavenumberAt } from '../../../model/units.js';
import { createMemo } from '../../../numerics/basics/memo.js';
import { cylinderSections } from '../../../report/cylinder/sections.js';
import { nearFieldOf } from '../../../simulator/cylinder/dipoles.js';
import { dipolesOf } from '../../../simulator/cylinder/sources.js';

const scan = { radiusM: 0.459, zM: [-0.8, 0.8], rings: 45, azimuths: 40 };
const source = { type: 'electric', positionM: [0.05, -0.03, -0.3], axis: [1, 2, 3] };
const base = {
  version: 1,
  kind: 'cylinder',
  frequencyGHz: 2,
  scan,
  sourceSphere: { centerZM: -0.35, radiusM: 0.09 },
  sources: [source],
};
const noisy = (snrDb, changes = {}) => ({ scan: { ...scan, noise: { snrDb }, ...changes } });
const memo = createMemo();
const trial = (changes, context = {}) =>
  cylinderKind.trial({ ...base, ...changes }, { draw: 0, detailed: false, memo, monitor: silentMonitor, ...context });
const scenarioResult = (changes, context?) => trial(changes, context).results[0];

test('the noise is at the SNR asked for, and each draw has its own', () => {
  const [first, again, second] = [0, 0, 1].map((draw) => scenarioResult(noisy(50), { draw }).metrics);
  expect(first.snrDb).toBeNear(50, 0.5);
  expect(again).toEqual(first);
  expect(second.farErrorDb).not.toBe(first.farErrorDb);
  expect(Object.keys(first).sort()).toEqual(Object.keys(cylinderKind.metrics).sort());
});

test('the trusted directions shrink as the noise grows, and the error stays near the level of trust', () => {
  const [quiet, loud] = [90, 50].map(
    (snrDb) => scenarioResult({ ...noisy(snrDb), reconstruct: [{ method: 'least-squares' }] }).metrics,
  );
  expect(loud.trustedFromDeg).toBeGreaterThan(quiet.trustedFromDeg);
  expect(loud.trustedToDeg).toBeLessThan(quiet.trustedToDeg);
  for (const { trustedErrorDb } of [quiet, loud]) expect(Math.abs(trustedErrorDb + 30)).toBeLessThan(8);
});

test('a wanted accuracy picks the highest order that meets it', () => {
  const metricsOf = (options) =>
    scenarioResult({ ...noisy(70), evaluate: { sectorDeg: [20, 130] }, reconstruct: [{ method: 'svd', ...options }] })
      .metrics;
  const { order, farBoundDb } = metricsOf({ order: 19, accuracyDb: -50 });
  expect(farBoundDb).toBeLessThan(-50);
  expect(metricsOf({ order: order + 1 }).farBoundDb).toBeGreaterThan(-50);
});

test.each([
  ['too low an order', { reconstruct: [{ method: 'svd', order: 4 }] }, /not white noise.*order above 4/],
  ['a high cutoff', { reconstruct: [{ method: 'svd', cutoffDb: -20 }] }, /cutoff drops waves/],
  ['one polarisation', noisy(80, { components: ['z'] }), /Without E_φ .* F_θ alone/],
  ['swamping noise', noisy(-10), /unexplained.*No direction/],
  [
    'an accuracy out of reach',
    { ...noisy(30), reconstruct: [{ method: 'svd', accuracyDb: -90 }] },
    /No direction .* -90 dB/,
  ],
])('%s draws a warning', (_, changes, message) => {
  expect(scenarioResult(changes).warnings.join(' ')).toMatch(message);
});

test('nothing is trusted where too low an order spoils the fit, however small the bound', () => {
  const { metrics } = scenarioResult({ reconstruct: [{ method: 'svd', order: 4 }] });
  expect(metrics.farBoundDb).toBeLessThan(-30);
  expect(metrics.farErrorDb).toBeGreaterThan(-30);
  expect(metrics.trustedFromDeg).toBeUndefined();
});

test('a sound case draws no warning', () => {
  expect(scenarioResult(noisy(70)).warnings).toEqual([]);
});

test.each([
  [{ scan: { ...scan, azimuths: 28 } }, /^reconstruct\[0\].order: .*too coarse in azimuth for order 14.*at least 29/],
  [{ scan: { ...scan, rings: 14 } }, /too few rings for order 14: it has 14 and needs at least 15/],
  [{ scan: { ...scan, zM: [1, -1] } }, /^scan.zM/],
  [{ scan: { ...scan, components: ['z', 'z'] } }, /^scan.components/],
  [{ sourceSphere: { radiusM: 0.459 } }, /^sourceSphere.radiusM: .*cuts the scan cylinder/],
  [{ sourceSphere: { radiusM: 0.09 } }, /^sources\[0\]: It reaches 0.3056 m/],
  [{ sources: [{ ...source, axis: [0, 0, 0] }] }, /^sources\[0\]: axis is zero/],
  [{ evaluate: { sectorDeg: [90, 40] } }, /^evaluate.sectorDeg/],
  [{ evaluate: { nearRadiusM: 0.05 } }, /^evaluate.nearRadiusM/],
  [{ evaluate: { pointsM: [[0, 0, -0.3]] } }, /^evaluate.pointsM\[0\]: .*inside the source sphere/],
])('%j is refused, with the key and the cause', (changes, message) => {
  expect(() => cylinderKind.check({ ...base, ...changes })).toThrow(message);
});

test('near-field.csv holds the Cartesian field at points inside and outside the cylinder', async () => {
  const pointsM = [
    [-0.2, 0.25, -0.2],
    [1, -2, 0.5],
  ];
  const files = await cylinderKind.files(trial({ evaluate: { pointsM } }, { detailed: true }).detail);
  const required = ['x', 'y', 'z'].flatMap((axis) => [`e${axis}_re`, `e${axis}_im`]);
  const { columns } = readColumns(Buffer.from(files['near-field.csv']), { required });
  pointsM.forEach((point, row) => {
    const { re, im } = nearFieldOf(dipolesOf(source, NaN), wavenumberAt(2e9), point);
    required.forEach((name, i) => expect(columns[name][row]).toBeNear((i % 2 ? im : re)[i >> 1], 5e-7));
  });
});

test('the report draws each method, even where nothing can be trusted', () => {
  const reconstruct = [
    { method: 'svd', order: 1 },
    { method: 'least-squares', order: 6 },
  ];
  const text = cylinderSections(trial({ ...noisy(-10), reconstruct }, { detailed: true }).detail).join('');
  expect(text.match(/<figure/g)).toHaveLength(2 + 2 * 8);
  expect(text).toContain('not trusted');
  expect(text.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined|Infinity/);
});
