import { within } from '../../model/input-error.js';
import type { FieldMap } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { setupCautions } from '../../reconstruct/1-observation/cautions.js';
import type { ComputedField } from '../../simulator/field.js';
import type { Dish } from '../../simulator/relief.js';
import { deform, isRandom } from '../../simulator/truth/deformations/index.js';
import { pointedSamples, recordField } from '../../simulator/truth/measurement-errors.js';
import type { TrialContext } from '../kind.js';
import { computeOnThreads } from './compute.js';
import { plannedSamples, setupOf } from './setup.js';

/** One draw of a scenario's measurement. */
export interface Simulated extends Omit<ComputedField, 'field'> {
  /** The antenna as it really is. */
  dish: Dish;
  /** The field where the antenna really pointed, before gains, noise and losses. */
  clean: FieldMap;
  /** What the observer records. A lost sample is NaN. */
  measured: FieldMap;
}

export async function simulateDraw(
  scenario: ReflectorScenario,
  { draw, memo, monitor }: Omit<TrialContext, 'detailed'>,
  crossPolar: boolean = false,
): Promise<Simulated> {
  const { deformations = [], measurement = {}, simulation } = scenario;
  const { grid, rangeM, rangeProfile, pointing } = measurement;
  const setup = setupOf(scenario);
  async function radiate(): Promise<Omit<Simulated, 'measured'>> {
    const dish = deform(setup, deformations, draw);
    const samples = plannedSamples(scenario);
    const pointed = within('measurement.pointing', () => pointedSamples(samples, pointing, draw));
    const { field, warnings, ...accuracy } = await computeOnThreads(
      dish,
      pointed,
      { ...simulation, crossPolar },
      monitor,
    );
    return { dish, clean: { ...field, samples }, ...accuracy, warnings: [...setupCautions(setup), ...warnings] };
  }
  const key = ['field', setup, deformations, grid, rangeM, rangeProfile, pointing, simulation, crossPolar];
  const radiated = await memo([key, isRandom(deformations) || pointing?.jitterArcsec ? draw : 0], radiate);
  return { ...radiated, measured: recordField(radiated.clean, measurement, draw) };
}
