import { join } from 'node:path';
import { manifestOf } from '../../harness/dataset/manifest.js';
import { type DatasetOptions, type DatasetRecipe, datasetType, planDataset } from '../../harness/dataset/plan.js';
import { toJson } from '../../harness/files.js';
import type { Part } from '../../harness/study/study.js';
import { finish } from '../../harness/study/work.js';
import { InputError } from '../../model/input-error.js';
import { sum } from '../../numerics/statistics.js';
import { EXIT } from '../command.js';
import { checkWhole, type StudyFlags } from '../study-flags.js';
import { conduct, counted, storedStudy, type StudyCommand } from '../study.js';
import { printJson, terminalMonitor, warn } from '../terminal.js';

const MANIFEST = 'manifest.json';

export const datasets: StudyCommand<DatasetRecipe, Part> = {
  ...datasetType,
  conclude(study, place, json) {
    const parts = datasetType.parts(study);
    const manifest = manifestOf(study, place, parts);
    finish(study, place, parts, { [MANIFEST]: toJson(manifest) });
    manifest.warnings.forEach(warn);
    const megabytes = (sum(manifest.shards.map(({ bytes }) => bytes)) / 1e6).toFixed(1);
    if (json) printJson(manifest);
    else {
      console.log(
        `${study.name}: ${counted(study.size, 'sample')} in ${counted(parts.length, 'file')}, ${megabytes} MB`,
      );
      console.log(`Manifest: ${join(place.folder, MANIFEST)}`);
    }
    return EXIT.success;
  },
};

export async function dataset(
  argv: StudyFlags & Partial<DatasetOptions> & { scenario: string; count?: number },
): Promise<number> {
  const { count, seed, pixels, perFile } = argv;
  checkWhole('count', count, 1, 10_000_000);
  checkWhole('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  checkWhole('pixels', pixels, 2, 2048);
  checkWhole('per-file', perFile, 1, 100_000);
  const monitor = terminalMonitor();
  const stored = storedStudy<DatasetRecipe>(argv.scenario, 'dataset');
  if (stored && (seed ?? pixels ?? perFile) !== undefined)
    throw new InputError('a dataset that is continued keeps its --seed, --pixels and --per-file; leave them out');
  const size = count ?? stored?.size;
  if (size === undefined) throw new InputError('--count: say how many samples to draw');
  const study = stored ?? (await planDataset(argv.scenario, size, { seed, pixels, perFile }, monitor));
  return conduct(datasets, { ...study, size }, argv, monitor);
}
