import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { reportOf } from '../../../report/kinds.js';
import { holodish, temporaryFolder } from '../../support.js';
import { chartsOf, pictureOf, runSmallDish, saveScenario, sectionOf, smallDish, words } from '../support.js';

const spiked = { ...smallDish.measurement, noise: { snrDb: 70 }, spikes: { count: 2, levelDb: -15 } };

/** The pixels of the beam's amplitude that show nothing. */
function gapsIn(report) {
  const { data, width, height } = PNG.sync.read(pictureOf(chartsOf(report)['Beam amplitude']));
  return [...Array(width * height).keys()].filter((pixel) => data[4 * pixel + 3] === 0);
}

test('the summary has the fit, the coverage and the samples left out, which are gaps in the beam', async () => {
  const outcome = await runSmallDish({ measurement: spiked });
  const report = await reportOf(outcome);
  const summary = words(sectionOf(report, 'Summary'));
  expect(summary).toContain('Coverage Reduced χ²');
  expect(summary).toContain('Errors found in the data Error svd Samples left out 2 ');
  const given = outcome.detail.field.samples;
  const kept = outcome.detail.methods[0].observation.samples;
  const leftOut = [...given.u.keys()].filter(
    (i) => !kept.u.some((u, k) => u === given.u[i] && kept.v[k] === given.v[i]),
  );
  expect(leftOut).toHaveLength(2);
  expect(new Set(gapsIn(report))).toEqual(new Set(leftOut.map((i) => 25 * (24 - Math.floor(i / 25)) + (i % 25))));
});

test('off a raster too, no neighbour covers a sample that was left out', async () => {
  const grid = { type: 'azel', points: 25, halfWidthDeg: 3.2, elevationDeg: 60 };
  const reports = await Promise.all(
    [undefined, spiked.spikes].map(async (spikes) =>
      reportOf(await runSmallDish({ measurement: { grid, noise: spiked.noise, ...(spikes && { spikes }) } })),
    ),
  );
  const [without, withSpikes] = reports.map((report) => gapsIn(report).length);
  // A sample has about 7 × 7 pixels.
  expect(withSpikes - without).toBeNear(2 * 49, 30);
});

test('the terminal gives the fit, and gives the errors found even beside expectations', () => {
  const folder = temporaryFolder();
  const printed = (changes) =>
    holodish(['run', saveScenario(folder, { ...smallDish, measurement: spiked, ...changes })], { cwd: folder }).stdout;
  expect(printed({})).toMatch(/coverage +[\d.]+\n.*reducedChiSquare +[\d.]+\n.*leftOutSamples +2\n/);
  expect(printed({ expect: [{ metric: 'testMeanMm', min: 0.1 }] })).toMatch(/testMeanMm.*ok\n.*leftOutSamples +2\n/);
});
