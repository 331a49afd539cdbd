import { describe, expect, test } from 'vitest';
import { workspace } from '../../cli/support.js';
import { smallAntenna, smallScenario } from '../../dishes.js';
import { METHODS, observerOf } from '../support.js';
import { dish } from './dish.js';
import { expectFaultsFound, measure, outcomeOf, reconstructIn, saying, worstSoundScrew } from './support.js';

const actual = (antenna) => ({ deformations: [{ type: 'actualAntenna', ...antenna }] });
const LAG = { scan: { alternate: true, lagSteps: 0.12 } };
const DRIFT = { drift: { phaseDeg: 35, gainDb: -0.6 }, boresight: { everyRows: 2 } };
const ROW = 37;

const REPAIRS = [
  [
    'a wider blockage',
    actual({ blockageRadiusM: 0.6 }),
    /centre of the aperture is dark out to a radius of 0\.(59|6|61) m/,
  ],
  ['undeclared struts', actual({ struts: { count: 3, widthM: 0.2, angleDeg: 50 } }), /three strut shadows/],
  ['a missing panel', { deformations: [{ type: 'missingPanel', ring: 3, panel: 2 }] }, /dark at ring 3 panel 2\./],
  ['spikes', { spikes: { count: 3, levelDb: -20, seed: 2 } }, /Left out 3 samples with a spike/],
  ['a dead row', { deadRows: { rows: [15] } }, /dead samples in 1 row.* 37 samples/],
  ['a lag', LAG, undefined, '--calibrate lag'],
  ['a drift', DRIFT, undefined, '--calibrate boresight'],
];

describe.each(METHODS)('%s', (method) => {
  let clean;
  const flags = `--method ${method} --fit phase`;
  // sparse gives sound panels as exactly 0, so it is held to the whole fit's noise.
  const limit = () => 3 * (clean ??= worstSoundScrew(measure(dish(), flags.replace('sparse', 'panel-fit'))));

  test.each(REPAIRS)('repairs %s', (_, faults, warning, more = '') => {
    const found = measure(dish(faults), `${flags} ${more}`.trim());
    expect(found.warnings).toEqual(warning ? saying(warning) : []);
    expect(worstSoundScrew(found)).toBeLessThan(limit());
    expectFaultsFound(found);
  });
});

test('a missing panel is unmeasured in every table', () => {
  const { table } = measure(dish({ deformations: [{ type: 'missingPanel', ring: 3, panel: 2 }] }), '--method svd');
  const rows = ['panels', 'screws'].flatMap(table).filter(({ ring, panel }) => ring === 3 && panel === 2);
  expect(rows.map(({ flag, dz_mm, raise_mm }) => [flag, dz_mm ?? raise_mm ?? null])).toEqual(
    Array(5).fill(['dark+unmeasured', null]),
  );
});

test.each([
  ['lag', LAG, /shifted by 0\.1[123] of a step.*--calibrate lag/],
  ['drift', DRIFT, /phase changes by 3[45]°.*--calibrate boresight/],
])('a %s that the user has not asked to remove is named with its remedy', (_, faults, message) => {
  expect(measure(dish(faults), '--method svd').warnings).toContainEqual(expect.stringMatching(message));
});

test('a flagged row counts for nothing, whatever it holds', () => {
  const isBad = (i) => Math.floor(i / ROW) === 16;
  const [flagged, absent] = [
    (rows) => rows.map((row, i) => ({ ...row, re: isBad(i) ? 1e3 : row.re, flag: Number(isBad(i)) })),
    (rows) => rows.filter((_, i) => !isBad(i)),
  ].map((edit) => measure(dish(), '--method svd', edit));
  expect(flagged.panels.map(({ dz_mm }) => dz_mm)).toEqual(
    absent.panels.map(({ dz_mm }) => expect.toBeNear(dz_mm, 1e-5)),
  );
  expectFaultsFound(flagged);
});

test('weights keep noisy rows out of a fit, and are in the error bars of a map', () => {
  const withNoisyRows = (isWeighted) => (rows) => {
    const noise = Math.max(...rows.map(({ re, im }) => Math.hypot(re, im))) / 10 ** (70 / 20);
    return rows.map((row, i) => {
      const factor = Math.floor(i / ROW) % 5 === 1 ? 20 : 1;
      // Evenly spread phases stand in for a second noise.
      const [size, turn] = [noise * Math.sqrt(factor ** 2 - 1), 2.4 * i * i];
      const values = { re: row.re + size * Math.cos(turn), im: row.im + size * Math.sin(turn) };
      return { ...row, ...values, ...(isWeighted && { weight: factor ** -2 }) };
    });
  };
  const [weighted, even] = [true, false].map((own) => measure(dish(), '--method panel-fit', withNoisyRows(own)));
  expect(weighted.warnings).toEqual([]);
  expect(worstSoundScrew(weighted)).toBeLessThan(worstSoundScrew(even) / 2);
  const { panels, warnings } = measure(dish({ faults: [] }), '--method fft', withNoisyRows(true));
  expect(warnings).toEqual([]);
  expect(Math.max(...panels.map(({ dz_mm, sigma_mm }) => Math.abs(dz_mm) / sigma_mm))).toBeNear(2.3, 1.3);
});

test('a stray sample is named and left out', () => {
  const found = measure(dish(), '--method svd', (rows) => [...rows, { ...rows[0], u: 0.3, v: -0.1 }]);
  expect(found.warnings).toContainEqual(expect.stringMatching(/Left out 1 stray sample.*\(0\.3, -0\.1\)/));
  expectFaultsFound(found);
});

test('a spike in the reference map is left out of both maps', () => {
  const before = dish({ faults: [], noise: { snrDb: 70, seed: 9 }, spikes: { count: 1, levelDb: -15 } });
  const here = workspace({ 'before.json': before, 'after.json': dish(), 'observer.json': observerOf(before, 'svd') });
  for (const name of ['before', 'after']) here.run('simulate', `${name}.json`, '--out', `${name}.csv`);
  const found = reconstructIn(here, 'after.csv', '--scenario', 'observer.json', '--reference', 'before.csv');
  expect(found.warnings).toEqual(saying(/Left out 1 sample with a spike/));
  expectFaultsFound(found);
});

test('struts that meet in the middle are not taken for a wider blockage', async () => {
  const scenario = smallScenario(actual({ struts: { count: 3, widthM: 0.4, angleDeg: 70 } }));
  const antenna = { ...smallAntenna, rings: smallAntenna.rings.with(0, { ...smallAntenna.rings[0], innerM: 0.15 }) };
  expect((await outcomeOf({ ...scenario, antenna }, 'fft')).warnings).toEqual(saying(/three strut shadows/));
});

test('a constant in every sample is named', () => {
  const withOffset = (rows) => {
    const peak = Math.max(...rows.map(({ re, im }) => Math.hypot(re, im)));
    return rows.map((row) => ({ ...row, re: row.re + 0.01 * peak }));
  };
  expect(measure(dish(), '--method fft', withOffset).warnings).toContainEqual(
    expect.stringMatching(/offset in the receiver/),
  );
});

test('a reference that is noisier than the map lengthens the error bars', () => {
  const before = dish({ faults: [], noise: { snrDb: 52, seed: 9 } });
  const here = workspace({ 'before.json': before, 'after.json': dish(), 'observer.json': observerOf(dish(), 'fft') });
  for (const name of ['before', 'after']) here.run('simulate', `${name}.json`, '--out', `${name}.csv`);
  const { panels } = reconstructIn(here, 'after.csv', '--scenario', 'observer.json', '--reference', 'before.csv');
  const sound = panels.filter(({ ring }) => ring === 1);
  expect(Math.max(...sound.map(({ dz_mm, bias_mm, sigma_mm }) => Math.abs(dz_mm - bias_mm) / sigma_mm))).toBeLessThan(
    4,
  );
});
