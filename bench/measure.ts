import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { median } from '../numerics/statistics/moments.js';
import { shipped } from '../platform/package.js';

export interface Figure {
  name: string;
  value: number;
  unit: 'ms' | 's' | 'MB' | '×' | 'dB';
  /** The target, at the usual size. */
  most?: number;
  least?: number;
  /** The most that ten times the size may multiply it by. */
  mostGrowth?: number;
}

/** 1 is the usual size. 10 is ten times the samples, from a wider window, or ten times the draws. */
export type Size = 1 | 10;

/** Each benchmark runs in a process of its own, so that it starts cold and its peak memory is its own. */
export type Benchmark = (size: Size) => Figure[];

export function milliseconds(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}

/** The median time, once a third of the rounds have warmed the compiler. */
export function warmMilliseconds(rounds: number, work: (round: number) => unknown): number {
  const times = Array.from({ length: rounds }, (_, round) => milliseconds(() => work(round)));
  return median(times.slice(Math.floor(rounds / 3)));
}

export function peakMegabytes(): number {
  return process.resourceUsage().maxRSS / 1024;
}

const REPORT_MEMORY = `data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))`;

/** Times the built command in a fresh folder that holds `scenario` as scenario.json: the median of `rounds` runs. */
export function wholeCommand(
  words: string[],
  scenario: object = {},
  rounds: number = 1,
): { seconds: number; megabytes: number } {
  const runs = Array.from({ length: rounds }, () => {
    const cwd = mkdtempSync(join(tmpdir(), 'holodish-bench-'));
    try {
      writeFileSync(join(cwd, 'scenario.json'), JSON.stringify(scenario));
      const start = performance.now();
      const { status, stderr } = spawnSync(
        process.execPath,
        ['--import', REPORT_MEMORY, shipped('dist/cli.js'), ...words],
        { cwd, encoding: 'utf8' },
      );
      if (status !== 0) throw new Error(`holodish ${words.join(' ')} failed:\n${stderr}`);
      return {
        seconds: (performance.now() - start) / 1000,
        megabytes: Number(stderr.trim().split('\n').at(-1)) / 1024,
      };
    } finally {
      rmSync(cwd, { recursive: true, force: true });
    }
  });
  return {
    seconds: median(runs.map(({ seconds }) => seconds)),
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
  };
}
