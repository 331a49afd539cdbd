import { spawnSync } from 'node:child_process';
import { describe, expect } from 'vitest';
import { readField } from '../../formats/field-files.js';
import { tabulate } from '../../numerics/basics/arrays.js';
import { errorDb } from '../support.js';

export const about = { frequency: 11.42e9, polarization: 'x' };

export const read = (content, name, options = {}) => readField(Buffer.from(content), name, options);

/** A field with no symmetry, so that a mirrored, transposed or conjugated reading shows. */
export const valueAt = (u, v) => [2 + 30 * u - 70 * v + 900 * u * v, 0.5 - 40 * u + 10 * v];

export function fieldAt(samples) {
  const part = (i) => samples.u.map((u, at) => valueAt(u, samples.v[at])[i]);
  return { samples, co: { re: part(0), im: part(1) } };
}

/** 4 × 3 samples, off centre and with unequal steps. */
export const raster = fieldAt({
  u: tabulate(12, (i) => ((i % 4) - 1) * 0.01),
  v: tabulate(12, (i) => (Math.floor(i / 4) - 1.5) * 0.02),
  layout: { type: 'uv', columns: 4, rows: 3 },
});

export function expectSameField(actual, expected, db = -180) {
  const directions = ({ samples }) => ({ re: samples.u, im: samples.v });
  expect(errorDb(directions(actual), directions(expected))).toBeLessThan(db);
  expect(errorDb(actual.co, expected.co)).toBeLessThan(db);
}

const PYTHON = '/usr/bin/python3';

/** Runs a script in a folder, and returns the JSON that it prints. */
export function python(script, cwd) {
  const { status, stdout, stderr } = spawnSync(PYTHON, ['-W', 'error::UserWarning', '-c', script], {
    cwd,
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout || 'null');
}

export function describeWithPython(module, title, body) {
  const probe = `import importlib.util, sys; sys.exit(not importlib.util.find_spec('${module}'))`;
  const absent = spawnSync(PYTHON, ['-c', probe]).status !== 0;
  describe.skipIf(absent)(absent ? `${title} (skipped: ${PYTHON} has no ${module})` : title, body);
}
