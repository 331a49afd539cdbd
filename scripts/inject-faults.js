// Tests the tests: breaks a copy of the source in one way at a time, and requires that the suite notices each.
// The copy stands apart from the outside data, so that no fault is caught only where that is present.
// Words after the command choose the faults whose names hold any of them.
import { spawnSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const VIEW = 'reconstruct/5-methods/imaging/view.ts';
/** Each is a file, a sound text in it, the broken text, and perhaps a word in the names of the tests to try first. */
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
  "an offset dish given a centred one's normals": [
    'simulator/currents.ts',
    '-curvature * (x + offset) - slopeX[i]',
    '-curvature * x - slopeX[i]',
    'optics',
  ],
  "the subreflector's currents without the 2 of physical optics": [
    'simulator/optics/subreflector-currents.ts',
    '/ (2 * count)',
    '/ (4 * count)',
    'optics',
  ],
  'the subreflector tilted the wrong way': [
    'model/optics/subreflector.ts',
    '[sub.tilt[0], sub.tilt[1], 0]',
    '[-sub.tilt[0], -sub.tilt[1], 0]',
    'optics',
  ],
  "a Gregorian's bend laid out as a Cassegrain's": [
    'model/optics/subreflector.ts',
    '(invertsImage(antenna, sub) ? -1 : 1)',
    '1',
    'optics',
  ],
  "the rim's currents reversed": [
    'simulator/optics/fringe.ts',
    'const scale = length /',
    'const scale = -length /',
    'optics',
  ],
  'the defocus reversed, for the maps and the fit alike': [
    'model/power-maps.ts',
    '[0, 0, defocus]',
    '[0, 0, -defocus]',
    'power',
  ],
  "a power map's gain taken as an amplitude's": [
    'simulator/truth/power-errors.ts',
    '(gain?.gainDb ?? 0)) ** 2',
    '(gain?.gainDb ?? 0))',
    'power',
  ],
  "both polarizations of a source's flux received": [
    'studies/bound/observing-time.ts',
    '* 1e6) / 2',
    '* 1e6)',
    'observing-time',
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

const firstFailure = (...filter) =>
  /FAIL +(.* > .*)/.exec(run('node_modules/vitest/vitest.mjs', 'run', '--bail', '1', ...filter).stderr)?.[1];
const words = process.argv.slice(2);

for (const [name, [file, sound, broken, likely]] of Object.entries(FAULTS)) {
  if (words.length > 0 && !words.some((word) => name.includes(word))) continue;
  const source = readFileSync(file, 'utf8');
  if (!source.includes(sound)) throw new Error(`${file} no longer holds "${sound}": bring "${name}" up to date.`);
  writeFileSync(join(copy, file), source.replace(sound, broken));
  if (run('scripts/build.js').status !== 0) throw new Error(`The build fails with ${name}.`);
  const caughtBy = (likely && firstFailure(likely)) ?? firstFailure();
  console.log(`${caughtBy ? 'caught' : 'MISSED'}: ${name}${caughtBy ? `\n  by ${caughtBy}` : ''}`);
  if (!caughtBy) process.exitCode = 1;
  writeFileSync(join(copy, file), source);
}
rmSync(join(copy, '..'), { recursive: true });
