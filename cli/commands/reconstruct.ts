import { canonical } from '../../formats/json.js';
import type { ReflectorDetail } from '../../harness/reflector/analyse.js';
import { invertMeasured } from '../../harness/reflector/measured.js';
import { settingFiles } from '../../harness/reflector/outputs.js';
import { calibrationsOf, fitTermsOf } from '../../harness/reflector/recipe.js';
import { methodNamed, setupOf } from '../../harness/reflector/setup.js';
import { checkMethodSize } from '../../harness/reflector/unknowns.js';
import type { Outcome } from '../../harness/run.js';
import { InputError, within } from '../../model/input-error.js';
import type { Samples } from '../../model/samples.js';
import type { MethodSpec, PanelFitMethod } from '../../model/scenario.generated.js';
import { MM } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { inStage, inStageAsync } from '../../numerics/basics/stages.js';
import { reportOf } from '../../report/kinds.js';
import { formatBrief, formatSpan } from '../../report/number-format.js';
import { aperturePngs } from '../../report/reflector/aperture-png.js';
import { doubtRemarks } from '../../report/reflector/doubts.js';
import { largestCorrection } from '../../report/reflector/largest-correction.js';
import { agreementRemarks } from '../../report/reflector/several-maps.js';
import { surfacePng } from '../../report/reflector/surface-png.js';
import { command } from '../command.js';
import { fitFlag, jsonFlag, numberFlag, numbersIn, outFlag, repeatedFlag, textFlag } from '../flags/common.js';
import { fieldFlags } from '../flags/field.js';
import { maskFlags, type MaskFlags, maskFrom } from '../flags/mask.js';
import { checkWhole } from '../flags/study.js';
import { type MapFlags, type MapInput, mapInputs, readMaps } from '../measured-input.js';
import { deliver } from '../save.js';
import { verdictsInOut } from '../stale.js';

export default command<{ field: string; more?: string[] }>()({
  positionals: {
    field: 'A table, a log, a FITS or NumPy file, an export of GRASP, CST, FEKO or HFSS, or the folder of a dataset',
    more: 'Further maps of the same surface: complex ones are averaged, and maps of power are inverted together',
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
        "svd, fft, backus-gilbert, panel-fit or sparse; for maps of power oof, misell or panel-fit; or a label in the scenario (default: the scenario's first)",
    },
    'defocus-mm': {
      ...textFlag,
      describe:
        "For maps of power: each one's defocus, positive away from the dish, as in --defocus-mm=-27,0,27 (default: what the files state)",
    },
    order: {
      ...numberFlag,
      describe: 'The highest order of the Zernike terms of oof, from 2 to 12 (default: chosen from the data)',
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
  unknowns?: PanelFitMethod['unknowns'];
  order?: number;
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

function withOrder(spec: MethodSpec, order: Arguments['order']): MethodSpec {
  if (order === undefined) return spec;
  checkWhole('order', order, 2, 12);
  if (spec.method !== 'oof' && spec.method !== 'misell')
    throw new InputError(`--order is for --method oof or misell, not ${spec.method}`);
  return { ...spec, order };
}

interface Inversion {
  outcome: Outcome<ReflectorDetail> & { detail: ReflectorDetail };
  /** How the maps were understood. */
  remarks: string[];
}

const rangeText = ({ range }: Samples): string =>
  range ? `at ${formatSpan(extent(range), ' m')}` : 'in the far field, since no range is given';

async function fromFields(inputs: MapInput[], spec: MethodSpec, isFitChosen: boolean): Promise<Inversion> {
  const maps = await inStageAsync('Reading the map', () => readMaps(inputs));
  if (!isFitChosen) console.error(`Fitting and removing ${DEFAULT_FIT} by default; --fit none keeps them in the map.`);
  const remarks = maps.map(({ scenario, file: { field } }, i) =>
    maps.length > 1
      ? `Map ${i + 1} was taken to be measured at ${scenario.frequencyGHz} GHz, ${rangeText(field.samples)}.`
      : `The map was taken to be measured ${rangeText(field.samples)}.`,
  );
  return { outcome: invertMeasured(maps, spec), remarks };
}

async function fromPowers(inputs: MapInput[], spec: MethodSpec, listed: string | undefined): Promise<Inversion> {
  const [{ scenario, sample }] = inputs;
  if (inputs.some(({ reference }) => reference))
    throw new InputError('--reference is for complex maps, not for maps of power');
  if (inputs.some((input) => canonical(input.scenario) !== canonical(scenario)))
    throw new InputError('maps of power are inverted together, so they take one scenario and one frequency');
  const defocusMm =
    listed === undefined
      ? undefined
      : numbersIn('defocus-mm', listed, [listed.split(',').length], 'a number for each map, such as -27,0,27');
  const { invertMeasuredPowers, readMeasuredPowers } = await import('../../harness/reflector/measured-powers.js');
  const measured = await inStageAsync('Reading the maps', () => readMeasuredPowers(inputs, scenario, defocusMm));
  const foci = measured.maps.map(({ defocus }) => formatBrief(defocus / MM)).join(', ');
  return {
    outcome: invertMeasuredPowers(scenario, measured, spec, sample?.draw ?? 0),
    remarks: [`The maps were taken to be measured at a defocus of ${foci} mm, ${rangeText(measured.maps[0].samples)}.`],
  };
}

async function reconstruct(argv: Arguments): Promise<number> {
  const { inputs, arePowers } = await mapInputs(argv);
  const [{ scenario }] = inputs;
  const name = argv.method ?? (arePowers && !scenario.reconstruct ? 'oof' : undefined);
  const named = withOrder(
    withUnknowns(
      within('--method', () => methodNamed(scenario, name)),
      argv.unknowns,
    ),
    argv.order,
  );
  checkMethodSize(setupOf(scenario).antenna, named);
  const chosenFit = argv.fit ?? named.fit;
  const spec = {
    ...named,
    fit: within('--fit', () => fitTermsOf(chosenFit ?? DEFAULT_FIT)),
    calibrate: within('--calibrate', () => calibrationsOf(argv.calibrate ?? named.calibrate)),
    mask: maskFrom(argv, named.mask),
  };
  const { outcome, remarks } = await (arePowers
    ? fromPowers(inputs, spec, argv['defocus-mm'])
    : fromFields(inputs, spec, chosenFit !== undefined));
  const { result, detail } = outcome;
  const { antenna } = detail.setup;
  const [method] = detail.methods;
  const files = inStage('Making the tables', () => ({
    ...settingFiles(scenario.name, method),
    'surface.png': surfacePng(method),
    ...aperturePngs(method),
  }));
  remarks.push(
    ...agreementRemarks(result.results[0].metrics),
    ...largestCorrection(antenna, method.survey),
    ...doubtRemarks(antenna, method.survey),
  );
  return deliver(argv, result, await reportOf(outcome, { isForCrew: true }), files, remarks);
}
