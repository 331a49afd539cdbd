import { type Benchmark, wholeCommand } from './measure.js';
import { noto, ONE_PANEL } from './noto.js';

export const commands: Benchmark = (size) => {
  const run = wholeCommand(['run', 'scenario.json'], { ...noto(size), deformations: ONE_PANEL }, size === 1 ? 7 : 1);
  return [
    { name: 'holodish run', value: run.seconds, unit: 's', most: 1 },
    { name: 'holodish run: memory', value: run.megabytes, unit: 'MB', most: 300 },
    ...(size === 1
      ? [{ name: 'holodish --help', value: wholeCommand(['--help'], {}, 7).seconds, unit: 's' as const, most: 0.25 }]
      : []),
  ];
};
