import { expect, test } from 'vitest';
import { differences } from './differences.js';

const released = { passed: true, results: [{ metrics: { qT: 5 }, warnings: [] }], re: [100, 0], sigma_mm: 1 };
const withResult = (change) => ({ ...released, results: [{ ...released.results[0], ...change }] });

test.each([
  ['a new metric', withResult({ metrics: { qT: 5, other: 1 } })],
  ['a longer error bar', { ...released, sigma_mm: 2 }],
  ['a new warning', withResult({ warnings: ['new'] })],
  ["a change far under a list's largest number", { ...released, re: [100, 0.01] }],
])('%s is no difference from the release', (_, today) => {
  expect(differences(today, released)).toEqual([]);
});

test.each([
  ['a moved metric', withResult({ metrics: { qT: 5.01 } }), '.results[0].metrics.qT'],
  ['a metric that is not a number', withResult({ metrics: { qT: NaN } }), '.results[0].metrics.qT'],
  ['a lost metric', withResult({ metrics: {} }), '.results[0].metrics.qT'],
  ['a lost list of warnings', withResult({ warnings: undefined }), '.results[0].warnings'],
  ['a shorter error bar', { ...released, sigma_mm: 0.9 }, '.sigma_mm'],
  ['a longer list', { ...released, re: [100, 0, 0] }, '.re'],
  ['another verdict', { ...released, passed: false }, '.passed'],
])('%s is a difference from the release', (_, today, path) => {
  expect(differences(today, released)).toEqual([expect.stringContaining(`${path}: `)]);
});
