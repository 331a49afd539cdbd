import { expect, test } from 'vitest';
import { largestCorrection } from '../../../report/reflector/largest-correction.js';

/** A hundred panels, each nearly a square of 1 m. */
const antenna = { rings: [{ inner: 50 / Math.PI - 0.5, outer: 50 / Math.PI + 0.5, panels: 100, offset: 0 }] };

/** Each panel's mean in mm and radial slope in mrad, as [value, sigma, bias]. All others are at 0. */
function sentences(...panels) {
  const estimates = (length) => ({
    value: new Float64Array(length),
    sigma: new Float64Array(length),
    bias: new Float64Array(length),
  });
  const survey = { means: estimates(100), planes: estimates(300), flags: new Array(100).fill([]) };
  panels.forEach(({ mean = [], slope = [], flags = [] }, p) => {
    survey.flags[p] = flags;
    ['value', 'sigma', 'bias'].forEach((key, i) => {
      survey.means[key][p] = 1e-3 * (mean[i] ?? 0);
      survey.planes[key][3 * p + 1] = 1e-3 * (slope[i] ?? 0);
    });
  });
  return largestCorrection(antenna, survey);
}

test.each([
  ['noise', [0.5, 0.2, 0]],
  ['blur', [0.5, 0.01, 0.49]],
])('a tilt that %s explains does not put a sound panel before a fault', (_, slope) => {
  expect(sentences({ mean: [0.046, 0.02], slope }, { mean: [0.091, 0.02] })).toEqual([
    'The largest correction is at ring 1 panel 2: lower its mean by 0.0910 ± 0.0200 mm.',
  ]);
});

test('a tilt that stands out is ranked, and is quoted with the size that it gives', () => {
  // 0.6 mrad beyond three sigmas, over a length of 1 m, is 0.6/√12 mm RMS.
  expect(sentences({ mean: [-0.06], slope: [-0.63, 0.01] }, { mean: [0.091] })).toEqual([
    'The largest correction is at ring 1 panel 1: raise its mean by 0.0600 mm, and take out a tilt of at least 0.1732 mm RMS, which makes 0.1833 mm RMS in all.',
  ]);
});

test('a bias is allowed for where it exceeds the error bar', () => {
  expect(sentences({ mean: [0.28, 0.002, -0.02] })[1]).toBe(
    "Allowing for the map's blur, lower its mean by 0.3000 mm.",
  );
  expect(sentences({ mean: [0.28, 0.03, -0.02] })).toHaveLength(1);
});

test('a doubt follows the figure, and a flag that is no doubt does not', () => {
  expect(sentences({ mean: [-3], flags: ['wrap-doubt', 'shadowed'] })[1]).toMatch(
    /^That panel is in doubt: [^;]*\(wrap-doubt\)\.$/,
  );
  expect(sentences({ mean: [-3], flags: ['shadowed'] })).toHaveLength(1);
});

test('an unmeasured panel has no correction', () => {
  expect(sentences({ mean: [NaN, NaN, NaN], slope: [NaN, NaN, NaN], flags: ['unmeasured'] })).toEqual([]);
});

test('a large mean within its wide error bar is not passed off as a fault', () => {
  const noisy = { mean: [-0.29, 0.12] };
  expect(sentences(noisy, { mean: [0.2, 0.04] })).toEqual([
    'The largest correction is at ring 1 panel 1: raise its mean by 0.2900 ± 0.1200 mm.',
    'The errors or the blur could explain that, so the panel may be sound.',
    'The largest that they cannot explain is at ring 1 panel 2: lower its mean by 0.2000 ± 0.0400 mm.',
  ]);
  expect(sentences(noisy)).toHaveLength(2);
});
