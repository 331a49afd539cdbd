import { InputError, within } from '../../model/input-error.js';
import { POWER_METHODS, ONLY_POWER, sourcePoints, checkDefocus } from '../../model/power-maps.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { ARCSECOND, MM } from '../../model/units.js';
import { methodsOf } from './setup.js';

/** What a scenario of power maps may not hold, and the methods that do not suit its measurement. */
export function checkPowerMeasurement(scenario: ReflectorScenario, setup: Setup): void {
  const { power, boresight, grid } = scenario.measurement ?? {};
  methodsOf(scenario).forEach(({ method }, i) => {
    if (power && !POWER_METHODS.includes(method))
      throw new InputError(
        `reconstruct[${i}]: ${method} needs the phase, and measurement.power has none: use ${POWER_METHODS.join(', ')}`,
      );
    if (!power && grid && ONLY_POWER.includes(method))
      throw new InputError(
        `reconstruct[${i}]: ${method} is for maps of power: add measurement.power, such as { defocusMm: [-20, 0, 20] }`,
      );
  });
  if (!power) return;
  const { defocusMm, sourceArcsec = 0, errors } = power;
  if (boresight)
    throw new InputError(
      'measurement.boresight: visits to the axis calibrate a phase, so they do not go with measurement.power',
    );
  if (errors && errors.length !== defocusMm?.length)
    throw new InputError(
      `measurement.power.errors: expected one for each of defocusMm, which has ${defocusMm?.length ?? 0}; found ${errors.length}`,
    );
  within('measurement.power.sourceArcsec', () => sourcePoints(setup, sourceArcsec * ARCSECOND));
  within('measurement.power.defocusMm', () =>
    checkDefocus(
      setup,
      (defocusMm ?? []).map((stated, m) => (stated + (errors?.[m].defocusMm ?? 0)) * MM),
    ),
  );
}
