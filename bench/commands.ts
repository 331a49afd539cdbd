import { type Benchmark, wholeCommand } from './measure.js';
import { noto, ONE_PANEL } from './noto.js';

export const commands: Benchmark = (size) => {
  const [scenario, rounds] = [{ ...noto(size), deformations: ONE_PANEL }, size === 1 ? 7 : 1];
  const run = wholeCommand(['run', 'scenario.json'], scenario, rounds);
  const simulate = wholeCommand(['simulate', 'scenario.json', '--out', 'field.npz'], scenario, rounds);
  return [
    { name: 'holodish simulate', value: simulate.seconds, unit: 's', most: 0.45 },
    { name: 'holodish run', value: run.seconds, unit: 's', most: 0.8 },
    { name: 'holodish run: memory', value: run.megabytes, unit: 'MB', most: 300 },
    ...(size === 1
      ? [{ name: 'holodish --help', value: wholeCommand(['--help'], {}, 7).seconds, unit: 's' as const, most: 0.25 }]
      : []),
  ];
};
