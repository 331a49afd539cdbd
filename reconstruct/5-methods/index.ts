import { rimRadius } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { windowWidth } from '../../model/samples.js';
import type { FitTerm, MethodSpec } from '../../model/scenario.generated.js';
import { wavelengthOf } from '../../model/setup.js';
import { DEGREE } from '../../model/units.js';
import { termsOf } from '../1-observation/nuisance.js';
import type { Observation } from '../1-observation/observation.js';
import { prepareBackusGilbert } from './backus-gilbert/index.js';
import { prepareFft } from './fft.js';
import type { Method, Plan } from './method.js';
import { preparePanelFit } from './panel-fit/index.js';
import { prepareSparse } from './sparse.js';
import { prepareSvd } from './svd/index.js';

const methods: { [Spec in MethodSpec as Spec['method']]: Method<Spec> } = {
  svd: prepareSvd,
  fft: prepareFft,
  'backus-gilbert': prepareBackusGilbert,
  'panel-fit': preparePanelFit,
  sparse: prepareSparse,
};

export const METHOD_NAMES = Object.keys(methods) as MethodSpec['method'][];

export function requireBeamwidth({ setup, samples }: Observation): void {
  const [width, beamwidth] = [windowWidth(samples), wavelengthOf(setup) / (2 * rimRadius(setup.antenna))];
  if (width >= beamwidth) return;
  const [found, least] = [width, beamwidth].map((angle) => (angle / DEGREE).toPrecision(3));
  throw new InputError(
    `the samples span ${found}°, under one beamwidth of ${least}°, and so say nothing of the surface: check the unit of the angles and the frequency`,
  );
}

export function preparePlan(observation: Observation, spec: MethodSpec, fit: FitTerm[]): Plan {
  return (methods[spec.method] as Method<MethodSpec>)(observation, spec, termsOf(fit));
}
