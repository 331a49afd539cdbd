import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { samplesOf } from '../../../model/grids.js';
import { html } from '../../../report/html.js';
import { reportOf } from '../../../report/kinds.js';
import { beamFigures } from '../../../report/reflector/beam.js';
import { scaleOf } from '../../../report/reflector/colour-scale.js';
import { chartsOf, colourReader, pictureOf, runSmallDish, smallDish, words } from '../support.js';

const report = async (changes) => reportOf(await runSmallDish(changes));

/** A map's colour at a place on the 4 m dish. */
function colourAt(chart, x, y) {
  return colourReader(pictureOf(chart))(0.5 + x / 4, 0.5 - y / 4);
}

const methods = ['svd', 'fft', 'backus-gilbert', 'panel-fit', 'sparse'];
const five = await report({
  description: '<img src=x onerror=alert(1)>',
  measurement: { ...smallDish.measurement, noise: { snrDb: 70 } },
  reconstruct: methods.map((method) => ({ method })),
});

test.each(['True surface', ...methods.map((method) => `Recovered by ${method}`)])(
  '%s has the raised panel in red at the upper right, and at none of its mirror images',
  (title) => {
    const chart = chartsOf(five)[title];
    expect(colourAt(chart, 1.4, 0.6)).toBe('red');
    for (const [x, y] of [
      [-1.4, 0.6],
      [1.4, -0.6],
      [-1.4, -0.6],
      [0.6, 1.4],
    ])
      expect(colourAt(chart, x, y)).toBe('pale');
    expect([colourAt(chart, 0, 0), colourAt(chart, 1.9, 1.9)]).toEqual(['clear', 'clear']);
  },
);

test('all surfaces share one colour scale, and all errors a finer one', () => {
  const ends = (start, label) =>
    Object.entries(chartsOf(five))
      .filter(([title]) => start.test(title))
      .map(([, chart]) => Number(new RegExp(`(\\S+) ${label} \\(mm\\)`).exec(words(chart).replace('&gt;', ''))[1]));
  const [surfaces, errors] = [ends(/^(True|Recovered)/, 'Displacement'), ends(/^Error/, 'Recovered − true')];
  expect(surfaces).toEqual(new Array(6).fill(surfaces[0]));
  expect(errors).toEqual(new Array(5).fill(errors[0]));
  expect(surfaces[0]).toBeGreaterThanOrEqual(0.2);
  expect(errors[0]).toBeLessThan(surfaces[0]);
});

test('a colour scale passes over a few wild points, but not over a displaced panel', () => {
  const image = Float64Array.from({ length: 40_000 }, (_, i) => (i < 100 ? 50 : 0.01 * Math.sin(i)));
  expect(scaleOf('', [image], []).names).toEqual(['−0.01', '−0.005', '0', '0.005', '>0.01']);
  expect(scaleOf('', [image], [Float64Array.of(0, NaN, -0.29)]).domain[1]).toBeNear(0.3, 5e-10);
});

test('the maps come before the long table of metrics', () => {
  const headings = [...five.matchAll(/<h2>(.*?)<\/h2>/g)].map(([, heading]) => heading);
  expect(headings.slice(0, 2)).toEqual(['Summary', 'Surface']);
  expect(headings.slice(-2)).toEqual(['Singular values', 'Metrics']);
});

test('a raised panel is named, and is to be lowered', () => {
  expect(words(five)).toContain('sparse names as displaced, and outlines on its map: ring 2 panel 1.');
  const [, raise] = /panel-fit Panel Raise .*? Flags R2P1 −(\S+)/.exec(words(five));
  expect(Number(raise)).toBeNear(0.2, 0.005);
});

test('a hostile description stays text, and the page refers to nothing outside itself', () => {
  expect(five).toContain('&lt;img src=x onerror=alert(1)&gt;');
  expect(five).not.toMatch(/<(img|script|link|iframe)\b|url\(|@import|href="(?!data:)|https?:/);
});

test("Backus–Gilbert's chosen places are listed, and only they are drawn", async () => {
  const text = await report({ reconstruct: [{ method: 'backus-gilbert', panels: [[2, 1]], pointsM: [[-1.3, 0.5]] }] });
  expect(words(text)).toMatch(/Resolution \(m\) ring 2 panel 1 0\.\d+ 0\.00\d+ 1\.2\d x = −1\.3 m, y = 0\.5 m /);
  const chart = chartsOf(text)['Recovered by backus-gilbert'];
  expect([colourAt(chart, 1.4, 0.6), colourAt(chart, -1.3, 0.5), colourAt(chart, 1.4, -0.03)]).toEqual([
    'red',
    'pale',
    'clear',
  ]);
});

test('a map on arbitrary points is drawn, and an answer that is too low has a blue error', async () => {
  const outcome = await runSmallDish({});
  const [method] = outcome.detail.methods;
  const { map } = method.reconstruction;
  const some = (values) => values.filter((_, i) => Math.sin(i * i) > 0.3);
  const own = {
    x: some(map.x),
    y: some(map.y),
    panel: some(map.panel),
    area: some(map.area).map((area) => 2.5 * area),
    dz: some(map.dz).fill(0),
  };
  const external = { ...method, label: 'external', reconstruction: { map: own, terms: {}, metrics: {} } };
  const charts = chartsOf(await reportOf({ ...outcome, detail: { ...outcome.detail, methods: [external] } }));
  expect(colourAt(charts['Recovered by external'], 1.4, 0.6)).toBe('pale');
  expect(colourAt(charts['Error of external'], 1.4, 0.6)).toBe('blue');
});

test.each([
  ['a perfect dish', { deformations: [] }, 'Error of svd'],
  ['no method', { reconstruct: [] }, 'True surface'],
  [
    'a solid dish',
    { antenna: { diameterM: 4, focalLengthM: 1.6 }, deformations: [{ type: 'zernike', n: 2, m: 2, amplitudeMm: 0.1 }] },
    'Error of svd',
  ],
])('the report of %s has its maps and no undefined number', async (_, changes, title) => {
  const text = await report(changes);
  expect(Object.keys(chartsOf(text))).toEqual(expect.arrayContaining([title, 'Beam amplitude', 'Beam phase']));
  expect(text.replace(/base64,[^"]*/g, '')).not.toMatch(/NaN|undefined|Infinity/);
});

/** The markup of a beam whose one strong sample is the nearest to (u, v) = (0.01, 0.005). */
function beamOf(grid) {
  const samples = samplesOf({ grid });
  const distances = samples.u.map((u, i) => Math.hypot(u - 0.01, samples.v[i] - 0.005));
  const re = samples.u.map(() => 1e-3);
  re[distances.indexOf(distances.reduce((a, b) => Math.min(a, b)))] = 1;
  return html`${beamFigures({ samples, co: { re, im: new Float64Array(re.length) } })}`.text;
}

test.each([
  { type: 'uv', points: [21, 30], halfWidthDeg: 1.15 },
  { type: 'uv', points: 1025, halfWidthDeg: 1.15 },
  { type: 'circles', circles: 15, maxThetaDeg: 1.15 },
  { type: 'azel', points: 31, halfWidthDeg: 1.15, elevationDeg: 60 },
])('a small picture shows a lobe at its place on the grid %j', (grid) => {
  const markup = beamOf(grid);
  const { data, width, height } = PNG.sync.read(pictureOf(chartsOf(markup)['Beam amplitude']));
  const bright = [...Array(width * height).keys()].filter((pixel) => data[4 * pixel] > 240 && data[4 * pixel + 3] > 0);
  const middle = (place) => bright.reduce((total, pixel) => total + place(pixel) + 0.5, 0) / bright.length;
  expect(middle((pixel) => pixel % width) / width).toBeNear(0.75, 0.05);
  expect(middle((pixel) => Math.floor(pixel / width)) / height).toBeNear(0.375, 0.05);
  expect(markup.length).toBeLessThan(100_000);
});

test('a few cuts are drawn as curves', () => {
  const markup = beamOf({ type: 'cuts', phiDeg: [0, 135], points: 41, halfWidthDeg: 1 });
  expect(markup).not.toContain('<image');
  expect(words(markup)).toContain('φ = 0° φ = 135°');
});
