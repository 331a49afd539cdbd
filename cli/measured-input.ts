import { existsSync } from 'node:fs';
import { dirname, extname, join, resolve } from 'node:path';
import type { ReadOptions } from '../formats/field/format.js';
import { canonical } from '../formats/json.js';
import type { MeasuredMap } from '../harness/reflector/measured.js';
import { frequencyOfFile, type MeasuredField, readMeasured } from '../harness/reflector/read-measured.js';
import { asReflector, methodNamed, setupOf } from '../harness/reflector/setup.js';
import { type Checked, checkScenario, loadScenario } from '../harness/scenario/load.js';
import { InputError, within, withinAsync } from '../model/input-error.js';
import type { ReflectorScenario } from '../model/scenario.generated.js';
import { readBytes } from '../platform/files.js';
import { isRandom } from '../simulator/truth/deformations/index.js';
import { datasetSample, type DatasetSample } from '../studies/dataset/sample.js';
import { numbersIn } from './flags/common.js';
import { type FieldFlags, readOptionsFrom } from './flags/field.js';
import { statesDefocus } from '../formats/power/read.js';
import { ONLY_POWER } from '../model/power-maps.js';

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
async function scenarioFor(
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
function withKnownTruth(scenario: Checked<ReflectorScenario>, file: MeasuredField): Checked<ReflectorScenario> {
  if (!file.isDataset || file.draw !== undefined || !isRandom(scenario.deformations ?? [])) return scenario;
  file.warnings.push(
    `${file.path}: this file is not in its dataset's folder, which holds the seeds, so its true surface cannot be drawn again and the map is not scored. To score it, give the dataset's folder and --sample.`,
  );
  return { ...scenario, deformations: undefined };
}

export interface MapFlags extends FieldFlags {
  field: string;
  more?: string[];
  scenario?: string[];
  'frequency-ghz'?: string;
  'defocus-mm'?: string;
  method?: string;
  reference?: string[];
}

/** A map's file before it is read. */
export interface MapInput {
  path: string;
  scenario: Checked<ReflectorScenario>;
  options: ReadOptions;
  sample?: DatasetSample;
  reference?: string;
}

/** Maps are averaged panel by panel and screw by screw, so they must agree on those. */
function checkSameDish(inputs: MapInput[]): void {
  const dishes = inputs.map(({ scenario }) => {
    const { diameter, focalLength, apertureOffset, rings, polygons, hardware } = setupOf(scenario).antenna;
    return canonical({ diameter, focalLength, apertureOffset, rings, polygons, hardware });
  });
  const other = dishes.findIndex((dish) => dish !== dishes[0]);
  if (other > 0)
    throw new InputError(
      `--scenario: the dish of map ${other + 1} differs from the first in its size, its panels or its screws`,
    );
}

/** Maps are of power if a flag, the scenario, the method or the first file says so. */
function arePowerMaps(argv: MapFlags, scenario: ReflectorScenario, path: string): boolean {
  if (argv['defocus-mm'] !== undefined || scenario.measurement?.power) return true;
  const { method } = within('--method', () => methodNamed(scenario, argv.method));
  if (ONLY_POWER.includes(method)) return true;
  // A file that is missing is reported when it is read, after the faults of the scenario.
  if (!existsSync(path)) return false;
  const bytes = readBytes(path);
  return within(path, () => statesDefocus(bytes));
}

/** What each map is to be read and inverted by. */
export async function mapInputs(argv: MapFlags): Promise<{ inputs: MapInput[]; arePowers: boolean }> {
  const paths = [argv.field, ...(argv.more ?? [])];
  const count = paths.length;
  const twice = paths.find((path, i) => paths.findIndex((other) => resolve(other) === resolve(path)) < i);
  if (twice) throw new InputError(`${twice} is given twice, which would make its error bars too small`);
  const { scenario: named = [], reference = [], 'frequency-ghz': listed } = argv;
  for (const [flag, given, allowed] of [
    ['scenario', named, [0, 1, count]],
    ['reference', reference, [0, count]],
  ] as const) {
    if ((allowed as readonly number[]).includes(given.length)) continue;
    throw new InputError(
      count === 1
        ? `--${flag} is given more than once`
        : `--${flag}: expected one for each of the ${count} maps, found ${given.length}`,
    );
  }
  const frequencies =
    listed === undefined
      ? undefined
      : numbersIn('frequency-ghz', listed, [count], `one frequency for each map, ${count} in all`);
  if (frequencies?.some((frequency) => frequency <= 0))
    throw new InputError('--frequency-ghz: expected numbers above 0');
  const inputs: MapInput[] = [];
  let shared: Checked<ReflectorScenario> | undefined;
  let arePowers: boolean | undefined;
  for (const [i, given] of paths.entries()) {
    const options = readOptionsFrom(argv, i, count);
    const sample = datasetSample(given, options.sample);
    const path = sample?.path ?? given;
    const own =
      named.length > 1
        ? await scenarioFor(given, named[i], sample)
        : (shared ??= await scenarioFor(given, named[0], sample));
    arePowers ??= arePowerMaps(argv, own, path);
    const mayDiffer = !arePowers && count > 1 && named.length < 2 && !frequencies;
    const frequencyGHz = frequencies?.[i] ?? (mayDiffer ? await frequencyOfFile(path, own, options) : own.frequencyGHz);
    inputs.push({ path, scenario: { ...own, frequencyGHz }, options, sample, reference: reference[i] });
  }
  checkSameDish(inputs);
  return { inputs, arePowers: arePowers! };
}

export async function readMaps(inputs: MapInput[]): Promise<MeasuredMap[]> {
  const maps: MeasuredMap[] = [];
  for (const { path, scenario, options, sample, reference } of inputs) {
    const file = { ...(await readMeasured(path, scenario, options)), draw: sample?.draw };
    if (reference !== undefined && options.phaseFile)
      throw new InputError('--reference: a reference must hold its own phases, so it does not go with --phase-file');
    const other =
      reference === undefined ? undefined : await readMeasured(reference, scenario, { ...options, sample: undefined });
    maps.push({ scenario: withKnownTruth(scenario, file), file, reference: other });
  }
  return maps;
}
