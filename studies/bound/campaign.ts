// All that `holodish bound` says of a complex map: the window, the bound, the plan, and the time that it takes.
import { setupOf } from '../../harness/reflector/setup.js';
import { InputError } from '../../model/input-error.js';
import { definedOnly } from '../../model/metrics.js';
import type { Monitor } from '../../model/monitor.js';
import { wavelengthOf } from '../../model/setup.js';
import { MM, toDb, twoDigits } from '../../model/units.js';
import { computeField } from '../../simulator/field.js';
import type { BudgetLine } from './budget.js';
import { observingTime } from './observing-time.js';
import { type MeasurementPlan, planMeasurement } from './plan.js';
import type { Planned } from './rehearsal.js';
import { type BoundRequest, type BoundStudy, studyBound } from './study.js';
import { type ProposedWindow, proposeWindow } from './window.js';

/** In wavelengths. Half a turn of phase is a quarter of one, which is four times this RMS error. */
const MOST_LINEAR = 1 / 16;

export interface Campaign extends BoundStudy {
  result: BoundStudy['result'] & { budget?: BudgetLine[] };
  /** Absent where the method cannot take these samples. */
  plan?: MeasurementPlan;
  /** Absent for a transmitter that is too near. */
  window?: ProposedWindow & { isUsed: boolean };
}

/** What is only advice may fail without taking the bound with it. */
async function unlessRefused<Value>(work: () => Value | Promise<Value>): Promise<Value | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

export async function studyCampaign(given: Planned, request: BoundRequest, monitor: Monitor): Promise<Campaign> {
  const { measurement = {}, observing } = given;
  const { resolutionM, targetMm = NaN } = request;
  const isUsed = resolutionM !== undefined || !measurement.grid;
  const proposal = await unlessRefused(() => proposeWindow(setupOf(given), measurement, resolutionM));
  if (proposal instanceof InputError && isUsed) throw proposal;
  const window = proposal instanceof InputError ? undefined : { ...proposal, isUsed };
  const scenario = isUsed ? { ...given, measurement: { ...measurement, grid: window!.grid } } : given;

  const study = await studyBound(scenario, request, monitor);
  const { observation, dish, samples, result } = study;
  const [bound] = result.results;
  const { field } = computeField(dish, samples);
  const wanted = { ...request, snrDb: bound.metrics.snrDb };
  const plan = await unlessRefused(() => planMeasurement(scenario, observation, field.co, wanted, monitor));
  if (plan instanceof InputError) {
    const warnings = [
      ...bound.warnings,
      `No plan was made, so the figures count the receiver's noise alone. The cause: ${plan.message}`,
    ];
    return { ...study, window, result: { ...result, results: [{ ...bound, warnings }] } };
  }

  const time = observing && observingTime(scenario, observing, field, plan.snrDb);
  const fittedBoundRmsMm =
    plan.method.method === 'panel-fit' && plan.method.fit.length > 0 ? study.boundWith(plan.method.fit) : NaN;
  const metrics = definedOnly({
    planSnrDb: plan.snrDb,
    planErrorMm: plan.errorMm,
    rehearsedErrorMm: plan.rehearsedMm ?? NaN,
    neededSnrDb: plan.meetsTarget ? plan.snrDb : NaN,
    floorMm: plan.floorMm,
    sampleS: time?.sampleS ?? NaN,
    mapHours: (time?.mapS ?? NaN) / 3600,
    scanLimitedSnrDb: time?.scanLimitedSnrDb ?? NaN,
    ...bound.metrics,
    fittedBoundRmsMm,
    fittedSnrForTargetDb: bound.metrics.snrDb + toDb(fittedBoundRmsMm / targetMm),
  });
  const missed =
    !Number.isNaN(targetMm) && !plan.meetsTarget
      ? [`No SNR reaches the target of ${targetMm} mm. The error budget shows what stands in the way.`]
      : [];
  const mostMm = (MOST_LINEAR * wavelengthOf(observation.setup)) / MM;
  const wrapping =
    plan.errorMm > mostMm
      ? [
          `The expected error is over ${twoDigits(mostMm)} mm, a sixteenth of a wavelength. Some panels may then be misread by a whole turn of phase, which these figures do not count. Plan for a smaller error, or use a lower frequency.`,
        ]
      : [];
  const warnings = [...missed, ...wrapping, ...bound.warnings, ...(time?.warnings ?? [])];
  return {
    ...study,
    window,
    plan,
    result: { ...result, results: [{ ...bound, metrics, warnings }], budget: plan.budget },
  };
}
