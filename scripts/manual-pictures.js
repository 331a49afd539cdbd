// Remakes the PNG pictures of docs/how-holography-works.md from the charts of holodish's own reports. Build first.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { PNG } from 'pngjs';

const WIDTH = 960;

const noto = ({ points = 65, halfWidthDeg = 1.25, snrDb }) => ({
  version: 1,
  antenna: 'noto',
  frequencyGHz: 11.42,
  feed: { type: 'gaussian', taperDb: -12, taperAngleDeg: 76 },
  deformations: [
    { type: 'panel', ring: 5, panel: 7, pistonMm: 2 },
    { type: 'panel', ring: 3, panel: 28, pistonMm: -1.5 },
  ],
  measurement: { grid: { type: 'uv', points, halfWidthDeg }, pivotZM: 10.24, noise: snrDb && { snrDb, seed: 1 } },
});

/** Each chart is its measurement, the start of its title in the report, and its title in the picture. */
const PICTURES = {
  'beam-map': [
    [{}, 'Beam amplitude', 'Amplitude of the beam'],
    [{}, 'Beam phase', 'Phase of the beam'],
  ],
  aperture: [
    [{}, 'Aperture amplitude', 'Amplitude in the aperture'],
    [{}, 'Aperture phase', 'Phase in the aperture'],
  ],
  'window-and-noise': [
    [{ points: 21, halfWidthDeg: 0.39 }, 'Recovered', '±0.39°, no noise'],
    [{}, 'Recovered', '±1.25°, no noise'],
    [{ snrDb: 50 }, 'Recovered', '±1.25°, SNR 50 dB'],
  ],
};

const folder = mkdtempSync(join(tmpdir(), 'holodish-'));
const holodish = (...words) => execFileSync(process.execPath, ['dist/cli.js', ...words], { stdio: 'pipe' });

function reportOf(measurement) {
  const [scenario, field] = [join(folder, 'noto.json'), join(folder, 'field.csv')];
  writeFileSync(scenario, JSON.stringify(noto(measurement)));
  holodish('simulate', scenario, '--out', field);
  holodish('reconstruct', field, '--scenario', scenario, '--method', 'fft', '--out', folder);
  return pathToFileURL(join(folder, 'report.html')).href;
}

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? '/usr/bin/chromium',
  args: ['--disable-background-networking', '--disable-component-update'],
});
try {
  const page = await browser.newPage({ viewport: { width: WIDTH + 100, height: 800 }, offline: true });
  for (const [name, charts] of Object.entries(PICTURES)) {
    const figures = [];
    for (const [measurement, title, caption] of charts) {
      await page.goto(reportOf(measurement));
      const figure = page.locator('figure', { hasText: new RegExp(`^\\s*${title}`) }).first();
      const html = await figure.evaluate((element) => element.outerHTML);
      figures.push(html.replace(new RegExp(`>${title}[^<]*`), `>${caption}`));
    }
    const style = `display: grid; grid-template-columns: repeat(${charts.length}, 1fr); gap: 28px; padding: 14px`;
    // The report stays in the page, since its charts share definitions and styles.
    const picture = `<div id="picture" style="${style}; width: ${WIDTH}px">${figures.join('')}</div>`;
    await page.locator('body').evaluate((body, html) => body.insertAdjacentHTML('afterbegin', html), picture);
    const { width, height, data } = PNG.sync.read(await page.locator('#picture').screenshot());
    // The two lowest bits of each colour cannot be seen, and pack badly.
    const rounded = { width, height, data: data.map((byte) => byte | 3) };
    const target = `docs/images/${name}.png`;
    writeFileSync(target, PNG.sync.write(rounded, { colorType: 2, filterType: 0, deflateStrategy: 0 }));
    console.log(`Wrote ${target}.`);
  }
} finally {
  await browser.close();
  rmSync(folder, { recursive: true, force: true });
}
