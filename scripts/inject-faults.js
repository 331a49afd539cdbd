// Tests the tests: breaks a copy of the source in one way at a time, and requires that the suite notices each.
// The copy stands apart from the outside data, so that no fault is caught only where that is present.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const VIEW = 'reconstruct/5-methods/imaging/view.ts';
const FAULTS = {
  'the sign reversed': [VIEW, '(phase) => 1 / phase', '(phase) => -1 / phase'],
  'an axis mirrored in svd': [
    'reconstruct/5-methods/svd/circles.ts',
    'axisPosition(y, Math.sin',
    'axisPosition(y, -Math.sin',
  ],
  'an axis mirrored in the panels, for truth and map alike': [
    'model/layouts/sectors.ts',
    '[offset + (TURN * i) / count, offset + (TURN * (i + 1)) / count]',
    '[offset - (TURN * (i + 1)) / count, offset - (TURN * i) / count]',
  ],
  '1 + cos α dropped': [
    'model/optics/paraboloid.ts',
    'return 2 / (1 + surfaceHeight(antenna, x, y) / antenna.focalLength)',
    'return 2',
  ],
  'the fft map shifted half a cell': [
    'reconstruct/5-methods/fft.ts',
    'x.push(across * shrink)',
    'x.push(across * shrink + image.x.step / 2)',
  ],
  'the svd map turned half a cell': [
    'reconstruct/5-methods/svd/modes.ts',
    'const { start, area, first, count } = bands[at % bands.length]',
    'const { area, first, count } = bands[at % bands.length], start = 0',
  ],
  'the noise scaled by √2': ['numerics/statistics/random.ts', 'sigma / Math.SQRT2', 'sigma'],
  'one singular value too few in every harmonic': [
    'reconstruct/5-methods/svd/systems.ts',
    '* plateau).length;',
    '* plateau).length - 1;',
  ],
  'the time convention reversed in the simulator': [
    'simulator/currents.ts',
    'const re = -size * Math.sin(phase)',
    'const re = size * Math.sin(phase)',
  ],
};

const copy = join(mkdtempSync(join(tmpdir(), 'holodish-faults-')), 'holodish');
cpSync('.', copy, {
  recursive: true,
  preserveTimestamps: true,
  filter: (path) => !/^(node_modules|\.git|out)$/.test(path),
});
symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
const run = (...words) =>
  spawnSync(process.execPath, words, { cwd: copy, encoding: 'utf8', env: { ...process.env, NO_COLOR: '1' } });

for (const [name, [file, sound, broken]] of Object.entries(FAULTS)) {
  const source = readFileSync(file, 'utf8');
  if (!source.includes(sound)) throw new Error(`${file} no longer holds "${sound}": bring "${name}" up to date.`);
  writeFileSync(join(copy, file), source.replace(sound, broken));
  if (run('scripts/build.js').status !== 0) throw new Error(`The build fails with ${name}.`);
  const caughtBy = /FAIL +(.* > .*)/.exec(run('node_modules/vitest/vitest.mjs', 'run', '--bail', '1').stderr)?.[1];
  console.log(`${caughtBy ? 'caught' : 'MISSED'}: ${name}${caughtBy ? `\n  by ${caughtBy}` : ''}`);
  if (!caughtBy) process.exitCode = 1;
  writeFileSync(join(copy, file), source);
}
rmSync(join(copy, '..'), { recursive: true });
