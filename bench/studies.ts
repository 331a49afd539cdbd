import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { shipped } from '../src/harness/package.js';
import type { ReflectorScenario } from '../src/model/scenario.generated.js';

/** What one run of the built command cost, from its start to its exit, over all its threads. */
export interface Cost {
  seconds: number;
  cpuSeconds: number;
  peakMegabytes: number;
}

const noisyNoto: ReflectorScenario = {
  version: 1,
  antenna: 'noto',
  frequencyGHz: 11.42,
  deformations: [{ type: 'panel', ring: 5, panel: 7, pistonMm: 0.2 }],
  measurement: { grid: { type: 'uv', points: 65, halfWidthDeg: 1.25 }, pivotZM: 10.24, noise: { snrDb: 63, seed: 1 } },
};

/** Loaded ahead of the command, it writes the process's use of resources to descriptor 3 at the end. */
const METER = `import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())));`;

function costOf(command: string, scenario: ReflectorScenario, flags: string[]): Cost {
  const cwd = mkdtempSync(join(tmpdir(), 'holodish-'));
  try {
    writeFileSync(join(cwd, 'noto.json'), JSON.stringify(scenario));
    const meter = `--import=data:text/javascript,${encodeURIComponent(METER)}`;
    const started = performance.now();
    const { status, output } = spawnSync(
      process.execPath,
      [meter, shipped('dist/cli.js'), command, 'noto.json', ...flags],
      {
        cwd,
        encoding: 'utf8',
        stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
      },
    );
    const seconds = (performance.now() - started) / 1000;
    if (status !== 0) throw new Error(`holodish ${command} failed: ${output[2]}`);
    const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(output[3]!) as NodeJS.ResourceUsage;
    return { seconds, cpuSeconds: (userCPUTime + systemCPUTime) / 1e6, peakMegabytes: (maxRSS * 1024) / 1e6 };
  } finally {
    rmSync(cwd, { recursive: true, force: true });
  }
}

/** Noise draws of Noto through `svd`, with the tables and the report. */
export function sweepCase(draws: number, threads: number): Cost {
  return costOf('sweep', noisyNoto, [`--repeats=${draws}`, `--threads=${threads}`]);
}

/** Samples of Noto with every panel displaced afresh, written to disk. */
export function datasetCase(count: number, threads: number): Cost {
  const scenario: ReflectorScenario = { ...noisyNoto, deformations: [{ type: 'randomPanels', rmsMm: 0.2, seed: 1 }] };
  return costOf('dataset', scenario, [`--count=${count}`, `--threads=${threads}`]);
}
