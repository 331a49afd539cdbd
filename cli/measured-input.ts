import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { MeasuredField } from '../harness/reflector/read-measured.js';
import { asReflector } from '../harness/reflector/setup.js';
import { type Checked, checkScenario, loadScenario } from '../harness/scenario/load.js';
import { InputError, within, withinAsync } from '../model/input-error.js';
import type { ReflectorScenario } from '../model/scenario.generated.js';
import { readBytes } from '../platform/files.js';
import { isRandom } from '../simulator/truth/deformations/index.js';
import type { DatasetSample } from '../studies/dataset/sample.js';

/** The scenario that shares the field's name, or its folder's own. */
function scenarioBeside(field: string): string {
  const stems = [field.slice(0, field.length - extname(field).length), join(dirname(field), 'scenario')];
  const found = stems.flatMap((stem) => ['.yaml', '.yml', '.json'].map((ending) => stem + ending)).find(existsSync);
  if (!found) {
    readBytes(field);
    throw new InputError(`--scenario is needed to describe the antenna, since no scenario lies beside ${field}`);
  }
  console.error(`Using the scenario ${found}.`);
  return found;
}

/** The scenario that `reconstruct` works by. A dataset's sample has the dataset's own truth, whatever scenario is named. */
export async function scenarioFor(
  field: string,
  named: string | undefined,
  sample?: DatasetSample,
): Promise<Checked<ReflectorScenario>> {
  if (sample && !named) return asReflector(await withinAsync(field, () => checkScenario(sample.scenario)));
  const path = named ?? scenarioBeside(field);
  const loaded = await loadScenario(path);
  const scenario = within(path, () => asReflector(loaded));
  return sample && scenario.deformations ? { ...scenario, deformations: sample.scenario.deformations ?? [] } : scenario;
}

/** A dataset's seeds stand in its folder, so a random surface cannot be drawn again from one of its files alone. */
export function withKnownTruth(scenario: Checked<ReflectorScenario>, file: MeasuredField): Checked<ReflectorScenario> {
  if (!file.isDataset || file.draw !== undefined || !isRandom(scenario.deformations ?? [])) return scenario;
  file.warnings.push(
    `${file.path}: this file is not in its dataset's folder, which holds the seeds, so the map is not scored.`,
  );
  return { ...scenario, deformations: undefined };
}
