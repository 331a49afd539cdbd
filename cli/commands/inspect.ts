import { join } from 'node:path';
import type { ReadOptions } from '../../formats/field-files.js';
import { inspectField } from '../../harness/inspect/inspection.js';
import { asReflector } from '../../harness/reflector/setup.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { InputError, within } from '../../model/input-error.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { GHZ } from '../../model/units.js';
import { inStage, inStageAsync } from '../../numerics/basics/stages.js';
import { writeWhole } from '../../platform/files.js';
import { inspectionFacts, inspectionReport } from '../../report/inspection.js';
import { command, EXIT } from '../command.js';
import { jsonFlag, numberFlag, outFlag, textFlag } from '../flags/common.js';
import { fieldFlags, readOptionsFrom } from '../flags/field.js';
import { printJson, printTable, warn } from '../terminal.js';

export default command<{ field: string }>()({
  positionals: { field: 'A table, a log, a FITS or NumPy file, or an export of GRASP, CST, FEKO or HFSS' },
  flags: {
    'frequency-ghz': { ...numberFlag, describe: 'The frequency, if the file states none or several' },
    scenario: { ...textFlag, describe: 'Read the file as the measurement of this scenario' },
    out: outFlag,
    json: jsonFlag,
    ...fieldFlags,
  },
  run: (argv) => inspect(argv, readOptionsFrom(argv)),
});

interface InspectArguments {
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

async function inspect(argv: InspectArguments, options: ReadOptions): Promise<number> {
  const { frequencyGhz } = argv;
  if (frequencyGhz !== undefined) {
    if (frequencyGhz <= 0) throw new InputError('--frequency-ghz: expected a number above 0');
    if (argv.scenario)
      throw new InputError('--frequency-ghz: the scenario states the frequency, so give only one of the two');
  }
  const scenario = argv.scenario ? await reflectorAt(argv.scenario) : undefined;
  const inspected = await inStageAsync('Inspecting the map', () =>
    inspectField(argv.field, frequencyGhz ? { ...options, frequency: frequencyGhz * GHZ } : options, scenario),
  );
  const { inspection } = inspected;
  // A name of its own, so that a look at a file never replaces a reconstruction's report in the same folder.
  const report = join(argv.out, 'beam.html');
  writeWhole(
    report,
    inStage('Drawing the report', () => inspectionReport(inspected)),
  );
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
