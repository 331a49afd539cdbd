import { existsSync, readdirSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { shipped } from '../platform/package.js';
import { type Benchmark, type Figure, wholeCommand } from './measure.js';

const SRT = resolve(shipped('.'), '../shared/data/srt-oof');

/** The real maps are outside data, so these figures are left out where they are absent. */
function sardinia(): Figure[] {
  if (!existsSync(SRT)) return [];
  const maps = ['OUT1', 'IN', 'OUT2'].map((name) =>
    join(
      SRT,
      readdirSync(SRT).find((file) => file.endsWith(`_${name}.txt`))!,
    ),
  );
  const words = [
    'reconstruct',
    ...maps,
    '--columns=u,v,power_linear',
    '--defocus-mm=-27,0,27',
    '--method=oof',
    '--scenario',
    join(SRT, 'scenario.json'),
  ];
  return [
    {
      name: 'oof on the SRT maps at order 5, with its report',
      value: wholeCommand([...words, '--order=5'], {}, 5).seconds,
      unit: 's',
      most: 2.5,
    },
    { name: 'The same, with the order chosen from the data', value: wholeCommand(words, {}, 3).seconds, unit: 's' },
  ];
}

export const powerMaps: Benchmark = (size) => {
  if (size > 1) return [];
  const { seconds } = wholeCommand(['run', shipped('scenarios/power/oof-clean.yaml')], {}, 3);
  return [...sardinia(), { name: 'run of three maps of 41 × 41 by oof', value: seconds, unit: 's' }];
};
