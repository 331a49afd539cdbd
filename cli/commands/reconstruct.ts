import type { ReadOptions } from '../../formats/field-files.js';
import { invertMeasured } from '../../harness/reflector/measured.js';
import { settingFiles } from '../../harness/reflector/outputs.js';
import { readMeasured } from '../../harness/reflector/read-measured.js';
import { calibrationsOf, fitTermsOf } from '../../harness/reflector/recipe.js';
import { methodNamed, setupOf } from '../../harness/reflector/setup.js';
import { checkMethodSize } from '../../harness/reflector/unknowns.js';
import { InputError, within } from '../../model/input-error.js';
import type { MethodSpec, PanelFitMethod } from '../../model/scenario.generated.js';
import { extent } from '../../numerics/basics/arrays.js';
import { reportOf } from '../../report/kinds.js';
import { formatSpan } from '../../report/number-format.js';
import { aperturePngs } from '../../report/reflector/aperture-png.js';
import { doubtRemarks } from '../../report/reflector/doubts.js';
import { largestCorrection } from '../../report/reflector/largest-correction.js';
import { surfacePng } from '../../report/reflector/surface-png.js';
import { datasetSample } from '../../studies/dataset/sample.js';
import { command } from '../command.js';
import { fitFlag, jsonFlag, outFlag, textFlag } from '../flags/common.js';
import { fieldFlags, readOptionsFrom } from '../flags/field.js';
import { maskFlags, type MaskFlags, maskFrom } from '../flags/mask.js';
import { scenarioFor, withKnownTruth } from '../measured-input.js';
import { deliver } from '../save.js';
import { verdictsInOut } from '../stale.js';

export default command<{ field: string }>()({
  positionals: { field: 'A text table, a .grd, .cut or .npz file, or the folder of a dataset' },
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
  verdicts: verdictsInOut,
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

function withUnknowns(spec: MethodSpec, unknowns: Arguments['unknowns']): MethodSpec {
  if (!unknowns) return spec;
  if (spec.method !== 'panel-fit') throw new InputError(`--unknowns is for --method panel-fit, not ${spec.method}`);
  return { ...spec, unknowns };
}

async function reconstruct(argv: Arguments, options: ReadOptions): Promise<number> {
  const sample = datasetSample(argv.field, options.sample);
  const scenario = await scenarioFor(argv.field, argv.scenario, sample);
  const spec = withUnknowns(
    within('--method', () => methodNamed(scenario, argv.method)),
    argv.unknowns,
  );
  checkMethodSize(setupOf(scenario).antenna, spec);
  const chosenFit = argv.fit ?? spec.fit;
  const fit = within('--fit', () => fitTermsOf(chosenFit ?? DEFAULT_FIT));
  const calibrate = within('--calibrate', () => calibrationsOf(argv.calibrate ?? spec.calibrate));
  const mask = maskFrom(argv, spec.mask);
  const file = { ...(await readMeasured(sample?.path ?? argv.field, scenario, options)), draw: sample?.draw };
  const reference =
    argv.reference === undefined
      ? undefined
      : await readMeasured(argv.reference, scenario, { ...options, sample: undefined });
  if (chosenFit === undefined)
    console.error(`Fitting and removing ${DEFAULT_FIT} by default; --fit none keeps them in the map.`);
  const outcome = within(argv.field, () =>
    invertMeasured(withKnownTruth(scenario, file), { ...spec, fit, calibrate, mask }, file, reference),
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
