import { peakField } from '../../model/cylinder.js';
import { InputError } from '../../model/input-error.js';
import type { CylinderScenario } from '../../model/scenario.generated.js';
import { randomStream } from '../../numerics/statistics/random.js';
import { analyseScan } from '../../reconstruct/cylinder/analysis.js';
import { imagingOf } from '../../reconstruct/cylinder/imaging.js';
import { requestOf } from '../../reconstruct/cylinder/request.js';
import { CYLINDER_METRICS, type CylinderTruth } from '../../scoring/cylinder.js';
import { exactOnSphere, noiseLevel, scanOf, withNoise } from '../../simulator/cylinder/scan.js';
import { dipolesOf } from '../../simulator/cylinder/sources.js';
import type { Kind, Trial, TrialContext } from '../kind.js';
import { type CylinderDetail, cylinderResult } from './outcome.js';
import { checkCylinder, cylinderMethodsOf, cylinderSetupOf } from './scenario.js';

function trial(scenario: CylinderScenario, context: TrialContext): Trial<CylinderDetail> {
  const { sources, evaluate = {} } = scenario;
  const { noise } = scenario.scan;
  const { memo, draw, detailed } = context;
  const setup = cylinderSetupOf(scenario);
  const dipoles = sources.flatMap((source) => dipolesOf(source, setup.wavenumber));
  const clean = memo(['cylinder scan', setup, sources], () => scanOf(dipoles, setup));
  if (peakField(clean) === 0) throw new InputError('scan.components: The sources have no field in these components.');
  const truth: CylinderTruth = {
    noise: noise ? noiseLevel(clean, noise.snrDb) : 0,
    onSphere: (sphere) => memo(['cylinder truth', setup, sources, sphere], () => exactOnSphere(dipoles, setup, sphere)),
  };
  const scan = noise ? withNoise(clean, truth.noise, randomStream(noise.seed ?? 0, 'noise', draw)) : clean;
  const analyses = cylinderMethodsOf(scenario).map((method) =>
    analyseScan(requestOf(setup, method, evaluate), scan, context),
  );
  const results = analyses.map((analysis) => cylinderResult(analysis, truth));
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
  methods: cylinderMethodsOf,
  check: checkCylinder,
  trial,
  files: async (detail) => (await import('./files.js')).cylinderFiles(detail),
};
