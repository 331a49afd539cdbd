import { test } from 'vitest';
import { assertScenario } from '../../../library/checks.js';
import { LONG } from '../../search.js';
import { METHODS } from '../support.js';
import { limitsFor, ourMethodsHold } from './support.js';

// sparse leaves sound panels at exactly 0, so its noise is a few random numbers, and its bars are what could hide there.
const DENSE = METHODS.filter((method) => method !== 'sparse');

/** Backus–Gilbert at points between the rings' edges, where it always uses a kernel. */
function atPoints({ antenna: { rings } }) {
  const pointsM = Array.from({ length: 60 }, (_, i) => {
    const { innerM, outerM } = rings[i % rings.length];
    return [Math.cos(i), Math.sin(i)].map((part) => (part * (innerM + outerM)) / 2);
  });
  return [{ method: 'backus-gilbert', label: 'points', pointsM }];
}

test(
  'the noise on every map grows tenfold for each 20 dB',
  () =>
    ourMethodsHold(
      'noise',
      () => [
        ...limitsFor(['fft', 'panel-fit', 'points'], 'noiseGrowth', { min: 8.75, max: 11.25 }),
        // It drops the harmonics that the noise drowns.
        { method: 'svd', metric: 'noiseGrowth', min: 5, max: 11.25 },
        // For whole panels it picks a kernel or the area mean by the noise, and a kernel is the noisier.
        { method: 'backus-gilbert', metric: 'noiseGrowth', min: 5 },
        { method: 'sparse', metric: 'errorOverBound', max: 2 },
      ],
      atPoints,
    ),
  LONG,
);

test(
  'every method has intervals that hold, and that are no longer than they need be',
  () =>
    ourMethodsHold('coverage', () => [
      { metric: 'coverage', min: 0.8 },
      ...limitsFor(DENSE, 'errorOverSigma', { min: 1 / 1.6, max: 1 / 0.7 }),
    ]),
  LONG,
);

test('on a dish of four panels, one lucky draw does not make the bars look long', () =>
  assertScenario({
    version: 1,
    antenna: { diameterM: 4, focalLengthM: 1.6, rings: [{ innerM: 0.16, outerM: 2, panels: 4 }] },
    frequencyGHz: 29.98,
    feed: { type: 'gaussian', taperDb: -5, taperAngleDeg: 64.01 },
    deformations: [{ type: 'panel', ring: 1, panel: 1, pistonMm: 0.02 }],
    measurement: { grid: { type: 'uv', points: 29, halfWidthDeg: 1.404 }, noise: { snrDb: 41, seed: 8981 } },
    reconstruct: [{ method: 'fft', fit: ['phase'] }],
    repeats: 25,
    expect: [{ metric: 'errorOverSigma', min: 0.7, max: 1.2 }],
  }));
