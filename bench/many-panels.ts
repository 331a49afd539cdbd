import type { Measurement, MethodSpec } from '../model/scenario.generated.js';
import { type Benchmark, type Figure, wholeCommand } from './measure.js';
import { noto, notoGrid, ONE_PANEL } from './noto.js';

const [INNER, OUTER, RINGS, PANELS] = [1.6, 16, 17, 2000];

/** Noto's dish in panels of equal area. */
const rings = Array.from({ length: RINGS }, (_, ring) => {
  const [innerM, outerM] = [ring, ring + 1].map((edge) => (INNER * (RINGS - edge) + OUTER * edge) / RINGS);
  return { innerM, outerM, panels: Math.round((PANELS * (outerM ** 2 - innerM ** 2)) / (OUTER ** 2 - INNER ** 2)) };
});

function runWith(spec: MethodSpec, noise?: Measurement['noise']): ReturnType<typeof wholeCommand> {
  return wholeCommand(['run', 'scenario.json'], {
    ...noto(1, { grid: notoGrid(129), noise }),
    antenna: { preset: 'noto', rings },
    deformations: ONE_PANEL,
    reconstruct: [spec],
  });
}

/** Stated noise makes a run set its error beside the bound, whose cost grows fastest with the panels. */
function noisyRun(spec: MethodSpec, mostSeconds: number): Figure[] {
  const { seconds, megabytes } = runWith(spec, { snrDb: 80 });
  const name = `run, 2,000 panels on 129², with noise, by ${spec.method}`;
  return [
    { name, value: seconds, unit: 's', most: mostSeconds },
    { name: `${name}: memory`, value: megabytes, unit: 'MB', most: 600 },
  ];
}

export const manyPanels: Benchmark = (size) => {
  if (size !== 1) return [];
  return [
    { name: 'run, 2,000 panels on 129², by fft', value: runWith({ method: 'fft' }).seconds, unit: 's' },
    ...noisyRun({ method: 'fft' }, 5),
    ...noisyRun({ method: 'svd' }, 5),
    ...noisyRun({ method: 'panel-fit' }, 15),
  ];
};
