import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { readNpzArray } from '../../../formats/npz.js';
import { silentMonitor } from '../../../model/monitor.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { planDataset } from '../../../studies/dataset/plan.js';
import { reseeded, seedsOf } from '../../../studies/dataset/seeds.js';
import { RANDOM, SMALL, workshop } from '../support.js';

const arrayIn = (path, name) => readNpzArray(readFileSync(path), name, 1e7);
const python = ['python3', '/usr/bin/python3'].find((name) => spawnSync(name, ['-c', 'import numpy']).status === 0);

/** Inverts each noise-free field by a plain Fourier sum, and sets the result beside the true map. */
const NUMPY_CHECK = `
import hashlib, json, numpy as np
manifest = json.load(open('set/manifest.json'))
shard = manifest['shards'][0]
assert hashlib.sha256(open('set/' + shard['file'], 'rb').read()).hexdigest() == shard['sha256']
d = np.load('set/' + shard['file'])
assert sorted(d.files) == sorted(manifest['arrays'])
k = 2 * np.pi * d['frequency_ghz'] / 0.299792458
x, y = np.meshgrid(d['x_m'], d['y_m'])
lit = (d['mask'] == 1) & (np.hypot(x, y) > 0.2) & (np.hypot(x, y) < 0.9)
u, v = d['u'].ravel(), d['v'].ravel()
z = (x[lit] ** 2 + y[lit] ** 2) / 3.2
kernel = np.exp(-1j * k * (np.outer(x[lit], u) + np.outer(y[lit], v) + np.outer(z, np.sqrt(1 - u * u - v * v) - 1)))
first, second = (kernel @ field.ravel() for field in d['clean_field'][:2])
found = 1e3 * np.angle(first / second) * (1 + z / 0.8) / (2 * k)
true = (d['true_map_mm'][0] - d['true_map_mm'][1])[lit]
print(json.dumps({'slope': found @ true / (true @ true), 'shape': d['field'].shape, 'type': str(d['field'].dtype)}))
`;

describe('holodish dataset', () => {
  it('gives sample i by the seed and i alone, and sample 0 is what simulate gives', async () => {
    const { run, path, write, text } = workshop(RANDOM);
    await Promise.all([
      run('dataset s.json --count 7 --per-file 3 --seed 5 --out a --threads 2'),
      run('dataset s.json --count 5 --seed 5 --out b'),
      run('dataset s.json --count 5 --seed 6 --out c'),
    ]);
    const sample = (file, row, name) => arrayIn(path(file), name).re.slice(255 * row, 255 * (row + 1));
    for (const name of ['field', 'clean_field']) {
      const fourth = sample('a/samples-0000003-0000005.npz', 1, name);
      expect(sample('b/samples-0000000-0000004.npz', 4, name)).toEqual(fourth);
      expect(sample('b/samples-0000000-0000004.npz', 3, name)).not.toEqual(fourth);
      expect(sample('c/samples-0000000-0000004.npz', 4, name)).not.toEqual(fourth);
    }
    write(JSON.parse(text('a/manifest.json')).scenario, 'resolved.json');
    await run('simulate resolved.json --out zero.npz');
    expect(sample('zero.npz', 0, 'field')).toEqual(sample('a/samples-0000000-0000002.npz', 0, 'field'));
  });

  it('puts the truth where the scenario says, and the noise and losses at their levels', async () => {
    const measurement = { ...SMALL.measurement, dropout: { fraction: 0.1 } };
    const { run, path } = workshop({ ...SMALL, measurement });
    await run('dataset s.json --count 16 --pixels 40 --out set');
    const read = (name) => arrayIn(path('set/samples-0000000-0000015.npz'), name);
    const [xs, ys, map, mask] = ['x_m', 'y_m', 'true_map_mm', 'mask'].map((name) => read(name).re);
    expect([xs[0], ys[39]]).toEqual([expect.toBeNear(-0.975, 0.005), expect.toBeNear(0.975, 0.005)]);
    const polar = [...ys].flatMap((y) => [...xs].map((x) => [Math.hypot(x, y), (Math.atan2(y, x) * 180) / Math.PI]));
    expect([...mask]).toEqual(polar.map(([rho]) => Number(rho > 0.1 && rho < 1)));
    const heights = polar.map(([rho, phi]) => (rho > 0.5 && rho < 1 && phi > 100 && phi < 145 ? 0.3 : 0));
    expect([...map.slice(-1600)]).toEqual(heights.map((height) => expect.toBeNear(height, 5e-13)));
    const raised = read('true_panels_mm').re.findIndex((dz) => Math.abs(dz - 0.3) < 1e-12);
    expect([read('ring').re[raised], read('panel').re[raised]]).toEqual([2, 3]);
    const [field, clean] = [read('field'), read('clean_field')];
    const powers = field.re.map((re, i) => (re - clean.re[i]) ** 2 + (field.im[i] - clean.im[i]) ** 2);
    const peak = Math.max(...clean.re.map((re, i) => re ** 2 + clean.im[i] ** 2));
    expect(Math.abs(10 * Math.log10(peak / mean(powers.filter(Number.isFinite))) - 50)).toBeLessThan(0.25);
    expect(Math.abs(mean(powers.map((power) => Number(Number.isNaN(power)))) - 0.1)).toBeLessThan(0.015);
  });

  it('masks what is really dark, and lists a scan with visits flat', async () => {
    const deformations = [
      { type: 'missingPanel', ring: 2, panel: 3 },
      { type: 'actualAntenna', blockageRadiusM: 0.3 },
    ];
    const measurement = { ...SMALL.measurement, boresight: { everyRows: 100 } };
    const { run, path } = workshop({ ...SMALL, deformations, measurement });
    await run('dataset s.json --count 2 --pixels 40 --out set');
    const read = (name) => arrayIn(path('set/samples-0000000-0000001.npz'), name);
    const [xs, ys] = [read('x_m').re, read('y_m').re];
    const polar = [...ys].flatMap((y) => [...xs].map((x) => [Math.hypot(x, y), (Math.atan2(y, x) * 180) / Math.PI]));
    const isLit = ([rho, phi]) => rho > 0.3 && rho < 1 && !(rho > 0.5 && phi > 100 && phi < 145);
    expect([...read('mask').re]).toEqual(polar.map(isLit).map(Number));
    expect(read('true_panels_mm').re.filter(Number.isNaN)).toHaveLength(2);
    expect(read('field').shape).toEqual([2, 257]);
    expect([...read('boresight').re]).toEqual([1, ...new Array(255).fill(0), 1]);
  });

  it.skipIf(!python)('opens in NumPy, where the field inverts to the true map (skipped without NumPy)', async () => {
    const grid = { type: 'uv', points: [41, 39], halfWidthDeg: 14 };
    const { run, cwd } = workshop({ ...RANDOM, measurement: { grid } });
    await run('dataset s.json --count 2 --pixels 32 --out set');
    const { stdout, stderr } = spawnSync(python, ['-c', NUMPY_CHECK], { cwd, encoding: 'utf8' });
    expect(stderr).toBe('');
    const { slope, ...layout } = JSON.parse(stdout);
    expect(layout).toEqual({ shape: [2, 39, 41], type: 'complex128' });
    // The window blurs the panels' edges over 6 cm of their 50.
    expect(Math.abs(slope - 1)).toBeLessThan(0.1);
  });

  it.each([
    [
      { ...SMALL, measurement: { grid: SMALL.measurement.grid, drift: { phaseDeg: 3 } } },
      'nothing in this scenario is random',
    ],
    [{ ...RANDOM, measurement: {} }, 'measurement.grid'],
    [{ version: 1, kind: 'line', sources: [{ from: 1 }], noise: { snrDb: 1 } }, 'expected a reflector scenario'],
  ])('refuses a scenario that can give no dataset', async (scenario, message) => {
    await expect(planDataset(workshop(scenario).file, 1, {}, silentMonitor)).rejects.toThrow(message);
  });

  it("combines its seed with that of every random stream, and keeps the streams' own apart", () => {
    const measurement = {
      noise: { snrDb: 1, seed: 1 },
      pointing: { jitterArcsec: 1, seed: 2 },
      drift: { walkDeg: 1, seed: 3 },
      atmosphere: { rmsDeg: 1, seed: 4 },
      dropout: { fraction: 0.1, seed: 5 },
      spikes: { count: 1, levelDb: 0, seed: 6 },
      deadRows: { count: 1, seed: 7 },
    };
    const scenario = { measurement, deformations: [{ type: 'panel' }, { type: 'roughness' }] };
    const seeds = [0, 1, 2].flatMap((seed) => Object.values(seedsOf(reseeded(scenario, seed))));
    expect(seeds.slice(0, 8)).toEqual([0, 1, 2, 3, 4, 5, 6, 7]);
    expect(new Set(seeds).size).toBe(24);
  });
});
