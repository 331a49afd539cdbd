import { invertMeasured } from '../../harness/reflector/measured.js';
import { settingFiles } from '../../harness/reflector/outputs.js';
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
import { agreementRemarks } from '../../report/reflector/several-maps.js';
import { surfacePng } from '../../report/reflector/surface-png.js';
import { command } from '../command.js';
import { fitFlag, jsonFlag, outFlag, repeatedFlag, textFlag } from '../flags/common.js';
import { fieldFlags } from '../flags/field.js';
import { maskFlags, type MaskFlags, maskFrom } from '../flags/mask.js';
import { type MapFlags, mapInputs, readMaps } from '../measured-input.js';
import { deliver } from '../save.js';
import { verdictsInOut } from '../stale.js';

export default command<{ field: string; more?: string[] }>()({
  positionals: {
    field: 'A table, a log, a FITS or NumPy file, an export of GRASP, CST, FEKO or HFSS, or the folder of a dataset',
    more: 'Further maps of the same surface, to average',
  },
  flags: {
    scenario: {
      ...repeatedFlag,
      describe:
        'The antenna and the measurement; one, or one for each map (default: the scenario beside the first file)',
    },
    'frequency-ghz': {
      ...textFlag,
      describe:
        "Each map's frequency, such as 11.4,22.2 (default: what each of several files states, or the scenario's)",
    },
    method: {
      type: 'string',
      requiresArg: true,
      describe:
        "svd, fft, backus-gilbert, panel-fit, sparse, or a label in the scenario (default: the scenario's first)",
    },
    unknowns: {
      choices: ['pistons', 'rigid', 'twist', 'bulge', 'actuators'] as const,
      requiresArg: true,
      describe:
        "What panel-fit solves for; rigid adds two tilts, and twist and bulge one bend each (default: the scenario's, or pistons)",
    },
    fit: { ...fitFlag, describe: `${fitFlag.describe} (default: the method's in the scenario, or phase,pointing)` },
    calibrate: {
      ...textFlag,
      describe:
        "What to correct first: none, or some of boresight,lag (default: the method's in the scenario, or none)",
    },
    reference: {
      ...repeatedFlag,
      describe: 'A measured map of the antenna as it should be, in place of the simulated one; one for each map',
    },
    out: outFlag,
    json: jsonFlag,
    ...maskFlags,
    ...fieldFlags,
  },
  verdicts: verdictsInOut,
  run: reconstruct,
});

const DEFAULT_FIT = 'phase,pointing';

interface Arguments extends MaskFlags, MapFlags {
  method?: string;
  unknowns?: PanelFitMethod['unknowns'];
  fit?: string;
  calibrate?: string;
  out: string;
  json?: boolean;
}

function withUnknowns(spec: MethodSpec, unknowns: Arguments['unknowns']): MethodSpec {
  if (!unknowns) return spec;
  if (spec.method !== 'panel-fit') throw new InputError(`--unknowns is for --method panel-fit, not ${spec.method}`);
  return { ...spec, unknowns };
}

async function reconstruct(argv: Arguments): Promise<number> {
  const inputs = await mapInputs(argv);
  const [{ scenario }] = inputs;
  const spec = withUnknowns(
    within('--method', () => methodNamed(scenario, argv.method)),
    argv.unknowns,
  );
  checkMethodSize(setupOf(scenario).antenna, spec);
  const chosenFit = argv.fit ?? spec.fit;
  const fit = within('--fit', () => fitTermsOf(chosenFit ?? DEFAULT_FIT));
  const calibrate = within('--calibrate', () => calibrationsOf(argv.calibrate ?? spec.calibrate));
  const mask = maskFrom(argv, spec.mask);
  const maps = await readMaps(inputs);
  if (chosenFit === undefined)
    console.error(`Fitting and removing ${DEFAULT_FIT} by default; --fit none keeps them in the map.`);
  const outcome = invertMeasured(maps, { ...spec, fit, calibrate, mask });
  const { result, detail } = outcome;
  const { antenna } = detail.setup;
  const [method] = detail.methods;
  const files = { ...settingFiles(scenario.name, method), 'surface.png': surfacePng(method), ...aperturePngs(method) };
  const places = maps.map(({ file: { field } }, i) => {
    const { range } = field.samples;
    const where = range ? `at ${formatSpan(extent(range), ' m')}` : 'in the far field, since no range is given';
    return maps.length > 1
      ? `Map ${i + 1} was taken to be measured at ${maps[i].scenario.frequencyGHz} GHz, ${where}.`
      : `The map was taken to be measured ${where}.`;
  });
  const remarks = [
    ...places,
    ...agreementRemarks(result.results[0].metrics),
    ...largestCorrection(antenna, method.survey),
    ...doubtRemarks(antenna, method.survey),
  ];
  return deliver(argv, result, await reportOf(outcome, { isForCrew: true }), files, remarks);
}
