import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runScenario, scoreMap, trueMap } from '../../library/index.js';
import { neighbourSearch } from '../../numerics/interpolation/neighbours.js';
import { planeRemover } from '../../numerics/linear-algebra/plane-fit.js';
import { describeWithPython, python } from '../formats/support.js';
import { PANELED, powerScenario } from '../reconstruct/power/cases.js';
import { chartsOf } from '../report/support.js';
import { allNear, describeWithOutsideData, outsideData } from '../support.js';
import { workspace } from './support.js';

const scenario = powerScenario({ antenna: PANELED }, { noise: { peakOverNoise: 2000 } });
const blind = { ...scenario, deformations: undefined, measurement: undefined };

function simulated(file = 'maps.csv') {
  const here = workspace({ 'dish.json': scenario, 'blind.json': blind });
  expect(here.run('simulate', 'dish.json', '--out', file).status).toBe(0);
  const reconstruct = (...words) => here.run('reconstruct', ...words, '--scenario=blind.json', '--out=out');
  const terms = (...words) => {
    const { status, stderr } = reconstruct(...words);
    expect(status, stderr).toBe(0);
    return here.rows('out/zernike.csv').map(({ dz_mm }) => dz_mm);
  };
  return { here, reconstruct, terms };
}

function splitIn(here, heading = 'power_linear', valueOf = (power) => power) {
  const rows = here.rows('maps.csv');
  return [-12, 0, 12].map((defocus) => {
    const lines = rows
      .filter((row) => row.defocus_mm === defocus)
      .map(({ u, v, power_linear }) => `${u},${v},${valueOf(power_linear)}\n`);
    here.write(`${heading}${defocus}.csv`, `u,v,${heading}\n${lines.join('')}`);
    return `${heading}${defocus}.csv`;
  });
}

test('one table, three tables, decibels and the FITS layout give the same terms', () => {
  const { here, terms } = simulated();
  here.run('simulate', 'dish.json', '--out=maps.fits');
  const expected = terms('maps.csv');
  // Astigmatism in sin 2φ and in cos 2φ, and trefoil, which no fitted term shares.
  expect([3, 5, 6].map((i) => expected[i])).toEqual(allNear([0.2, 0.1, -0.2], 0.015));
  expect(terms('maps.fits')).toEqual(allNear(expected, 1e-5));
  expect(terms(...splitIn(here), '--defocus-mm=-12,0,12')).toEqual(allNear(expected, 1e-5));
  const inDb = splitIn(here, 'power_db', (power) => 10 * Math.log10(power + 3000));
  expect(terms(...inDb, '--defocus-mm=-12,0,12')).toEqual(allNear(expected, 1e-4));
});

test('the result holds the covariance, the strokes, the maps beside their models, and a word on the sign', () => {
  const { here, reconstruct } = simulated();
  expect(reconstruct('maps.csv', '--order=4').stderr).toContain(
    'A wrong sign of the defocus cannot be seen in the data',
  );
  const variances = here.rows('out/covariance.csv').filter(({ n1, m1, n2, m2 }) => n1 === n2 && m1 === m2);
  expect(variances.map((row) => Math.sqrt(row.covariance_mm2))).toEqual(
    allNear(
      here.rows('out/zernike.csv').map((row) => row.sigma_mm),
      1e-6,
    ),
  );
  expect(here.rows('out/surface.csv').every(({ sigma_mm }) => sigma_mm > 0)).toBe(true);
  expect(here.rows('out/actuators.csv').filter(({ raise_mm }) => Math.abs(raise_mm) > 0.2).length).toBeGreaterThan(5);
  expect(Object.keys(chartsOf(here.read('out/report.html')))).toEqual(
    expect.arrayContaining(['Measured at −12 mm', 'Model at 0 mm', 'Residual at 12 mm']),
  );
});

test('what cannot be inverted is refused for its reason', () => {
  const { here, reconstruct } = simulated();
  const files = splitIn(here);
  const mislabelled = splitIn(here, 'power', (power) => 10 * Math.log10(Math.abs(power) / 3e5));
  const cases = [
    [[files[1], '--method=oof'], 'its twin'],
    [[files[0], files[2], '--defocus-mm=12,12'], 'its twin'],
    [[...files, '--method=oof'], 'give --defocus-mm'],
    [[...files, '--defocus-mm=-12,12'], 'expected one value for each map, 3 in all'],
    [[...files, '--defocus-mm=-12000,0,12000'], 'over a tenth of the focal length'],
    [['maps.csv', '--defocus-mm=12,0,-12'], 'its file states -12 mm'],
    [['maps.csv', '--method=fft'], 'fft needs the phase'],
    [[...files], 'use reconstruct with --method oof'],
    [[...mislabelled, '--defocus-mm=-12,0,12'], 'name the column power_db'],
    [[...splitIn(here, 'power_db', (power) => power / 100), '--defocus-mm=-12,0,12'], 'name the column power_linear'],
  ];
  for (const [words, message] of cases)
    expect(reconstruct(...words), message).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});

test('bound agrees with the errors of a sweep, and finds the best defocus between its extremes', () => {
  const swept = {
    ...powerScenario({ reconstruct: [{ method: 'oof', order: 4 }] }, { noise: { peakOverNoise: 500 } }),
    repeats: 16,
  };
  const here = workspace({
    'dish.json': swept,
    'sweep.json': { ...swept, sweep: { 'measurement.power.noise.peakOverNoise': [500, 5000] } },
  });
  const { results, defocus } = JSON.parse(here.run('bound', 'dish.json', '--target-mm=0.001', '--json').stdout);
  const { boundRmsMm, bestDefocusMm, bestBoundRmsMm, peakOverNoiseForTarget } = results[0].metrics;
  expect(peakOverNoiseForTarget / 500).toBeNear(boundRmsMm / 0.001, 0.01);
  expect(bestDefocusMm).toBeNear(12.5, 8);
  for (const end of [defocus[0], defocus.at(-1)]) expect(end.boundRmsMm / bestBoundRmsMm).toBeGreaterThan(1.2);
  const { status, stderr } = here.run('sweep', 'sweep.json', '--out=swept');
  expect(status, stderr).toBe(0);
  const errors = here
    .rows('swept/summary.csv')
    .filter(({ metric }) => metric === 'mapErrorRmsMm')
    .map(({ mean }) => mean);
  expect([errors[0] / boundRmsMm, (10 * errors[1]) / boundRmsMm]).toEqual(allNear([1, 1], 0.2));
});

test("a dataset's sample is inverted and scored against its own truth", () => {
  const here = workspace({ 'dish.json': { ...scenario, deformations: [{ type: 'randomPanels', rmsMm: 0.1 }] } });
  expect(here.run('dataset', 'dish.json', '--count=3', '--out=set').status).toBe(0);
  expect(here.json('set/manifest.json').arrays.power.shape).toEqual([3, 29, 29]);
  const { metrics } = JSON.parse(here.run('reconstruct', 'set', '--sample=2', '--method=panel-fit', '--json').stdout)
    .results[0];
  expect(metrics.errorOverBound).toBeLessThan(1.6);
});

test('an outside solver is given the maps and nothing of the truth, and is not blamed for a tilt', async () => {
  const errors = [{ gainDb: 3 }, {}, {}];
  const own = { ...powerScenario({}, { errors, noise: { peakOverNoise: 2000, seed: 7 } }), reconstruct: [] };
  const { surface } = await trueMap(own);
  let told;
  const solver = (field, { measurement }) => {
    told = [[...new Set(field.defocusMm)], field.power.length, measurement.power];
    return surface;
  };
  const [{ metrics }] = (await runScenario(own, { solver })).results;
  expect(told).toEqual([[-12, 0, 12], 3 * 29 * 29, { defocusMm: [-12, 0, 12], noise: { peakOverNoise: 2000 } }]);
  expect(metrics.mapErrorRmsMm).toBeLessThan(1e-6);
  const twin = { xM: surface.xM.map((x) => -x), yM: surface.yM.map((y) => -y), dzMm: surface.dzMm.map((dz) => -dz) };
  expect((await scoreMap(own, twin)).metrics.mapErrorRmsMm).toBeGreaterThan(0.15);
});

test('a solver that is a command reads the maps from one table', () => {
  const script = `import { readFileSync, writeFileSync } from 'node:fs';
    writeFileSync('header.txt', readFileSync(process.argv[2], 'utf8').split('\\n').find((line) => line[0] !== '#'));`;
  const here = workspace({ 'dish.json': { ...scenario, reconstruct: [] }, 'solver.mjs': script });
  expect(here.run('run', 'dish.json', '--solver=node solver.mjs {field} {scenario} {out}').status).toBe(1);
  expect(here.read('header.txt')).toBe('u,v,power_linear,defocus_mm');
});

describeWithPython('astropy', 'the FITS layout', () => {
  test('opens in astropy, with the names that pyoof looks for', () => {
    const { here } = simulated('maps.fits');
    const script = `import json; from astropy.io import fits
f = fits.open('maps.fits'); f.verify('exception')
print(json.dumps([[h.name, h.header['DZ'], h.data.names, len(h.data)] for h in f[1:]]))`;
    const names = ['U', 'V', 'BEAM'];
    expect(python(script, here.path('.'))).toEqual([
      ['MINUS OOF', -0.012, names, 841],
      ['ZERO OOF', 0, names, 841],
      ['PLUS OOF', 0.012, names, 841],
    ]);
  });
});

describeWithOutsideData("the Sardinia Radio Telescope's maps", () => {
  test("give pyoof's surface at order 5", () => {
    const folder = outsideData('srt-oof');
    const maps = ['OUT1', 'IN', 'OUT2'].map(
      (name) => `${folder}/${readdirSync(folder).find((file) => file.endsWith(`_${name}.txt`))}`,
    );
    const here = workspace();
    const flags = ['--columns=u,v,power_linear', '--defocus-mm=-27,0,27', '--method=oof', '--order=5', '--json'];
    const { stdout } = here.run('reconstruct', ...maps, '--scenario', `${folder}/scenario.json`, ...flags);
    expect(JSON.parse(stdout).results[0].metrics.worstResidualPercent).toBeLessThan(3.5);
    const lines = readFileSync(`${folder}/phase-pyoof-baseline-removed.csv`, 'utf8')
      .split('\n')
      .filter((line) => /^[-\d]/.test(line));
    const [x, y, theirs] = [0, 1, 2].map((column) => Float64Array.from(lines, (line) => line.split(',')[column]));
    const rows = here.rows('out/surface.csv');
    const nearest = neighbourSearch(...['x_m', 'y_m'].map((name) => Float64Array.from(rows, (row) => row[name])));
    const squares = x.map((_, i) => x[i] ** 2 + y[i] ** 2);
    const ours = squares.map(
      (square, i) =>
        (rows[nearest(x[i], y[i], 1)[0]].dz_mm * 4 * Math.PI * 22.23) / 299.792458 / (1 + square / (2 * 21.0236) ** 2),
    );
    const weights = squares.map((square) => Math.exp((-1.3816 * square) / 32.004 ** 2));
    [ours, theirs].forEach((phase) => planeRemover(x, y, weights)(phase));
    const meanOf = (a, b) =>
      weights.reduce((total, weight, i) => total + weight * a[i] * b[i], 0) /
      weights.reduce((total, weight) => total + weight);
    const apart = ours.map((phase, i) => phase - theirs[i]);
    expect(meanOf(ours, theirs) / Math.sqrt(meanOf(ours, ours) * meanOf(theirs, theirs))).toBeGreaterThan(0.97);
    expect(Math.sqrt(meanOf(apart, apart))).toBeLessThan(0.25);
  });
});
