import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { workspace } from '../cli/support.js';
import { smallAntenna, smallScenario } from '../dishes.js';

const executablePath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find(existsSync);

const scenario = smallScenario({
  name: 'dish',
  antenna: { ...smallAntenna, names: { pattern: '{LETTER}{panel}' } },
  reconstruct: [{ method: 'fft' }, { method: 'panel-fit' }],
  expect: [{ method: 'fft', metric: 'panelErrorRmsMm', max: 0.02 }],
});

/** The report of `run` or of `reconstruct`, open without a network. `troubles` gathers its requests and its errors. */
async function opened(command, width) {
  const here = workspace({ 'dish.json': scenario });
  here.run('simulate', 'dish.json', '--out=dish.csv');
  here.run(command, command === 'run' ? 'dish.json' : 'dish.csv', '--out=out');
  const browser = await chromium.launch({
    executablePath,
    args: ['--disable-background-networking', '--disable-component-update'],
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage({ viewport: { width, height: 800 }, offline: true });
  const url = pathToFileURL(here.path(command === 'run' ? 'out/dish/report.html' : 'out/report.html')).href;
  const troubles = [];
  page.on('request', (request) => request.url() !== url && troubles.push(request.url()));
  page.on('pageerror', (error) => troubles.push(error.message));
  await page.goto(url);
  return { page, troubles };
}

describe.skipIf(!executablePath)(
  `a report in Chromium${executablePath ? '' : ' (skipped: none is on the PATH)'}`,
  () => {
    test.each(['run', 'reconstruct'])('of %s fits a phone, verdict and all, and asks for nothing', async (command) => {
      const { page, troubles } = await opened(command, 360);
      expect(await page.evaluate('document.documentElement.scrollWidth')).toBeLessThanOrEqual(360);
      const verdict = await page.getByText('met', { exact: true }).first().boundingBox();
      expect(verdict.x + verdict.width).toBeLessThan(360);
      expect(troubles).toEqual([]);
    });

    test("shows a panel's figures under the pointer, and leads from the panel to its row, which prints", async () => {
      const { page } = await opened('reconstruct', 1100);
      const name = page.locator('svg text', { hasText: /^B2$/ }).first();
      await name.scrollIntoViewIfNeeded();
      const { x, y, width, height } = await name.boundingBox();
      const place = [x + width / 2, y + height / 2];
      const under = await page.evaluate(
        `document.elementFromPoint(${place}).closest(':has(> title)').querySelector('title').textContent`,
      );
      expect(under).toMatch(/B2.*0\.(09|10)\d* ± /s);
      await page.mouse.click(...place);
      await page.emulateMedia({ media: 'print' });
      expect(await page.locator('tr:has(:target)').innerText()).toMatch(/^B2\s+−0\.(08|09|10)/);
      expect(await page.locator('.sheet tbody tr:visible').count()).toBe(18);
    });
  },
);
