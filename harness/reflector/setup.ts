import { InputError, within } from '../../model/input-error.js';
import { choicesFor } from '../../model/near-match.js';
import { antennaOf, describeAntenna } from '../../model/presets.js';
import type { PowerMap, Samples } from '../../model/samples.js';
import { scanSamples } from '../../model/scan.js';
import type { FitTerm, Measurement, MethodSpec, ReflectorScenario, Scenario } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { ARCSECOND, fromDb, GHZ, wavenumberAt } from '../../model/units.js';
import type { GivenPowers } from '../../reconstruct/1-observation/given-powers.js';
import { METHOD_NAMES } from '../../reconstruct/5-methods/index.js';

/** For the commands and functions that know only reflectors. */
export function asReflector<S extends Scenario>(scenario: S): S & ReflectorScenario {
  if (scenario.kind && scenario.kind !== 'reflector')
    throw new InputError(`kind: expected a reflector scenario here, found "${scenario.kind}"`);
  return scenario as S & ReflectorScenario;
}

export function setupOf({ antenna, feed, frequencyGHz, measurement }: ReflectorScenario): Setup {
  return {
    antenna: within('antenna', () => antennaOf(antenna)),
    feed: feed ?? { type: 'dipole' },
    wavenumber: wavenumberAt(frequencyGHz * GHZ),
    pivotZ: measurement?.pivotZM ?? 0,
  };
}

/** The samples as the observer plans them: in the order of the scan, with its visits to the axis. */
export function plannedSamples({ measurement = {} }: ReflectorScenario): Samples {
  return scanSamples(measurement);
}

/** All that fixes the planned samples, and none of the hidden errors. */
export function declaredSampling({
  grid,
  rangeM,
  rangeProfile,
  scan,
  boresight,
  power,
}: Measurement = {}): Measurement {
  return {
    grid,
    rangeM,
    rangeProfile,
    ...(scan?.alternate && { scan: { alternate: true } }),
    ...(boresight && { boresight }),
    ...(power && { power: { defocusMm: power.defocusMm, sourceArcsec: power.sourceArcsec } }),
  };
}

/** Whether nothing in a scenario moves the main beam, or the window, off the axis. */
export function isBeamOnAxis({ antenna, feed, deformations = [], measurement = {} }: ReflectorScenario): boolean {
  const { grid, pointing } = measurement;
  const { subreflector } = describeAntenna(antenna);
  const shifts = [
    feed?.offsetM,
    subreflector?.offsetM,
    subreflector?.tiltDeg,
    pointing?.offsetArcsec,
    grid && 'centerDeg' in grid ? grid.centerDeg : undefined,
    ...deformations.map((spec) => ('offsetMm' in spec ? spec.offsetMm : 'tiltDeg' in spec ? spec.tiltDeg : undefined)),
  ];
  return grid?.type !== 'points' && !shifts.some((shift) => shift?.[0] || shift?.[1]);
}

export function methodsOf({ reconstruct, antenna, measurement }: ReflectorScenario): MethodSpec[] {
  return reconstruct ?? [{ method: measurement?.power ? 'oof' : describeAntenna(antenna).offsetM ? 'fft' : 'svd' }];
}

/** The scenario with every method fitting the given terms, as --fit asks. */
export function withFit<S extends ReflectorScenario>(scenario: S, fit: FitTerm[]): S {
  const reconstruct = methodsOf(scenario).map((spec) => ({ ...spec, fit }));
  const isToldApart = scenario.external ?? reconstruct.length === 0;
  return { ...scenario, reconstruct, ...(isToldApart && { external: { ...scenario.external, fit } }) };
}

/** The scenario's method of that label or name, with its options; else that method, asked what an outside solver is. */
export function methodNamed(scenario: ReflectorScenario, name: string | undefined): MethodSpec {
  const specs = methodsOf(scenario).map((spec) => (scenario.reconstruct ? spec : { ...scenario.external, ...spec }));
  const own =
    specs.find(({ method, label = method }) => label === (name ?? label)) ??
    specs.find(({ method }) => method === name);
  const method = METHOD_NAMES.find((known) => known === (name ?? 'svd'));
  if (own ?? method) return own ?? ({ ...scenario.external, method } as MethodSpec);
  throw new InputError(
    `found "${name}"; ${choicesFor(name ?? '', [...METHOD_NAMES, ...specs.flatMap(({ label }) => label ?? [])])}`,
  );
}

/** What the observer is told of maps of power. Their noise is known only where `isNoiseKnown`, or the scenario states some. */
export function givenPowers(
  { measurement = {} }: ReflectorScenario,
  maps: PowerMap[],
  isNoiseKnown: boolean,
): GivenPowers {
  const { noise, power } = measurement;
  const stated = { onField: noise ? fromDb(-noise.snrDb) : 0, onPower: 1 / (power?.noise?.peakOverNoise ?? Infinity) };
  return {
    maps,
    source: (power?.sourceArcsec ?? 0) * ARCSECOND,
    noise: isNoiseKnown || noise || power?.noise ? stated : undefined,
  };
}
