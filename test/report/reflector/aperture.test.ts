import { PNG } from 'pngjs';
import { expect, test, vi } from 'vitest';
import { dishPixels } from '../../../model/map-image.js';
import { reportOf } from '../../../report/kinds.js';
import { apertureImages } from '../../../report/reflector/aperture-images.js';
import { aperturePngs } from '../../../report/reflector/aperture-png.js';
import {
  chartsOf,
  colourReader,
  dishPngReader,
  pictureOf,
  runSmallDish,
  sectionOf,
  smallDish,
  words,
} from '../support.js';

const clean = await runSmallDish({});
const struts = { count: 3, widthM: 0.3, angleDeg: 70 };
const shadowed = await runSmallDish({
  deformations: [...smallDish.deformations, { type: 'actualAntenna', blockageRadiusM: 0.5, struts }],
});

const isForCrew = (outcome, aperture) => ({
  ...outcome,
  detail: { ...outcome.detail, methods: [{ ...outcome.detail.methods[0], aperture }] },
});

function frameOf(outcome) {
  const { x } = outcome.detail.methods[0].aperture().pixels;
  return x.count * x.step;
}

test('a clean run makes no picture of the aperture, unless asked', async () => {
  const aperture = vi.fn(clean.detail.methods[0].aperture);
  expect(sectionOf(await reportOf(isForCrew(clean, aperture)), 'Aperture')).toBeUndefined();
  expect(aperture).not.toHaveBeenCalled();
  const chart = chartsOf(await reportOf(isForCrew(clean, aperture), { isForCrew: true }))['Aperture phase'];
  expect(aperture).toHaveBeenCalledOnce();
  const [colour, width] = [colourReader(pictureOf(chart)), frameOf(clean)];
  const places = [
    [1.4, 0.6],
    [-1.4, 0.6],
    [1.4, -0.6],
    [0.6, 1.4],
    [0, 0],
  ];
  expect(places.map(([x, y]) => colour(0.5 + x / width, 0.5 - y / width))).toEqual([
    'red',
    'pale',
    'pale',
    'pale',
    'clear',
  ]);
});

test('a mask brings the aperture into a run’s report', async () => {
  const masked = await runSmallDish({ reconstruct: [{ method: 'svd', mask: { outerM: 1.8 } }] });
  expect(Object.keys(chartsOf(sectionOf(await reportOf(masked), 'Aperture')))).toEqual([
    'Aperture amplitude',
    'Aperture phase',
  ]);
});

test('shadows that were not declared are dark in the amplitude, and grey on the map', async () => {
  const charts = chartsOf(await reportOf(shadowed));
  expect(charts['Recovered by svd'].match(/class="shadow"/g)).toHaveLength(struts.count + 1);
  const frame = frameOf(shadowed);
  const { data, width } = PNG.sync.read(pictureOf(charts['Aperture amplitude']));
  const inReport = (x, y) =>
    data.subarray(4 * (Math.floor(width * (0.5 - y / frame)) * width + Math.floor(width * (0.5 + x / frame))));
  const inFile = dishPngReader(aperturePngs(shadowed.detail.methods[0])['amplitude.png'], frame);
  // Viridis grows greener all along its scale.
  for (const colourAt of [inReport, inFile]) {
    expect(colourAt(0.51, 1.41)[1]).toBeLessThan(60);
    for (const [x, y] of [
      [-0.51, 1.41],
      [0.51, -1.41],
      [1.41, 0.51],
    ])
      expect(colourAt(x, y)[1]).toBeGreaterThan(120);
  }
});

test('samples that give no aperture give no files, and the report says why', async () => {
  const outcome = isForCrew(clean, () => undefined);
  expect(aperturePngs(outcome.detail.methods[0])).toEqual({});
  expect(words(sectionOf(await reportOf(outcome, { isForCrew: true }), 'Aperture'))).toContain('do not fill a window');
});

const imagesOf = (readers) =>
  apertureImages(
    clean.detail.methods[0],
    { amplitude: () => 1, phase: () => 0, ...readers },
    dishPixels(clean.detail.setup.antenna, 64),
  );

test('a bright spot off the reflector does not set the amplitude’s scale', () => {
  const { colour } = imagesOf({ amplitude: (x, y) => (Math.hypot(x, y) < 0.1 ? 1 : 0.2) }).amplitude;
  expect(colour.names).toEqual(['0', '0.04', '0.08', '0.12', '0.16', '>0.2']);
});

test('a phase that keeps near half a turn has a narrow scale with no wrap, and a steep one has the whole turn', () => {
  const { colour, values } = imagesOf({ phase: (x) => (x > 0 ? 170 : -170) * (Math.PI / 180) }).phase;
  expect(colour.domain.map(Math.abs).sort()).toEqual([170, 190]);
  expect(new Set(values.filter(Number.isFinite).map((value) => Math.abs(Math.round(value))))).toEqual(
    new Set([170, 190]),
  );
  expect(imagesOf({ phase: (x) => 1.5 * x }).phase.colour).toMatchObject({ domain: [-180, 180], scheme: 'cyclic' });
});
