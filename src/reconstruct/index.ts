import type { FitTerm, MethodSpec } from '../model/scenario.generated.js';
import { prepareBackusGilbert } from './backus-gilbert/index.js';
import { prepareFft } from './fft.js';
import type { Method, Plan } from './method.js';
import { termsOf } from './nuisance.js';
import type { Observation } from './observation.js';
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

export function preparePlan(observation: Observation, spec: MethodSpec, fit: FitTerm[]): Plan {
  return (methods[spec.method] as Method<MethodSpec>)(observation, spec, termsOf(fit));
}
