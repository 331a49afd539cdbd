import type { FieldMap } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { setupCautions } from '../../reconstruct/1-observation/cautions.js';
import type { ComputedField } from '../../simulator/field.js';
import type { Dish } from '../../simulator/relief.js';
import { isRandom } from '../../simulator/truth/deformations/index.js';
import { recordField } from '../../simulator/truth/measurement-errors.js';
import { trueDish } from '../../simulator/truth/true-dish.js';
import { trueSamples } from '../../simulator/truth/true-samples.js';
import type { TrialContext } from '../kind.js';
import { computeOnThreads } from './compute.js';
import { fileWarningsOf } from './inline-files.js';
import { declaredSampling, plannedSamples, setupOf } from './setup.js';

/** One draw of a scenario's measurement. */
export interface Simulated extends Omit<ComputedField, 'field'> {
  /** The antenna as it really is. */
  dish: Dish;
  /** The field that really arrived, before the receiver's faults. Its samples are the planned ones. */
  clean: FieldMap;
  /** What the observer records. A lost sample is NaN. */
  measured: FieldMap;
}

/** `dish` stands in for the scenario's own deformations. */
export async function simulateDraw(
  scenario: ReflectorScenario,
  { draw, memo, monitor }: Omit<TrialContext, 'detailed'>,
  { crossPolar = false, dish: given }: { crossPolar?: boolean; dish?: Dish } = {},
): Promise<Simulated> {
  const { deformations = [], measurement = {}, simulation } = scenario;
  const { pointing, scan, actual } = measurement;
  const setup = setupOf(scenario);
  async function radiate(): Promise<Omit<Simulated, 'measured'>> {
    const dish = given ?? trueDish(setup, scenario, draw);
    const samples = plannedSamples(scenario);
    const { field, warnings, ...accuracy } = await computeOnThreads(
      dish,
      trueSamples(samples, measurement, draw),
      { ...simulation, crossPolar },
      monitor,
    );
    return {
      dish,
      clean: { ...field, samples },
      ...accuracy,
      warnings: [...fileWarningsOf(scenario), ...setupCautions(setup), ...warnings],
    };
  }
  const hidden = [deformations, pointing, scan?.lagSteps, actual];
  const key = ['field', setup, declaredSampling(measurement), hidden, simulation, crossPolar];
  const radiated = await (given
    ? radiate()
    : memo([key, isRandom(deformations) || pointing?.jitterArcsec ? draw : 0], radiate));
  return { ...radiated, measured: recordField(radiated.clean, measurement, draw) };
}
