import { asReflector, plannedSamples, setupOf } from '../../harness/reflector/setup.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { substanceOf } from '../../harness/scenario/sweep-axes.js';
import { InputError, within } from '../../model/input-error.js';
import type { Monitor } from '../../model/monitor.js';
import { panelCount } from '../../model/panels.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { PACKAGE_VERSION } from '../../platform/package.js';
import type { Study } from '../store/study.js';
import { reseeded, seedsOf } from './seeds.js';

export interface DatasetOptions {
  seed: number;
  /** The true map's pixels across the dish. */
  pixels: number;
  /** The samples in each file. */
  perFile: number;
}

export interface DatasetRecipe extends DatasetOptions {
  /** With the seeds that are really used. */
  scenario: ReflectorScenario;
}

export type DatasetStudy = Study<DatasetRecipe>;

const DEFAULT_PIXELS = 128;
/** By default a file holds this many samples, or as many as fit in this many bytes. */
const DEFAULT_FILE = { samples: 16, bytes: 2 ** 25 };
/** A file is built in memory. */
const MOST_FILE_BYTES = 2 ** 30;

export async function planDataset(
  path: string,
  count: number,
  { seed = 0, pixels = DEFAULT_PIXELS, perFile }: Partial<DatasetOptions>,
  monitor: Monitor,
): Promise<DatasetStudy> {
  const loaded = await loadScenario(path);
  const scenario = substanceOf<ReflectorScenario>(within(path, () => asReflector(loaded)));
  delete scenario.reconstruct;
  const samples = within(path, () => plannedSamples(scenario)).u.length;
  if (Object.keys(seedsOf(scenario)).length === 0) {
    throw new InputError(
      `${path}: nothing in this scenario is random, so every sample would be the same. Add a randomPanels or roughness ` +
        'deformation, or an error such as measurement.noise; for the one field, use holodish simulate',
    );
  }
  if (loaded.sweep) monitor.notice(`${path}: a dataset is drawn from the scenario's own values, not from its sweep.`);
  // Two complex fields or two of each map of power, then the true map and the true panels, all in doubles.
  const bytes =
    16 * (scenario.measurement?.power?.defocusMm?.length ?? 2) * samples +
    8 * (pixels ** 2 + panelCount(setupOf(scenario).antenna));
  perFile ??= Math.max(1, Math.min(DEFAULT_FILE.samples, Math.floor(DEFAULT_FILE.bytes / bytes)));
  if (perFile * bytes > MOST_FILE_BYTES)
    throw new InputError(`--per-file: expected at most ${Math.floor(MOST_FILE_BYTES / bytes)}, which make 1 GB`);
  const recipe = { seed, pixels, perFile, scenario: reseeded(scenario, seed) };
  const { name, description } = loaded;
  return { type: 'dataset', holodish: PACKAGE_VERSION, name, description, size: count, recipe };
}
