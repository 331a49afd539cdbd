import fc from 'fast-check';
import { expect, test } from 'vitest';
import { simulate } from '../../../library/index.js';
import { ARCSECOND } from '../../../model/units.js';
import { tabulate } from '../../../numerics/basics/arrays.js';
import { difference, peakOf } from '../../../numerics/basics/complex.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { recordField } from '../../../simulator/truth/measurement-errors.js';
import { pointedSamples } from '../../../simulator/truth/true-samples.js';
import { anySmallScenario, between, fieldOf, raster, smallScenario } from '../../dishes.js';
import { search } from '../../search.js';

const COUNT = 20001;
const zeros = new Float64Array(COUNT);
const flat = { samples: { u: zeros, v: zeros }, co: { re: zeros.map(() => 1), im: zeros } };
const degrees = ({ co }) => co.re.map((re, i) => (Math.atan2(co.im[i], re) * 180) / Math.PI);
const meanProduct = (a, b) => mean(a.map((value, i) => value * b[i]));

test('the noise has the variance asked for, half in each part, and is white', () => {
  fc.assert(
    fc.property(anySmallScenario, between(20, 90), fc.nat(), (scenario, snrDb, seed) => {
      const clean = fieldOf(scenario);
      const noises = [...Array(12).keys()].map((draw) =>
        difference(recordField(clean, { noise: { snrDb, seed } }, draw).co, clean.co),
      );
      const moment = (pair) =>
        mean(noises.map((noise) => meanProduct(...pair(noise)))) / (peakOf(clean.co) ** 2 / 10 ** (snrDb / 10));
      expect([({ re }) => [re, re], ({ im }) => [im, im]].map(moment)).toEqual([
        expect.toBeNear(0.5, 0.025),
        expect.toBeNear(0.5, 0.025),
      ]);
      expect([({ re, im }) => [re, im], ({ re }) => [re.subarray(1), re]].map(moment)).toEqual([
        expect.toBeNear(0, 0.025),
        expect.toBeNear(0, 0.025),
      ]);
    }),
    search(),
  );
});

test('every error is off by default', () => {
  expect(recordField(flat, {}, 0).co).toEqual(flat.co);
});

test('gain and drift reach their stated values along the scan', () => {
  const field = recordField(flat, { gain: { gainDb: 6, phaseDeg: 10 }, drift: { gainDb: -2, phaseDeg: 30 } }, 0);
  const at = (i) => [20 * Math.log10(Math.hypot(field.co.re[i], field.co.im[i])), degrees(field)[i]];
  expect([0, 10000, 20000].flatMap(at)).toEqual([6, 10, 5, 25, 4, 40].map((value) => expect.toBeNear(value, 5e-9)));
});

test('a random walk ends with its stated deviation', () => {
  const short = { samples: flat.samples, co: { re: new Float64Array(50).fill(1), im: new Float64Array(50) } };
  const ends = tabulate(1000, (draw) => degrees(recordField(short, { drift: { walkDeg: 5 } }, draw))[49]);
  expect(Math.sqrt(meanProduct(ends, ends)) / 5).toBeNear(1, 0.05);
});

test("the atmosphere's phase has its RMS and its correlation length", () => {
  const phase = degrees(recordField(flat, { atmosphere: { rmsDeg: 4, correlationSamples: 8 } }, 0));
  expect([0, 8].map((lag) => meanProduct(phase.subarray(lag), phase) / 16)).toEqual([
    expect.toBeNear(1, 0.05),
    expect.toBeNear(1 / Math.E, 0.05),
  ]);
});

test('jitter has its deviation, and dropout loses its share', () => {
  const { u, v } = pointedSamples(flat.samples, { jitterArcsec: 3 }, 0);
  expect(
    [
      [u, u],
      [v, v],
      [u, v],
    ].map((pair) => meanProduct(...pair) / (3 * ARCSECOND) ** 2),
  ).toEqual([1, 1, 0].map((value) => expect.toBeNear(value, 0.05)));
  expect(recordField(flat, { dropout: { fraction: 0.1 } }, 0).co.re.filter(Number.isNaN).length / COUNT).toBeNear(
    0.1,
    0.0079,
  );
});

test('a pointing offset moves the beam to that place in the map', async () => {
  const step = (0.8 * 0.01) / 4 / ARCSECOND;
  const { re, im } = await simulate(
    smallScenario({}, { grid: raster(4, 9), pointing: { offsetArcsec: [2 * step, -step] } }),
  );
  const levels = re.map((real, i) => Math.hypot(real, im[i]));
  expect(levels.indexOf(Math.max(...levels))).toBe(3 * 9 + 6);
});
