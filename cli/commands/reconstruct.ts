import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import type { ReadOptions } from '../../formats/field-files.js';
import { invertMeasured } from '../../harness/reflector/measured.js';
import { settingFiles } from '../../harness/reflector/outputs.js';
import { readMeasured } from '../../harness/reflector/read-measured.js';
import { calibrationsOf, fitTermsOf } from '../../harness/reflector/recipe.js';
import { asReflector, methodNamed, setupOf } from '../../harness/reflector/setup.js';
import { checkMethodSize } from '../../harness/reflector/unknowns.js';
import { loadScenario } from '../../harness/scenario/load.js';
import { InputError, within } from '../../model/input-error.js';
import type { MethodSpec, PanelFitMethod } from '../../model/scenario.generated.js';
import { extent } from '../../numerics/basics/arrays.js';
import { readBytes } from '../../platform/files.js';
import { reportOf } from '../../report/kinds.js';
import { formatSpan } from '../../report/number-format.js';
import { aperturePngs } from '../../report/reflector/aperture-png.js';
import { doubtRemarks } from '../../report/reflector/doubts.js';
import { largestCorrection } from '../../report/reflector/largest-correction.js';
import { surfacePng } from '../../report/reflector/surface-png.js';
import { command } from '../command.js';
import { fitFlag, jsonFlag, outFlag, textFlag } from '../flags/common.js';
import { fieldFlags, readOptionsFrom } from '../flags/field.js';
import { maskFlags, type MaskFlags, maskFrom } from '../flags/mask.js';
import { deliver } from '../save.js';

export default command<{ field: string }>()({
  positionals: { field: 'A text table, or a .grd, .cut or .npz file' },
  flags: {
    scenario: {
      type: 'string',
      requiresArg: true,
      describe: "The antenna and the measurement (default: the scenario beside the field's file)",
    },
    method: {
      type: 'string',
      requiresArg: true,
      describe:
        "svd, fft, backus-gilbert, panel-fit, sparse, or a label in the scenario (default: the scenario's first)",
    },
    unknowns: {
      choices: ['pistons', 'rigid', 'actuators'] as const,
      requiresArg: true,
      describe: "What panel-fit solves for; rigid adds two tilts (default: the scenario's, or pistons)",
    },
    fit: { ...fitFlag, describe: `${fitFlag.describe} (default: the method's in the scenario, or phase,pointing)` },
    calibrate: {
      ...textFlag,
      describe:
        "What to correct first: none, or some of boresight,lag (default: the method's in the scenario, or none)",
    },
    reference: {
      type: 'string',
      requiresArg: true,
      describe: 'A measured map of the antenna as it should be, in place of the simulated one',
    },
    out: outFlag,
    json: jsonFlag,
    ...maskFlags,
    ...fieldFlags,
  },
  run: (argv) => reconstruct(argv, readOptionsFrom(argv)),
});

const DEFAULT_FIT = 'phase,pointing';

interface Arguments extends MaskFlags {
  field: string;
  scenario?: string;
  method?: string;
  unknowns?: PanelFitMethod['unknowns'];
  fit?: string;
  calibrate?: string;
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

function withUnknowns(spec: MethodSpec, unknowns: Arguments['unknowns']): MethodSpec {
  if (!unknowns) return spec;
  if (spec.method !== 'panel-fit') throw new InputError(`--unknowns is for --method panel-fit, not ${spec.method}`);
  return { ...spec, unknowns };
}

async function reconstruct(argv: Arguments, options: ReadOptions): Promise<number> {
  const path = argv.scenario ?? scenarioBeside(argv.field);
  const loaded = await loadScenario(path);
  const scenario = within(path, () => asReflector(loaded));
  const spec = withUnknowns(
    within('--method', () => methodNamed(scenario, argv.method)),
    argv.unknowns,
  );
  checkMethodSize(setupOf(scenario).antenna, spec);
  const chosenFit = argv.fit ?? spec.fit;
  const fit = within('--fit', () => fitTermsOf(chosenFit ?? DEFAULT_FIT));
  const calibrate = within('--calibrate', () => calibrationsOf(argv.calibrate ?? spec.calibrate));
  const mask = maskFrom(argv, spec.mask);
  const file = await readMeasured(argv.field, scenario, options);
  const reference = argv.reference === undefined ? undefined : await readMeasured(argv.reference, scenario, options);
  if (chosenFit === undefined)
    console.error(`Fitting and removing ${DEFAULT_FIT} by default; --fit none keeps them in the map.`);
  const outcome = within(argv.field, () =>
    invertMeasured(scenario, { ...spec, fit, calibrate, mask }, file, reference),
  );
  const { result, detail } = outcome;
  const { antenna } = detail.setup;
  const [method] = detail.methods;
  const files = { ...settingFiles(scenario.name, method), 'surface.png': surfacePng(method), ...aperturePngs(method) };
  const { range } = file.field.samples;
  const where = range ? `at ${formatSpan(extent(range), ' m')}` : 'in the far field, since no range is given';
  const remarks = [
    `The map was taken to be measured ${where}.`,
    ...largestCorrection(antenna, method.survey),
    ...doubtRemarks(antenna, method.survey),
  ];
  const report = await reportOf({ ...outcome, detail: { ...detail, methods: [method] } }, { withAperture: true });
  return deliver(argv, result, report, files, remarks);
}
