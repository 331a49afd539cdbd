import { peakField } from '../../model/cylinder.js';
import { InputError } from '../../model/input-error.js';
import type { CylinderScenario } from '../../model/scenario.generated.js';
import { randomStream } from '../../numerics/random.js';
import { exactOnSphere, noiseLevel, scanOf, withNoise } from '../../simulator/cylinder/scan.js';
import { dipolesOf } from '../../simulator/cylinder/sources.js';
import type { Kind, Trial, TrialContext } from '../kind.js';
import { analyse } from './analysis.js';
import { imagingOf } from './imaging.js';
import { CYLINDER_METRICS, type Truth } from './metrics.js';
import { type CylinderDetail, resultOf } from './outcome.js';
import { requestOf } from './request.js';
import { checkScenario, methodsOf, setupOf } from './scenario.js';

function trial(scenario: CylinderScenario, context: TrialContext): Trial<CylinderDetail> {
  const { sources, evaluate = {} } = scenario;
  const { noise } = scenario.scan;
  const { memo, draw, detailed } = context;
  const setup = setupOf(scenario);
  const dipoles = sources.flatMap((source) => dipolesOf(source, setup.wavenumber));
  const clean = memo(['cylinder scan', setup, sources], () => scanOf(dipoles, setup));
  if (peakField(clean) === 0) throw new InputError('scan.components: The sources have no field in these components.');
  const truth: Truth = {
    noise: noise ? noiseLevel(clean, noise.snrDb) : 0,
    onSphere: (sphere) => memo(['cylinder truth', setup, sources, sphere], () => exactOnSphere(dipoles, setup, sphere)),
  };
  const scan = noise ? withNoise(clean, truth.noise, randomStream(noise.seed ?? 0, 'noise', draw)) : clean;
  const analyses = methodsOf(scenario).map((method) => analyse(requestOf(setup, method, evaluate), scan, context));
  const results = analyses.map((analysis) => resultOf(analysis, truth));
  if (!detailed) return { results };
  const methods = analyses.map((analysis, i) => ({
    label: results[i].label,
    analysis,
    imaging: imagingOf(analysis),
    exact: truth.onSphere(analysis.sphere),
  }));
  return { results, detail: { simulated: scan, points: evaluate.pointsM ?? [], methods } };
}

export const cylinderKind: Kind<CylinderScenario, CylinderDetail> = {
  metrics: CYLINDER_METRICS,
  methods: methodsOf,
  check: checkScenario,
  trial,
  files: async (detail) => (await import('./files.js')).cylinderFiles(detail),
};
