import { type Part, partName, type StudyType } from '../store/study.js';
import type { DatasetTask } from './dataset-worker.js';
import type { DatasetRecipe } from './plan.js';

export const datasetType: StudyType<DatasetRecipe, Part> = {
  parts: ({ size, recipe: { perFile } }) =>
    Array.from({ length: Math.ceil(size / perFile) }, (_, i) => {
      const [from, to] = [i * perFile, Math.min(size, (i + 1) * perFile)];
      const name = partName('samples', from, to);
      return { name, file: `${name}.npz`, from, to, draws: to - from };
    }),
  pool: { worker: 'dataset' },
  taskOf: ({ recipe }, part, place): DatasetTask => ({ place, part, recipe }),
};
