import { type Antenna, rimRadius } from '../../model/antenna.js';
import { InputError } from '../../model/input-error.js';
import { windowWidth } from '../../model/samples.js';
import type { FitTerm, MethodSpec } from '../../model/scenario.generated.js';
import { wavelengthOf } from '../../model/setup.js';
import { DEGREE } from '../../model/units.js';
import type { Observation } from '../1-observation/observation.js';
import { separableTerms } from '../1-observation/separable-terms.js';
import { prepareBackusGilbert } from './backus-gilbert/index.js';
import { prepareFft } from './fft.js';
import type { Method, Plan } from './method.js';
import { preparePanelFit } from './panel-fit/index.js';
import { prepareSparse } from './sparse.js';
import { prepareSvd } from './svd/index.js';

function needsPowers(): never {
  throw new InputError(
    'this method is for maps of power at several foci. Give measurement.power in the scenario, or --defocus-mm with the files',
  );
}

const methods: { [Spec in MethodSpec as Spec['method']]: Method<Spec> } = {
  svd: prepareSvd,
  fft: prepareFft,
  'backus-gilbert': prepareBackusGilbert,
  'panel-fit': preparePanelFit,
  sparse: prepareSparse,
  oof: needsPowers,
  misell: needsPowers,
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

export function checkSuits({ apertureOffset }: Antenna, { method }: MethodSpec): void {
  if (apertureOffset && (method === 'svd' || method === 'backus-gilbert'))
    throw new InputError(
      `${method} needs a dish that is the same all round its axis. On an offset dish use fft, panel-fit or sparse`,
    );
}

export function preparePlan(observation: Observation, spec: MethodSpec, fit: FitTerm[]): Plan {
  checkSuits(observation.setup.antenna, spec);
  const { terms, warnings } = separableTerms(observation.setup, fit);
  const plan = (methods[spec.method] as Method<MethodSpec>)(observation, spec, terms);
  if (warnings.length === 0) return plan;
  return {
    invert(measured) {
      const found = plan.invert(measured);
      return { ...found, warnings: [...warnings, ...found.warnings] };
    },
  };
}
