// npm run bench [-- --quick] [-- NAME…]: every figure beside its target. --quick leaves out the tenfold sizes.
import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus } from 'node:os';
import { commands } from './commands.js';
import { cylinder } from './cylinder.js';
import * as imperfect from './imperfect.js';
import { manyPanels } from './many-panels.js';
import type { Benchmark, Figure, Size } from './measure.js';
import * as methods from './methods.js';
import { realOptics } from './optics.js';
import * as simulator from './simulator.js';
import * as studies from './studies.js';
import { rawLog } from './raw-log.js';
import { powerMaps } from './power.js';

const benchmarks: Record<string, Benchmark> = {
  commands,
  ...simulator,
  realOptics,
  ...methods,
  ...imperfect,
  manyPanels,
  rawLog,
  powerMaps,
  ...studies,
  cylinder,
};

function inOwnProcess(name: string, size: Size): Figure[] {
  const words = [process.argv[1], '--alone', name, String(size)];
  return JSON.parse(
    execFileSync(process.execPath, words, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] }),
  ) as Figure[];
}

function growthText(growth: number, most?: number): string {
  const target = most ? `; target ≤ ${most} ×${growth > most ? ' MISSED' : ''}` : '';
  return ` (${growth.toFixed(1)} ×${target})`;
}

function row({ name, value, unit, most, least, mostGrowth }: Figure, larger?: Figure): string {
  const shown = (amount: number): string => `${Number(amount.toPrecision(3))} ${unit}`;
  const target = most ? `≤ ${shown(most)}` : least ? `≥ ${shown(least)}` : '';
  const missed = value > (most ?? value) || value < (least ?? value);
  const growth = larger && (unit === 'dB' || unit === '×' ? '' : growthText(larger.value / value, mostGrowth));
  return `| ${name} | ${shown(value)} | ${target}${missed ? ' MISSED' : ''} | ${larger ? shown(larger.value) + growth : ''} |`;
}

const words = process.argv.slice(2);
if (words[0] === '--alone') {
  console.log(JSON.stringify(benchmarks[words[1]](Number(words[2]) as Size)));
} else {
  const named = words.filter((word) => word !== '--quick');
  const unknown = named.find((name) => !(name in benchmarks));
  if (unknown) throw new Error(`No benchmark is named ${unknown}. There are: ${Object.keys(benchmarks).join(', ')}.`);
  console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.versions.node}\n`);
  console.log('| Figure | Measured | Target | At ten times the size |\n| --- | --- | --- | --- |');
  for (const name of named.length ? named : Object.keys(benchmarks)) {
    const usual = inOwnProcess(name, 1);
    const larger = words.includes('--quick') ? [] : inOwnProcess(name, 10);
    for (const figure of usual)
      console.log(
        row(
          figure,
          larger.find((other) => other.name === figure.name),
        ),
      );
  }
}
