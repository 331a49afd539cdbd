import { basename, dirname, join } from 'node:path';
import { InputError } from '../../model/input-error.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { isFolder } from '../../platform/files.js';
import { intactStudy, readStudy } from '../store/folder.js';
import { datasetType } from './parts.js';
import type { DatasetStudy } from './plan.js';

/** One sample of a stored dataset, with the scenario that it is a draw of. */
export interface DatasetSample {
  path: string;
  draw: number;
  /** With the seeds that were really used. */
  scenario: ReflectorScenario;
}

/** `path` is a dataset's folder or one of its files. Nothing is found for any other file, or for one copied out alone. */
export function datasetSample(path: string, sample: number | undefined): DatasetSample | undefined {
  const folder = isFolder(path) ? path : dirname(path);
  const study = (isFolder(path) ? readStudy(folder) : intactStudy(folder)) as DatasetStudy | undefined;
  if (study?.type !== 'dataset') {
    if (isFolder(path)) throw new InputError(`${path} holds a sweep, not a dataset`);
    return undefined;
  }
  const parts = datasetType.parts(study).filter(({ file }) => isFolder(path) || file === basename(path));
  if (parts.length === 0) return undefined;
  const [first, last] = [parts[0].from, parts.at(-1)!.to - 1];
  const draw = sample ?? (first === last ? first : NaN);
  const part = parts.find(({ from, to }) => draw >= from && draw < to);
  if (!part) throw new InputError(`${path} holds the samples ${first} to ${last}: pick one of them with --sample`);
  return { path: join(folder, part.file!), draw, scenario: { ...study.recipe.scenario, name: study.name } };
}
