import { expect, test } from 'vitest';
import { reportOf } from '../../../report/kinds.js';
import { doubtRemarks } from '../../../report/reflector/doubts.js';
import { surfacePng } from '../../../report/reflector/surface-png.js';
import { chartsOf, dishPngReader, runSmallDish, sectionOf, smallDish, withFlags, words } from '../support.js';

const measurement = { ...smallDish.measurement, noise: { snrDb: 70 } };
const clean = await runSmallDish({ measurement });
// Ring 2 panel 4 spans 135° to 180°, and ring 2 panel 7 spans 270° to 315°.
const missing = await runSmallDish({
  measurement,
  deformations: [...smallDish.deformations, { type: 'missingPanel', ring: 2, panel: 7 }],
});
const flagged = withFlags(missing, { 7: ['wrap-doubt'] });
const report = await reportOf(flagged);

/** The ring and the panel of the small dish that each point of a map's path lies on. */
function panelsUnder(chart, layer) {
  const half = /<image[^>]*width="(\d+)"/.exec(chart)[1] / 2;
  const [, path] = new RegExp(`class="${layer}" d="([^"]*)`).exec(chart);
  const names = [...path.matchAll(/([\d.]+),([\d.]+)/g)].map(([, across, down]) => {
    const [x, y] = [across / half - 1, 1 - down / half];
    const turns = (Math.atan2(y, x) / (2 * Math.PI) + 1) % 1;
    return Math.hypot(x, y) > 0.5 ? `2 ${Math.ceil(8 * turns)}` : `1 ${Math.ceil(4 * turns)}`;
  });
  return [...new Set(names)];
}

test.each(['Recovered by svd', 'Error of svd'])('%s marks each panel where it lies, and has a legend', (title) => {
  const chart = chartsOf(report)[title];
  expect(panelsUnder(chart, 'caution')).toEqual(['2 4']);
  expect(panelsUnder(chart, 'cross')).toEqual(['2 7']);
  expect(chart.match(/class="shadow"/g)).toHaveLength(1);
  expect(words(chart)).toContain('in doubt not measured');
});

test('a panel that sparse names is drawn otherwise than one in doubt', async () => {
  const sparse = await runSmallDish({ measurement, reconstruct: [{ method: 'sparse' }] });
  const chart = chartsOf(await reportOf(withFlags(sparse, { 7: ['dark'] })))['Recovered by sparse'];
  expect(panelsUnder(chart, 'caution')).toEqual(['2 4']);
  expect(panelsUnder(chart, 'emphasis')).toContain('2 1');
  expect(words(chart)).toContain('named in doubt');
});

test('the chart of means has a band at the doubtful panel, a cross at the unmeasured one, and the biases', () => {
  const chart = chartsOf(sectionOf(report, 'Panel means')).svd;
  const width = /<rect class="frame" width="(\d+)"/.exec(chart)[1];
  const panelAt = (layer) => (12 * new RegExp(`${layer}"[^>]* d="M([\\d.]+)`).exec(chart)[1]) / width - 0.5;
  expect(panelAt('doubted')).toBeNear(6.5, 0.01);
  expect(panelAt('crosses')).toBeNear(10, 0.01);
  expect(words(chart)).toContain('svd less its bias not measured in doubt');
});

test('marked panels are in the table of corrections, however small', async () => {
  const sizes = clean.detail.methods[0].survey.means.value.map(Math.abs);
  const least = sizes.indexOf(Math.min(...sizes));
  const name = least < 4 ? `R1P${least + 1}` : `R2P${least - 3}`;
  const tableOf = async (outcome) => words(sectionOf(await reportOf(outcome), 'Largest corrections'));
  expect(await tableOf(clean)).not.toContain(` ${name} `);
  expect(await tableOf(withFlags(clean, { [least]: ['unwrap-doubt'] }))).toMatch(
    new RegExp(`\\? ${name} [^a-z]* unwrap-doubt`),
  );
  expect(await tableOf(flagged)).toContain(`× R2P7 ${'– '.repeat(5)}dark , unmeasured`);
});

test('when every panel is in doubt each has one row, and most are folded away', async () => {
  const rings = [smallDish.antenna.rings[0], { ...smallDish.antenna.rings[1], panels: 16 }];
  const outcome = await runSmallDish({ antenna: { ...smallDish.antenna, rings } });
  const section = sectionOf(
    await reportOf(withFlags(outcome, new Array(20).fill(['unsettled']))),
    'Largest corrections',
  );
  expect(section.split('<details>').map((part) => part.match(/<mark title/g).length)).toEqual([16, 4]);
});

test('the correction less its bias is the true one', async () => {
  // Coarse enough for the blur to outweigh the error bar.
  const blurred = await runSmallDish({
    measurement: { grid: { type: 'uv', points: 17, halfWidthDeg: 2 }, noise: { snrDb: 90 } },
    reconstruct: [{ method: 'fft' }],
  });
  const row = /Flags R2P1 (\S+) (\S+) (\S+)/.exec(words(await reportOf(blurred)).replaceAll('−', '-'));
  const [raise, sigma, bias] = row.slice(1).map(Number);
  expect(Math.abs(raise + 0.2)).toBeGreaterThan(3 * sigma);
  expect(raise - bias).toBeNear(-0.2, 3 * sigma);
});

test('Backus–Gilbert’s table of places carries the doubts', async () => {
  const outcome = await runSmallDish({ reconstruct: [{ method: 'backus-gilbert', panels: [[2, 1]] }] });
  expect(words(await reportOf(withFlags(outcome, { 4: ['dark'] })))).toMatch(/Doubts ring 2 panel 1 [^a-z]* dark/);
});

test('the picture that stands alone has stripes within the doubtful panel, and a cross on the grey of the missing one', () => {
  const colourAt = dishPngReader(surfacePng(flagged.detail.methods[0]), 4);
  const along = (degrees) =>
    Array.from({ length: 170 }, (_, i) => 1.02 + i / 180).map((rho) =>
      colourAt(rho * Math.cos((degrees * Math.PI) / 180), rho * Math.sin((degrees * Math.PI) / 180)).join(),
    );
  const panelsWith = (colour) => [1, 2, 3, 4, 5, 6, 7, 8].filter((panel) => along(45 * panel - 22.5).includes(colour));
  expect(['255,208,0', '154,161,168', '51,51,51'].map(panelsWith)).toEqual([[4], [7], [7]]);
});

test('the terminal names the marked panels', () => {
  expect(doubtRemarks(flagged.detail.setup.antenna, flagged.detail.methods[0].survey)).toEqual([
    'In doubt, and flagged in the tables: ring 2 panel 4.',
    'Not measured: ring 2 panel 7.',
  ]);
});

test('clean data draw no mark', async () => {
  expect(words(await reportOf(clean))).not.toMatch(/in doubt|not measured|Errors found|were left out/);
});
