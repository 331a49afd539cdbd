import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { recordOf } from '../store/parts.js';
import type { Part, Place } from '../store/study.js';
import { ARRAYS, DATASET_VERSION, type FileNotes } from './arrays.js';
import type { DatasetStudy } from './plan.js';
import { seedsOf } from './seeds.js';

/** The contents of manifest.json. It holds no time and no path, so equal datasets have equal manifests. */
export interface Manifest {
  version: number;
  holodish: string;
  count: number;
  seed: number;
  /** The seed of each random stream, which combines the scenario's with the dataset's. */
  seeds: Record<string, number>;
  scenario: ReflectorScenario;
  /** Each shape is that of one sample. */
  arrays: Record<string, { shape: number[]; axes: string; unit: string; meaning: string }>;
  shards: { file: string; first: number; count: number; bytes: number; sha256: string }[];
  warnings: string[];
}

export function manifestOf(study: DatasetStudy, place: Place, parts: Part[]): Manifest {
  const { holodish, name, description, size, recipe } = study;
  const warnings = new Set<string>();
  const shards = parts.map((part) => {
    const { file, data } = recordOf<FileNotes>(place, part);
    for (const warning of data.warnings) warnings.add(warning);
    return { file: part.file!, first: part.from, count: part.to - part.from, ...file! };
  });
  const arrays = Object.entries(recordOf<FileNotes>(place, parts[0]).data.shapes).map(
    ([array, shape]) => [array, { shape, ...ARRAYS[array as keyof typeof ARRAYS] }] as const,
  );
  return {
    version: DATASET_VERSION,
    holodish,
    count: size,
    seed: recipe.seed,
    seeds: seedsOf(recipe.scenario),
    scenario: { name, description, ...recipe.scenario },
    arrays: Object.fromEntries(arrays),
    shards,
    warnings: [...warnings],
  };
}
