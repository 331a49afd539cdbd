import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { directionOfOffsets } from '../model/samples.js';
import { DEGREE } from '../model/units.js';
import { tabulate } from '../numerics/basics/arrays.js';
import { peakOf } from '../numerics/basics/complex.js';
import { addComplexNoise, randomStream } from '../numerics/statistics/random.js';
import { computeField } from '../simulator/field.js';
import { type Benchmark, wholeCommand } from './measure.js';
import { dishOf, noto } from './noto.js';

const SCAN = { rows: 65, perRow: 15_385, halfWidth: 1.25 * DEGREE, rate: 200 };
const SOURCE = { azimuth: 0.4 * DEGREE, elevation: 40 * DEGREE };

/** Noto, scanned to and fro across north, as its mount would log it. */
function logText(): string {
  const { rows, perRow, halfWidth, rate } = SCAN;
  const count = rows * perRow;
  const rowOf = (i: number): number => Math.floor(i / perRow);
  const across = tabulate(count, (i) => halfWidth * (rowOf(i) % 2 ? -1 : 1) * ((2 * (i % perRow)) / (perRow - 1) - 1));
  const up = tabulate(count, (i) => halfWidth * ((2 * rowOf(i)) / (rows - 1) - 1));
  const [u, v] = [0, 1].map((axis) =>
    across.map((offset, i) => directionOfOffsets(offset, up[i], SOURCE.elevation)[axis]),
  );
  const { co } = computeField(dishOf(noto(1)), { u, v }, { toleranceDb: -70 }).field;
  addComplexNoise(co, peakOf(co) / 100, randomStream(1, 'log', 0));
  const lines = Array.from(u, (_, i) => {
    const azimuth = ((SOURCE.azimuth - across[i] / Math.cos(SOURCE.elevation)) / DEGREE + 360) % 360;
    const elevation = (SOURCE.elevation - up[i]) / DEGREE;
    return `${(i / rate).toFixed(3)},${azimuth.toFixed(6)},${elevation.toFixed(6)},${co.re[i].toFixed(4)},${co.im[i].toFixed(4)}\n`;
  });
  return `time_s,mount_az_deg,mount_el_deg,re,im\n${lines.join('')}`;
}

export const rawLog: Benchmark = (size) => {
  if (size > 1) return [];
  const folder = mkdtempSync(join(tmpdir(), 'holodish-bench-'));
  try {
    const log = join(folder, 'log.csv');
    writeFileSync(log, logText());
    const source = `--source-deg=${SOURCE.azimuth / DEGREE},${SOURCE.elevation / DEGREE}`;
    const { version, antenna, frequencyGHz, feed, measurement } = noto(1);
    const known = { version, antenna, frequencyGHz, feed, measurement: { pivotZM: measurement?.pivotZM } };
    return ['fft', 'panel-fit'].flatMap((method) => {
      const { seconds, megabytes } = wholeCommand(
        ['reconstruct', log, source, '--scenario=scenario.json', `--method=${method}`],
        known,
      );
      const name = `A log of a million rows to settings, by ${method}`;
      return [
        { name, value: seconds, unit: 's', most: 20 },
        { name: `${name}: memory`, value: megabytes, unit: 'MB', most: 1000 },
      ];
    });
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
};
