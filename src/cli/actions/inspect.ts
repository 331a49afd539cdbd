import { join } from 'node:path';
import type { ReadOptions } from '../../formats/field-files.js';
import { writeWhole } from '../../harness/files.js';
import { inspectField } from '../../harness/inspect/inspection.js';
import { asReflector } from '../../harness/reflector/setup.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { InputError, within } from '../../model/input-error.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { GHZ } from '../../model/units.js';
import { inspectionFacts, inspectionReport } from '../../report/inspection.js';
import { EXIT } from '../command.js';
import { printJson, printTable, warn } from '../terminal.js';

interface Arguments {
  field: string;
  frequencyGhz?: number;
  scenario?: string;
  out: string;
  json?: boolean;
}

async function reflectorAt(path: string): Promise<ReflectorScenario> {
  const scenario = await loadScenario(path);
  return within(path, () => asReflector(scenario));
}

export async function inspect(argv: Arguments, options: ReadOptions): Promise<number> {
  const { frequencyGhz } = argv;
  if (frequencyGhz !== undefined) {
    if (frequencyGhz <= 0) throw new InputError('--frequency-ghz: expected a number above 0');
    if (argv.scenario)
      throw new InputError('--frequency-ghz: the scenario states the frequency, so give only one of the two');
  }
  const scenario = argv.scenario ? await reflectorAt(argv.scenario) : undefined;
  const inspected = await inspectField(
    argv.field,
    frequencyGhz ? { ...options, frequency: frequencyGhz * GHZ } : options,
    scenario,
  );
  const { inspection } = inspected;
  // A name of its own, so that a look at a file never replaces a reconstruction's report in the same folder.
  const report = join(argv.out, 'beam.html');
  writeWhole(report, inspectionReport(inspected));
  inspection.warnings.forEach(warn);
  if (argv.json) {
    printJson({ ...inspection, report });
  } else {
    console.log(argv.field);
    printTable(inspectionFacts(inspection).map(([name, value]) => [name, value.replaceAll('−', '-')]));
    console.log(`Report: ${report}`);
  }
  return EXIT.success;
}
