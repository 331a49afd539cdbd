import type { Measurement } from '../model/scenario.generated.js';
import { type Benchmark, wholeCommand } from './measure.js';
import { noto, notoGrid, ONE_PANEL } from './noto.js';

const [INNER, OUTER, RINGS, PANELS] = [1.6, 16, 17, 2000];

/** Noto's dish in panels of equal area. */
const rings = Array.from({ length: RINGS }, (_, ring) => {
  const [innerM, outerM] = [ring, ring + 1].map((edge) => (INNER * (RINGS - edge) + OUTER * edge) / RINGS);
  return { innerM, outerM, panels: Math.round((PANELS * (outerM ** 2 - innerM ** 2)) / (OUTER ** 2 - INNER ** 2)) };
});

/** Stated noise makes a run set its error beside the bound, whose cost grows fastest with the panels. */
export const manyPanels: Benchmark = (size) => {
  if (size !== 1) return [];
  const [clean, noisy] = [undefined, { snrDb: 80 }].map((noise: Measurement['noise']) =>
    wholeCommand(['run', 'scenario.json'], {
      ...noto(size, { grid: notoGrid(129), noise }),
      antenna: { preset: 'noto', rings },
      deformations: ONE_PANEL,
      reconstruct: [{ method: 'fft' }],
    }),
  );
  return [
    { name: 'run, 2,000 panels on 129²', value: clean.seconds, unit: 's' },
    { name: 'run, 2,000 panels on 129², with noise', value: noisy.seconds, unit: 's', most: 8 },
    { name: 'run, 2,000 panels on 129², with noise: memory', value: noisy.megabytes, unit: 'MB', most: 600 },
  ];
};
