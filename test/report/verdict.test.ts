import { expect, test } from 'vitest';
import { page } from '../../report/page.js';
import { verdict } from '../../report/verdict.js';

const results = [
  { method: 'svd', label: 'svd', metrics: { qT: 12.3456, rmsUMm: 0.01 }, fit: { shiftMm: [1, -2] }, warnings: [] },
  { method: 'fft', label: 'fft', metrics: { rmsUMm: 0.5 }, fit: {}, warnings: ['Too <coarse>.'] },
];
const report = (changes = {}, description = '') =>
  page(
    'T',
    verdict(
      { version: 1, scenario: 'case', passed: true, repeats: 1, results, expectations: [], ...changes },
      { rmsUMm: 'The rest.', unused: 'Absent.', qT: 'The ratio.' },
      description,
    ),
  );
const words = (text) => text.replace(/<[^>]*>/g, ' ').replace(/\s+/g, ' ');

test('methods stand side by side, with a dash where one gives no figure', () => {
  expect(words(report())).toContain('Metric svd fft rmsUMm The rest. 0.01000 0.5000 qT The ratio. 12.35 – ');
  expect(words(report())).toContain('Term svd Shift, 1 (mm) 1 Shift, 2 (mm) −2 ');
});

test('a run with nothing to meet is not called a pass', () => {
  expect(words(report())).toContain('case No expectations');
});

test('a narrow miss shows the digits that missed', () => {
  const expectations = [
    { method: 'svd', metric: 'qT', min: 10, value: 12.3456, passed: true },
    { method: 'fft', metric: 'rmsUMm', min: 0.1, max: 0.2, value: 0.200004, passed: false },
  ];
  const text = words(report({ passed: false, expectations }));
  expect(text).toContain('Failed: 1 of 2 met');
  expect(text).toContain('met svd qT 12.35 ≥ 10 missed fft rmsUMm 0.200004 0.1 to 0.2');
});

test('descriptions and warnings stay text', () => {
  const text = report({}, '<script>x</script>');
  expect(text).not.toContain('<script');
  expect(text).toContain('Too &lt;coarse&gt;.');
});

test('a warning that several methods share is said once', () => {
  const shared = results.map((result) => ({ ...result, warnings: ['A spike.', ...result.warnings] }));
  expect(words(report({ results: shared }))).toContain(
    'No expectations svd, fft: A spike. fft: Too &lt;coarse&gt;. Metrics',
  );
});
