import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { runChecked } from '../../harness/run.js';
import { checkScenario } from '../../harness/scenario/load.js';

/** A small dish whose one raised panel lies at +x, +y, nearer the x axis, so that any mirror or turn moves it. */
export const smallDish = {
  version: 1,
  antenna: {
    diameterM: 4,
    focalLengthM: 1.6,
    rings: [
      { innerM: 0.2, outerM: 1, panels: 4 },
      { innerM: 1, outerM: 2, panels: 8 },
    ],
  },
  frequencyGHz: 12,
  deformations: [{ type: 'panel', ring: 2, panel: 1, pistonMm: 0.2 }],
  measurement: { grid: { type: 'uv', points: 25, halfWidthDeg: 3.2 } },
};

export function saveScenario(folder, scenario) {
  const path = join(folder, 'scenario.json');
  writeFileSync(path, JSON.stringify(scenario));
  return path;
}

export const words = (markup) =>
  markup
    .replace(/<style>.*?<\/style>/s, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');

export const chartsOf = (markup) =>
  Object.fromEntries(
    [...markup.matchAll(/<h3>([^<]*)<\/h3>\s*(<svg.*?)<\/div>/gs)].map(([, title, body]) => [title, body]),
  );

/** The colour of a PNG file at a part of its width from the left, and of its height from the top. */
export function colourReader(bytes) {
  const { data, width, height } = PNG.sync.read(bytes);
  return (across, down) => {
    const at = 4 * (Math.floor(down * height) * width + Math.floor(across * width));
    const [red, , blue, alpha] = data.subarray(at, at + 4);
    return alpha === 0 ? 'clear' : red > blue + 50 ? 'red' : blue > red + 50 ? 'blue' : 'pale';
  };
}

export const pictureOf = (chart) => Buffer.from(/base64,([^"]*)/.exec(chart)[1], 'base64');

/** A detailed run of the small dish, with some of its keys changed. */
export const runSmallDish = async (changes) =>
  runChecked(await checkScenario({ ...smallDish, ...changes }), { detailed: true });

/** The same outcome, with the flags of its first method replaced for the panels of some indices. */
export function withFlags(outcome, changes) {
  const [method, ...others] = outcome.detail.methods;
  const survey = { ...method.survey, flags: method.survey.flags.map((own, p) => changes[p] ?? own) };
  return { ...outcome, detail: { ...outcome.detail, methods: [{ ...method, survey }, ...others] } };
}

export const sectionOf = (report, heading) => new RegExp(`<h2>${heading}</h2>.*?</section>`, 's').exec(report)?.[0];

/** The red, green and blue of a dish's PNG file at a place in metres, where its frame is `width` across. */
export function dishPngReader(bytes, width) {
  const png = PNG.sync.read(bytes);
  return (x, y) => {
    const at = 4 * (Math.floor(44 + 720 * (0.5 - y / width)) * png.width + Math.floor(90 + 720 * (0.5 + x / width)));
    return [...png.data.subarray(at, at + 3)];
  };
}
