import { type Benchmark, type Figure, type Size, wholeCommand } from './measure.js';
import { noto, ONE_PANEL } from './noto.js';

const noisyNoto = noto(1, { noise: { snrDb: 63, seed: 1 } });

/**
 * A study of 1,000 draws on two threads, and against one. Ten times the draws show whether its memory stays flat,
 * and what is left of the cost of starting each thread.
 */
function study(
  name: string,
  words: string[],
  scenario: object,
  size: Size,
  most: { seconds: number; megabytes?: number },
): Figure[] {
  const on = (threads: number): ReturnType<typeof wholeCommand> =>
    wholeCommand([...words, `--threads=${threads}`], scenario);
  const { seconds, megabytes } = on(2);
  return [
    { name, value: seconds, unit: 's', most: most.seconds },
    { name: `${name}: memory`, value: megabytes, unit: 'MB', most: most.megabytes },
    { name: `${name}: two threads over one`, value: on(1).seconds / seconds, unit: '×' },
  ];
}

export const sweep: Benchmark = (size) =>
  study(
    '1,000 noise draws through svd',
    ['sweep', 'scenario.json', `--repeats=${1000 * size}`],
    { ...noisyNoto, deformations: ONE_PANEL },
    size,
    { seconds: 15 },
  );

export const dataset: Benchmark = (size) =>
  study('1,000 dataset samples', ['dataset', 'scenario.json', `--count=${1000 * size}`], noisyNoto, size, {
    seconds: 60,
    megabytes: 600,
  });
