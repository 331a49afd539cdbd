import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { ReadOptions } from '../../formats/field-files.js';
import { readBytes } from '../../harness/files.js';
import { invertMeasured, readMeasured } from '../../harness/reflector/measured.js';
import { settingFiles } from '../../harness/reflector/outputs.js';
import { asReflector, fitTermsOf, methodNamed } from '../../harness/reflector/setup.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { InputError, within } from '../../model/input-error.js';
import { reportOf } from '../../report/kinds.js';
import { surfacePng } from '../../report/reflector/surface-png.js';
import { deliver } from '../save.js';

const DEFAULT_FIT = 'phase,pointing';

interface Arguments {
  field: string;
  scenario?: string;
  method?: string;
  fit?: string;
  reference?: string;
  out: string;
  json?: boolean;
}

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

export async function reconstruct(argv: Arguments, options: ReadOptions): Promise<number> {
  const path = argv.scenario ?? scenarioBeside(argv.field);
  const loaded = await loadScenario(path);
  const scenario = within(path, () => asReflector(loaded));
  const spec = within('--method', () => methodNamed(scenario, argv.method));
  const chosenFit = argv.fit ?? spec.fit;
  const fit = within('--fit', () => fitTermsOf(chosenFit ?? DEFAULT_FIT));
  const { field, warnings } = await readMeasured(argv.field, scenario, options);
  const reference = argv.reference === undefined ? undefined : await readMeasured(argv.reference, scenario, options);
  if (chosenFit === undefined)
    console.error(`Fitting and removing ${DEFAULT_FIT} by default; --fit none keeps them in the map.`);
  const given = { field, reference: reference?.field, warnings: [...warnings, ...(reference?.warnings ?? [])] };
  const outcome = within(argv.field, () => invertMeasured(scenario, { ...spec, fit }, given));
  const { result, detail } = outcome;
  const {
    setup,
    methods: [method],
  } = detail;
  const files = { ...settingFiles(scenario.name, setup, method), 'surface.png': surfacePng(setup.antenna, method) };
  return deliver(argv, result, await reportOf(outcome), files);
}
