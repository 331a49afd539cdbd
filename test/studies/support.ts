import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, temporaryFolder } from '../support.js';

/** A small dish with nothing symmetric about its faults or its grid. */
export const SMALL = {
  version: 1,
  name: 'small',
  antenna: {
    diameterM: 2,
    focalLengthM: 0.8,
    rings: [
      { innerM: 0.1, outerM: 0.5, panels: 4 },
      { innerM: 0.5, outerM: 1, panels: 8, offsetDeg: 10 },
    ],
  },
  frequencyGHz: 10,
  deformations: [{ type: 'panel', ring: 2, panel: 3, pistonMm: 0.3 }],
  measurement: { grid: { type: 'uv', points: [17, 15], halfWidthDeg: 5 }, noise: { snrDb: 50, seed: 1 } },
  reconstruct: [{ method: 'fft' }],
};

export const SWEPT = {
  ...SMALL,
  sweep: { 'measurement.noise.snrDb': [40, 60], 'deformations[0].pistonMm': [0.1, 0.3] },
  repeats: 6,
};

export const RANDOM = { ...SMALL, deformations: [{ type: 'randomPanels', rmsMm: 0.2, seed: 3 }] };

export const DATASET = 'dataset s.json --pixels 16 --per-file 2';

export const CLI = join(root, 'dist/cli.js');

/** A folder that holds the scenario as s.json. Its `run` starts the built command there. */
export function workshop(scenario) {
  const cwd = temporaryFolder();
  const path = (...names) => join(cwd, ...names);
  const write = (data, name = 's.json') => (writeFileSync(path(name), JSON.stringify(data)), path(name));
  const text = (...names) => readFileSync(path(...names), 'utf8');
  function run(words, options = {}) {
    const args = typeof words === 'string' ? words.split(' ') : words;
    // Each further thread warms up anew, which takes longer than these studies do.
    const threads = /^(sweep|dataset)\b(?!.*--threads)/.test(args.join(' ')) ? ['--threads=1'] : [];
    const child = spawn(process.execPath, [CLI, ...args, ...threads], { cwd, ...options });
    const output = { stdout: '', stderr: '' };
    for (const stream in output) child[stream].on('data', (chunk) => (output[stream] += chunk));
    const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...output })));
    return Object.assign(ended, { child });
  }
  return { cwd, file: write(scenario), path, write, text, run, tree: (name) => treeOf(path(name)) };
}

const unbrokenRuns = new Map();

/** The files of an unbroken run on one thread, which several tests compare theirs with. */
export function unbroken(scenario, command) {
  const key = JSON.stringify([scenario, command]);
  if (!unbrokenRuns.has(key)) {
    const { run, tree } = workshop(scenario);
    unbrokenRuns.set(
      key,
      run(`${command} --out whole`).then(() => tree('whole')),
    );
  }
  return unbrokenRuns.get(key);
}

/** The checksum of every file in a folder, hidden ones included, apart from Slurm's scripts and logs. */
function treeOf(folder) {
  const files = readdirSync(folder, { recursive: true }).filter(
    (name) => !name.startsWith('slurm') && statSync(join(folder, name)).isFile(),
  );
  const digest = (name) => createHash('sha256').update(readFileSync(join(folder, name)));
  return Object.fromEntries(files.map((name) => [name, digest(name).digest('hex')]));
}

export function flipByte(path, at) {
  const bytes = readFileSync(path);
  bytes[at] ^= 1;
  writeFileSync(path, bytes);
}
