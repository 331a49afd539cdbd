// Maps of power from files, inverted together.
import type { ReadOptions } from '../../formats/field/format.js';
import { readPowerMaps } from '../../formats/power/read.js';
import { withRange } from '../../model/grids.js';
import { InputError, within } from '../../model/input-error.js';
import { fieldOfPowers } from '../../model/power-maps.js';
import { describeAntenna } from '../../model/presets.js';
import type { PowerMap } from '../../model/samples.js';
import type { ReflectorScenario, MethodSpec } from '../../model/scenario.generated.js';
import { MM } from '../../model/units.js';
import { readBytes } from '../../platform/files.js';
import { setupCautions } from '../../reconstruct/1-observation/cautions.js';
import { requireTwoFoci } from '../../reconstruct/1-observation/given-powers.js';
import { expects } from '../../scoring/expectations.js';
import { deform } from '../../simulator/truth/deformations/index.js';
import type { Outcome } from '../run.js';
import type { Checked } from '../scenario/load.js';
import { analyse, type InversionCase, type ReflectorDetail } from './analyse.js';
import { checkRanges } from './check.js';
import { fileWarningsOf } from './inline-files.js';
import { judgeMeasured } from './measured.js';
import { readOptionsOf } from './read-measured.js';
import { setupOf, givenPowers } from './setup.js';

export interface MeasuredPowers {
  maps: PowerMap[];
  warnings: string[];
}

const SIGN_CAUTION =
  'A wrong sign of the defocus cannot be seen in the data. It fits just as well, and gives the surface turned by 180° with every height reversed. ' +
  'A positive defocus must mean that the subreflector, or else the feed, moved away from the main reflector.';

/** A stated defocus this near to a file's own, in metres, is the same one. */
const SAME = 1e-6;

/** `stated` is the user's word for each map's defocus. It must agree with the files' own, and the scenario's fills any gap. */
function withDefocus(maps: PowerMap[], scenario: ReflectorScenario, stated?: number[]): PowerMap[] {
  const isKnown = maps.every(({ defocus }) => !Number.isNaN(defocus));
  const listed = stated ?? (isKnown ? undefined : scenario.measurement?.power?.defocusMm);
  if (!listed && isKnown) return maps;
  if (!listed && maps.length === 1) requireTwoFoci(setupOf(scenario), [0]);
  if (!listed)
    throw new InputError(
      `the files do not state their defocus: give --defocus-mm with one value for each of the ${maps.length} maps, such as --defocus-mm=-20,0,20`,
    );
  const source = stated ? '--defocus-mm' : 'measurement.power.defocusMm';
  if (listed.length !== maps.length)
    throw new InputError(`${source}: expected one value for each map, ${maps.length} in all; found ${listed.length}`);
  return maps.map((map, m) => {
    if (Math.abs(map.defocus - listed[m] * MM) > SAME)
      throw new InputError(
        `${source}: found ${listed[m]} for map ${m + 1}, but its file states ${Number((map.defocus / MM).toPrecision(6))} mm`,
      );
    return { ...map, defocus: listed[m] * MM };
  });
}

export async function readMeasuredPowers(
  files: { path: string; options: ReadOptions }[],
  scenario: ReflectorScenario,
  defocusMm?: number[],
): Promise<MeasuredPowers> {
  const [maps, warnings]: [PowerMap[], string[]] = [[], []];
  for (const { path, options } of files) {
    const file = await readPowerMaps(readBytes(path), path, { ...readOptionsOf(scenario), ...options });
    for (const map of file.maps) {
      const samples = withRange(map.samples, scenario.measurement ?? {});
      within(path, () => checkRanges(setupOf(scenario), samples));
      maps.push({ ...map, samples });
    }
    warnings.push(...file.warnings.map((warning) => `${path}: ${warning}`));
  }
  if (new Set(maps.map(({ samples }) => !samples.range)).size > 1)
    throw new InputError('some of the maps state a range and some do not');
  return { maps: withDefocus(maps, scenario, defocusMm), warnings };
}

export function caseOfPowers(scenario: ReflectorScenario, maps: PowerMap[], draw: number): InversionCase {
  const [setup, { samples, co }] = [setupOf(scenario), fieldOfPowers(maps)];
  const { deformations } = scenario;
  return {
    given: { observation: { setup, samples }, values: co, powers: givenPowers(scenario, maps, false) },
    truth: deformations && deform(setup, deformations, draw),
    checkConventions: expects(scenario, 'conventionFaults'),
  };
}

export function invertMeasuredPowers(
  scenario: Checked<ReflectorScenario>,
  { maps, warnings }: MeasuredPowers,
  spec: MethodSpec,
  draw: number,
): Outcome<ReflectorDetail> & { detail: ReflectorDetail } {
  const subject = caseOfPowers(scenario, maps, draw);
  const { result, detail } = analyse({ ...subject, isWholeSurvey: true }, spec, true);
  const { setup } = detail!.observation;
  result.warnings.unshift(...warnings, ...fileWarningsOf(scenario), ...setupCautions(setup));
  result.warnings.push(SIGN_CAUTION);
  return {
    scenario,
    result: {
      ...judgeMeasured(scenario, result, subject.truth !== undefined),
      antenna: describeAntenna(scenario.antenna),
    },
    detail: { name: scenario.name, setup, field: fieldOfPowers(maps), truth: subject.truth, methods: [detail!] },
  };
}
