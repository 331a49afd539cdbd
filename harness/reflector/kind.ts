import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { REFLECTOR_METRICS } from '../../scoring/reflector/metrics.js';
import type { Kind } from '../kind.js';
import type { ReflectorDetail } from './analyse.js';
import { checkReflector } from './check.js';
import { inlineFiles } from './inline-files.js';
import { methodsOf } from './setup.js';

export const reflectorKind: Kind<ReflectorScenario, ReflectorDetail> = {
  metrics: REFLECTOR_METRICS,
  methods: methodsOf,
  inlineFiles,
  check: checkReflector,
  trial: async (scenario, context) => (await import('./trial.js')).reflectorTrial(scenario, context),
  files: async (detail) => (await import('./outputs.js')).runFiles(detail),
};
