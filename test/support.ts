import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { describe, expect, onTestFinished } from 'vitest';
import { complexArray, difference, peakOf } from '../numerics/basics/complex.js';
import { addComplexNoise, randomStream } from '../numerics/statistics/random.js';

export const root = resolve(import.meta.dirname, '..');

/** The path of an outside data file, which lives beside the checkout and not in it. */
export const outsideData = (name) => resolve(root, '../shared/data', name);

/** A suite that needs the outside data. Where that is absent it is skipped, and its title says why. */
export function describeWithOutsideData(title, body) {
  const absent = !existsSync(outsideData('.'));
  describe.skipIf(absent)(absent ? `${title} (skipped: ../shared/data is absent)` : title, body);
}

/** A folder that is removed when the test ends. */
export function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'holodish-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs the built command. */
export function holodish(args, options = {}) {
  return spawnSync(process.execPath, [join(root, 'dist/cli.js'), ...args], { encoding: 'utf8', cwd: root, ...options });
}

export function randomComplex(length, seed = 1) {
  const values = complexArray(length);
  addComplexNoise(values, 1, randomStream(seed, 'test', 0));
  return values;
}

/** For `toEqual`: a list whose every value is within `tolerance` of these. */
export const allNear = (values, tolerance) => [...values].map((value) => expect.toBeNear(value, tolerance));

/** The worst error in decibels of the expected values' peak. */
export function errorDb(actual, expected) {
  if (actual.re.some(Number.isNaN) || actual.re.length !== expected.re.length) return Infinity;
  return 20 * Math.log10(peakOf(difference(actual, expected)) / peakOf(expected));
}

/** Cephes's Jₙ(x). Its CommonJS build is ready at once, where its ES module is still loading when a test starts. */
export const besselJ = (order, x) => createRequire(import.meta.url)('cephes').jv(order, x);
