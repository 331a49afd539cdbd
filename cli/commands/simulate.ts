import { checkWritable, writeField } from '../../formats/field-files.js';
import { antennaFigures } from '../../harness/reflector/antenna-figures.js';
import { asReflector, plannedSamples } from '../../harness/reflector/setup.js';
import { simulateDraw } from '../../harness/reflector/simulate.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { InputError, within, withinAsync } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import type { Simulation } from '../../model/scenario.generated.js';
import { polarizationOf } from '../../model/setup.js';
import { GHZ } from '../../model/units.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { inStage, inStageAsync } from '../../numerics/basics/stages.js';
import { writeWhole } from '../../platform/files.js';
import { RESULT_VERSION } from '../../scoring/result.js';
import { command, EXIT } from '../command.js';
import { jsonFlag } from '../flags/common.js';
import { plainNumber, printJson, printTable, terminalMonitor, warn } from '../terminal.js';

export default command<{ scenario: string }>()({
  positionals: { scenario: 'A reflector scenario' },
  flags: {
    out: {
      type: 'string',
      requiresArg: true,
      demandOption: true,
      describe: 'The field file: .csv, .npz, .grd or .cut; for maps of power, .csv or .fits',
    },
    engine: { choices: ['fast', 'direct'], requiresArg: true, describe: 'direct is the plain sum (default: fast)' },
    'tolerance-db': {
      type: 'number',
      requiresArg: true,
      describe: "The error allowed, relative to the map's peak (default: -100)",
    },
    'cross-polar': { type: 'boolean', describe: 'Write the cross-polar field too, as GRASP files always do' },
    json: jsonFlag,
  },
  run: simulate,
});

async function checkPowerFile(out: string, { range }: Samples, crossPolar?: boolean): Promise<void> {
  (await import('../../formats/power/write.js')).powerWriterFor(out);
  if (crossPolar) throw new InputError('--cross-polar: maps of power hold the co-polar power alone');
  if (range && /\.fits$/i.test(out)) throw new InputError(`${out}: this layout cannot hold a range: write a .csv`);
}

async function simulate(
  argv: Simulation & { scenario: string; out: string; crossPolar?: boolean; json?: boolean },
): Promise<number> {
  const loaded = await loadScenario(argv.scenario);
  const { simulation, ...scenario } = within(argv.scenario, () => asReflector(loaded));
  const { engine = simulation?.engine, toleranceDb = simulation?.toleranceDb, out } = argv;
  if (toleranceDb !== undefined && (toleranceDb < -200 || toleranceDb > -20))
    throw new InputError('--tolerance-db: expected -200 to -20');
  const planned = within(argv.scenario, () => plannedSamples(scenario));
  const isPower = scenario.measurement?.power !== undefined;
  if (isPower) await checkPowerFile(out, planned, argv.crossPolar);
  const cautions = isPower ? [] : await checkWritable(planned, out);
  const context = { draw: 0, memo: createMemo(), monitor: terminalMonitor() };
  const crossPolar = argv.crossPolar ?? /\.(grd|cut)$/i.test(out);
  const { dish, measured, nodes, errorDb, warnings } = await withinAsync(argv.scenario, () =>
    simulateDraw({ ...scenario, simulation: { engine, toleranceDb } }, context, { crossPolar }),
  );
  writeWhole(
    out,
    await inStageAsync('Writing the field', () =>
      writeField(measured, out, {
        frequency: scenario.frequencyGHz * GHZ,
        polarization: polarizationOf(dish.feed),
      }),
    ),
  );
  warnings.push(...cautions);
  warnings.forEach(warn);
  const samples = measured.co.re.length * (measured.powerMaps?.length ?? 1);
  const figures = inStage('Measuring the beam', () => antennaFigures(dish));
  if (argv.json) {
    printJson({
      version: RESULT_VERSION,
      scenario: scenario.name,
      file: out,
      samples,
      nodes,
      errorDb,
      figures,
      warnings,
    });
  } else {
    console.log(
      `${out}: ${samples} samples from ${nodes} surface nodes; error at the check points ${errorDb.toFixed(0)} dB`,
    );
    printTable(Object.entries(figures).map(([name, value]) => [name, plainNumber(value as number | number[])]));
  }
  return EXIT.success;
}
