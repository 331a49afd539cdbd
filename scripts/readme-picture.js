// Remakes the README's picture: the maps of the Noto scenario's report, as Chromium draws them. Build first.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { PNG } from 'pngjs';

const TARGET = 'docs/images/noto-report.png';
const [WIDTH, HEIGHT, SCALE] = [1080, 440, 1.5];
const MAPS_ALONE = `<style>
  body { visibility: hidden; }
  .figures.thirds { visibility: visible; position: fixed; top: 14px; left: 14px; width: ${WIDTH - 36}px; margin: 0; }
</style>`;

const folder = mkdtempSync(join(tmpdir(), 'holodish-'));
try {
  execFileSync(process.execPath, ['dist/cli.js', 'run', 'scenarios/noto-one-panel.yaml', '--out', folder]);
  const [page, shot] = [join(folder, 'maps.html'), join(folder, 'maps.png')];
  writeFileSync(page, readFileSync(join(folder, 'noto-one-panel/report.html'), 'utf8') + MAPS_ALONE);
  const flags = [
    '--headless',
    '--disable-gpu',
    '--disable-background-networking',
    '--hide-scrollbars',
    `--user-data-dir=${join(folder, 'profile')}`,
    // Some versions take their toolbar out of the window's height, so the picture is cut from a taller one.
    `--window-size=${WIDTH},${HEIGHT + 200}`,
    `--force-device-scale-factor=${SCALE}`,
    `--screenshot=${shot}`,
    // Chromium's sandbox cannot start as root.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  execFileSync(process.env.CHROMIUM ?? 'chromium', [...flags, pathToFileURL(page).href], { stdio: 'pipe' });
  const { width, data } = PNG.sync.read(readFileSync(shot));
  const height = HEIGHT * SCALE;
  // The two lowest bits of each colour cannot be seen, and pack badly.
  const picture = { width, height, data: data.subarray(0, 4 * width * height).map((byte) => byte | 3) };
  writeFileSync(TARGET, PNG.sync.write(picture, { colorType: 2, filterType: 0, deflateStrategy: 0 }));
  console.log(`Wrote ${TARGET}.`);
} finally {
  rmSync(folder, { recursive: true, force: true });
}
