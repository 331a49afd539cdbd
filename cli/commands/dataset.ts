import { join } from 'node:path';
import { toJson } from '../../formats/json.js';
import { InputError } from '../../model/input-error.js';
import { sum } from '../../numerics/statistics/moments.js';
import { manifestOf } from '../../studies/dataset/manifest.js';
import { datasetType } from '../../studies/dataset/parts.js';
import { type DatasetOptions, type DatasetRecipe, planDataset } from '../../studies/dataset/plan.js';
import { finishStudy } from '../../studies/store/finish.js';
import { DRAW_DIGITS, type Part } from '../../studies/store/study.js';
import { command, EXIT } from '../command.js';
import { numberFlag } from '../flags/common.js';
import { checkWhole, studyFlags, type StudyFlags } from '../flags/study.js';
import { counted, runOrSubmit, storedStudy, type StudyCommand } from '../study.js';
import { printJson, terminalMonitor, warn } from '../terminal.js';

export default command<{ scenario: string }>()({
  positionals: { scenario: 'A reflector scenario with something random, or the folder of a dataset to continue' },
  flags: {
    count: { ...numberFlag, describe: 'The number of samples' },
    seed: { ...numberFlag, describe: "Combined with each of the scenario's seeds (default: 0, which leaves them)" },
    pixels: { ...numberFlag, describe: "The true map's pixels across the dish (default: 128)" },
    'per-file': { ...numberFlag, describe: 'The samples in each file (default: 16, or what fits in 32 MB)' },
    ...studyFlags,
  },
  run: dataset,
});

const MANIFEST_FILE = 'manifest.json';
const MEGABYTE = 1e6;
/** As many as the digits in a part's name can number. */
const MOST_SAMPLES = 10 ** DRAW_DIGITS;
const MOST_SAMPLES_PER_FILE = 100_000;
const FEWEST_PIXELS = 2;
/** One true map of this width takes 32 MiB, the default size of a whole file. */
const MOST_PIXELS = 2048;

export const datasetCommand: StudyCommand<DatasetRecipe, Part> = {
  ...datasetType,
  conclude(study, place, json) {
    const parts = datasetType.parts(study);
    const manifest = manifestOf(study, place, parts);
    finishStudy(study, place, parts, { [MANIFEST_FILE]: toJson(manifest) });
    manifest.warnings.forEach(warn);
    const megabytes = (sum(manifest.shards.map(({ bytes }) => bytes)) / MEGABYTE).toFixed(1);
    if (json) printJson(manifest);
    else {
      console.log(
        `${study.name}: ${counted(study.size, 'sample')} in ${counted(parts.length, 'file')}, ${megabytes} MB`,
      );
      console.log(`Manifest: ${join(place.folder, MANIFEST_FILE)}`);
    }
    return EXIT.success;
  },
};

async function dataset(
  argv: StudyFlags & Partial<DatasetOptions> & { scenario: string; count?: number },
): Promise<number> {
  const { count, seed, pixels, perFile } = argv;
  checkWhole('count', count, 1, MOST_SAMPLES);
  checkWhole('seed', seed, 0, Number.MAX_SAFE_INTEGER);
  checkWhole('pixels', pixels, FEWEST_PIXELS, MOST_PIXELS);
  checkWhole('per-file', perFile, 1, MOST_SAMPLES_PER_FILE);
  const monitor = terminalMonitor();
  const stored = storedStudy<DatasetRecipe>(argv.scenario, 'dataset');
  if (stored && (seed ?? pixels ?? perFile) !== undefined)
    throw new InputError('a dataset that is continued keeps its --seed, --pixels and --per-file; leave them out');
  const size = count ?? stored?.size;
  if (size === undefined) throw new InputError('--count: say how many samples to draw');
  const study = stored ?? (await planDataset(argv.scenario, size, { seed, pixels, perFile }, monitor));
  return runOrSubmit(datasetCommand, { ...study, size }, argv, monitor);
}
