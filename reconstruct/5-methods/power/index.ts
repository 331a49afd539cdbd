// From maps of power to a surface.
import { InputError, within } from '../../../model/input-error.js';
import { sourcePoints } from '../../../model/power-maps.js';
import type { PowerMap } from '../../../model/samples.js';
import type {
  OofMethod,
  MisellMethod,
  PanelFitMethod,
  MethodSpec,
  FitTerm,
} from '../../../model/scenario.generated.js';
import type { Setup } from '../../../model/setup.js';
import { extent } from '../../../numerics/basics/arrays.js';
import { median, sum } from '../../../numerics/statistics/moments.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import { type GivenPowers, requireTwoFoci } from '../../1-observation/given-powers.js';
import { separableTerms } from '../../1-observation/separable-terms.js';
import { requireBeamwidth } from '../index.js';
import type { Reconstruction } from '../method.js';
import { focusedAperture } from './aperture.js';
import { misell } from './misell.js';
import { exposureOf } from './model.js';
import { oof } from './oof.js';
import { panelFitOfPowers } from './panels.js';
import { skyOf, screenPowers } from './screen.js';
import type { PowerMethod, PowerTask } from './task.js';

type PowerSpec = OofMethod | MisellMethod | PanelFitMethod;

const methods: { [Spec in PowerSpec as Spec['method']]: PowerMethod<Spec> } = {
  oof,
  misell,
  'panel-fit': panelFitOfPowers,
};

export function requirePowerMethod({ method }: MethodSpec): void {
  if (!(method in methods))
    throw new InputError(`${method} needs the phase, and these maps are of power alone: use oof, misell or panel-fit`);
}

/** A map's peak must stand this many times as far above its median as that does above the sky. Noise alone gives about 3, and a map in dB under 4. */
const LEAST_CONTRAST = 5;
const FEWEST_SAMPLES = 25;

function requireBeam(setup: Setup, { samples, power }: PowerMap): void {
  if (power.length < FEWEST_SAMPLES)
    throw new InputError(`it has ${power.length} samples: expected at least ${FEWEST_SAMPLES}`);
  requireBeamwidth({ setup, samples });
  const [[least, greatest], usual] = [extent(power), median(power)];
  // A window that the main beam fills has little contrast, but there the power falls to nearly 0.
  const isFilled = Math.abs(least) < greatest / 10;
  if (!(greatest - usual > LEAST_CONTRAST * (usual - skyOf(power))) && !isFilled)
    throw new InputError('no beam stands out of it. If its values are in dB, name the column power_db');
}

export function invertPowers(
  setup: Setup,
  given: GivenPowers,
  spec: MethodSpec,
  fit: FitTerm[],
  mask?: ApertureMask,
): Reconstruction {
  requirePowerMethod(spec);
  requireTwoFoci(
    setup,
    given.maps.map(({ defocus }) => defocus),
  );
  const screened = given.maps.map((map, m) =>
    within(`map ${m + 1}`, () => {
      requireBeam(setup, map);
      return screenPowers(setup, map);
    }),
  );
  const optics = {
    aperture: focusedAperture({ ...setup, reliefs: [] }, screened),
    source: sourcePoints(setup, given.source),
  };
  const maps = screened.map((map) => {
    const peak = extent(map.power)[1] - skyOf(map.power);
    return exposureOf(optics, { ...map, power: map.power.map((value) => value / peak) }, peak);
  });
  const { terms, warnings } = separableTerms(setup, [...new Set<FitTerm>(['phase', 'pointing', ...fit])]);
  const task: PowerTask = { ...optics, maps, noise: given.noise, fitted: terms, mask };
  const found = (methods[spec.method as PowerSpec['method']] as PowerMethod<MethodSpec>)(task, spec);
  const count = (list: PowerMap[]): number => sum(list.map(({ power }) => power.filter(Number.isFinite).length));
  const leftOut = count(given.maps) - count(found.retrieval!.maps);
  return {
    ...found,
    metrics: { leftOutSamples: leftOut, ...found.metrics },
    warnings: [
      ...warnings,
      ...(leftOut
        ? [`Left out ${leftOut} samples as spikes or as dead rows. They are blank in the report's maps.`]
        : []),
      ...found.warnings,
    ],
  };
}
