import { InputError } from '../../model/input-error.js';
import { sourcePoints, defocused, seenFrom, fieldOfPowers, powerFrom } from '../../model/power-maps.js';
import type { FieldMap, Samples } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { ARCSECOND, MM } from '../../model/units.js';
import { inStageAsync } from '../../numerics/basics/stages.js';
import { setupCautions } from '../../reconstruct/1-observation/cautions.js';
import type { ComputedField } from '../../simulator/field.js';
import type { Dish } from '../../simulator/relief.js';
import { isRandom } from '../../simulator/truth/deformations/index.js';
import { recordField } from '../../simulator/truth/measurement-errors.js';
import { drawOfMap, recordPowers } from '../../simulator/truth/power-errors.js';
import { trueDish } from '../../simulator/truth/true-dish.js';
import { pointedSamples, trueSamples } from '../../simulator/truth/true-samples.js';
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

type Compute = (dish: Dish, samples: Samples) => Promise<ComputedField>;

async function arrivingField(
  dish: Dish,
  scenario: ReflectorScenario,
  draw: number,
  compute: Compute,
): Promise<ComputedField> {
  const samples = plannedSamples(scenario);
  const computed = await compute(dish, trueSamples(samples, scenario.measurement ?? {}, draw));
  return { ...computed, field: { ...computed.field, samples } };
}

async function arrivingPowers(
  dish: Dish,
  scenario: ReflectorScenario,
  draw: number,
  compute: Compute,
): Promise<ComputedField> {
  const { measurement = {} } = scenario;
  const { defocusMm, sourceArcsec = 0, errors } = measurement.power!;
  if (!defocusMm) throw new InputError('measurement.power: defocusMm is needed to simulate');
  const [samples, source] = [plannedSamples(scenario), sourcePoints(dish, sourceArcsec * ARCSECOND)];
  const parts: ComputedField[] = [];
  for (const [m, stated] of defocusMm.entries()) {
    const { pointingArcsec: offsetArcsec, defocusMm: slip = 0 } = errors?.[m] ?? {};
    const taken = pointedSamples(
      trueSamples(samples, measurement, drawOfMap(draw, m)),
      offsetArcsec && { offsetArcsec },
      0,
    );
    parts.push(await compute(defocused(dish, (stated + slip) * MM), seenFrom(source, taken)));
  }
  return {
    field: fieldOfPowers(
      parts.map(({ field }, m) => ({ defocus: defocusMm[m] * MM, samples, power: powerFrom(source, field.co) })),
    ),
    nodes: Math.max(...parts.map(({ nodes }) => nodes)),
    errorDb: Math.max(...parts.map(({ errorDb }) => errorDb)),
    warnings: [...new Set(parts.flatMap(({ warnings }) => warnings))],
  };
}

/** `dish` stands in for the scenario's own deformations. */
export async function simulateDraw(
  scenario: ReflectorScenario,
  { draw, memo, monitor }: Omit<TrialContext, 'detailed'>,
  { crossPolar = false, dish: given }: { crossPolar?: boolean; dish?: Dish } = {},
): Promise<Simulated> {
  const { deformations = [], measurement = {}, simulation } = scenario;
  const { pointing, scan, actual, power } = measurement;
  const setup = setupOf(scenario);
  async function radiate(): Promise<Omit<Simulated, 'measured'>> {
    const dish = given ?? trueDish(setup, scenario, draw);
    const compute: Compute = (own, at) =>
      inStageAsync('Simulating the field', () => computeOnThreads(own, at, { ...simulation, crossPolar }, monitor));
    const { field, warnings, ...accuracy } = await (power ? arrivingPowers : arrivingField)(
      dish,
      scenario,
      draw,
      compute,
    );
    return {
      dish,
      clean: field,
      ...accuracy,
      warnings: [...fileWarningsOf(scenario), ...setupCautions(setup), ...warnings],
    };
  }
  const hidden = [
    deformations,
    pointing,
    scan?.lagSteps,
    actual,
    power?.errors?.map(({ pointingArcsec, defocusMm }) => [pointingArcsec, defocusMm]),
  ];
  const key = ['field', setup, declaredSampling(measurement), hidden, simulation, crossPolar];
  const radiated = await (given
    ? radiate()
    : memo([key, isRandom(deformations) || pointing?.jitterArcsec ? draw : 0], radiate));
  const { clean } = radiated;
  return {
    ...radiated,
    measured: clean.powerMaps
      ? fieldOfPowers(recordPowers(clean.powerMaps, measurement, draw))
      : recordField(clean, measurement, draw),
  };
}
