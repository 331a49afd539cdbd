// From a scenario and a wanted accuracy to a measurement: its error budget, its SNR, and a scenario that checks them.
import { fitTermsOf } from '../../harness/reflector/recipe.js';
import { methodsOf } from '../../harness/reflector/setup.js';
import { checkUnknowns } from '../../harness/reflector/unknowns.js';
import type { Monitor } from '../../model/monitor.js';
import { panelCount } from '../../model/panels.js';
import type { FftMethod, FitTerm, PanelFitMethod } from '../../model/scenario.generated.js';
import { fromDb, MM } from '../../model/units.js';
import { type ComplexArray, peakOf } from '../../numerics/basics/complex.js';
import { createMemo } from '../../numerics/basics/memo.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';
import { separableTerms } from '../../reconstruct/1-observation/separable-terms.js';
import { compareWithNominal } from '../../reconstruct/2-calibration/departure.js';
import { slopesOf } from '../../reconstruct/2-calibration/slopes.js';
import type { ErrorModel } from '../../reconstruct/6-errors/error-model.js';
import { fitForecast, mapForecast } from '../../reconstruct/6-errors/forecast.js';
import { type BudgetLine, budgetOf, chooseSnr, type SnrChoice, type Wanted } from './budget.js';
import { declaredErrors, neededTerms } from './declared-errors.js';
import {
  atSnr,
  byMethod,
  byRays,
  drawsFor,
  LEEWAY,
  type Planned,
  type Rehearsal,
  rehearse,
  withoutErrors,
} from './rehearsal.js';
import { chooseByTrial } from './trials.js';

export type PlannedMethod = (PanelFitMethod | FftMethod) & { fit: FitTerm[] };

export interface PlanRequest extends Wanted {
  /** Default: those of the scenario's method. */
  fit?: FitTerm[];
}

export interface MeasurementPlan extends SnrChoice {
  /** It expects the error that is promised. */
  scenario: Planned;
  method: PlannedMethod;
  errorMm: number;
  budget: BudgetLine[];
  /** What that scenario gave. It is run only where a target or a time is asked for. */
  rehearsedMm?: number;
}

/** A rehearsal that exceeds the forecast by more than this has found an error of its own. Chance gives some 5 %. */
const BEYOND_CHANCE = 1.12;
const PLACE: FitTerm[] = ['focus', 'lateral', 'tilt'];

/** Panels are fitted as the scenario's own `panel-fit` would fit them. A dish without panels is mapped. */
export function plannedMethod(scenario: Planned, isSolid: boolean, asked?: FitTerm[]): PlannedMethod {
  const specs = methodsOf(scenario);
  const own = isSolid ? undefined : specs.find((spec) => spec.method === 'panel-fit');
  const { fit, calibrate } = own ?? specs[0] ?? scenario.external ?? {};
  const terms = [...new Set([...(asked ?? fitTermsOf(fit)), ...neededTerms(scenario)])];
  const options = { calibrate, fit: terms };
  if (isSolid) return { method: 'fft', ...options };
  return { method: 'panel-fit', unknowns: own?.unknowns, illuminationOrder: own?.illuminationOrder, ...options };
}

/** The causes of error in the measurement, and the error in mm at an SNR from the first `count` of them. */
function measurementErrors(
  { measurement = {} }: Planned,
  method: PlannedMethod,
  observation: Observation,
  field: ComplexArray,
): { causes: string[]; errorAt: (snrDb: number, count?: number) => number } {
  const { setup, samples } = observation;
  if (method.method === 'panel-fit') checkUnknowns(setup.antenna, method.unknowns);
  const { terms } = separableTerms(setup, method.fit);
  const forecast =
    method.method === 'fft' ? mapForecast(observation, terms, field) : fitForecast(observation, method, terms, field);
  const declared = declaredErrors(measurement, samples, () => slopesOf(compareWithNominal(observation, field, 0)));
  const [peak, made] = [peakOf(field), createMemo(100)];
  const withNoise = (noise: number, count: number): number =>
    made(
      [noise, count],
      () => forecast(declared.slice(0, count).reduce((errors: ErrorModel, { addTo }) => addTo(errors), { noise })) / MM,
    );
  // White noise alone gives an error in proportion, so one level of it serves for all.
  const usualDb = 60;
  return {
    causes: ['receiver noise', ...declared.map(({ cause }) => cause)],
    errorAt: (snrDb, count = declared.length + 1) =>
      count > 1
        ? withNoise(peak / fromDb(snrDb), count - 1)
        : withNoise(peak / fromDb(usualDb), 0) * fromDb(usualDb - snrDb),
  };
}

/** `field` is that of the scenario's own dish at the observation's samples, with no error of the measurement. */
export async function planMeasurement(
  given: Planned,
  observation: Observation,
  field: ComplexArray,
  request: PlanRequest,
  monitor: Monitor,
): Promise<MeasurementPlan> {
  const panels = panelCount(observation.setup.antenna);
  const method = plannedMethod(given, panels === 1, request.fit);
  const metric = panels === 1 ? 'mapErrorRmsMm' : 'panelErrorRmsMm';
  const [base, context] = [byMethod(given, method), { memo: createMemo(), monitor }];
  const measured = measurementErrors(given, method, observation, field);
  // Each round of a fit of the subreflector's place needs its field anew, which only rays give quickly.
  const movesSubreflector = observation.setup.antenna.subreflector && method.fit.some((term) => PLACE.includes(term));
  const quick = (scenario: Planned): Planned => (movesSubreflector ? byRays(scenario) : scenario);
  const hasTruth = given.deformations?.length || given.measurement?.actual;
  const surfaceMm = hasTruth ? (await rehearse(quick(withoutErrors(base)), metric, context)).meanMm : 0;
  let forecasts = 0;
  const forecastAt = (snrDb: number): number => {
    monitor.progress('forecasting', forecasts++, forecasts + 4);
    return Math.hypot(measured.errorAt(snrDb), surfaceMm);
  };

  const scenarioAt = (snrDb: number): Planned => ({ ...atSnr(base, snrDb), repeats: drawsFor(panels) });
  const rehearsals = createMemo(100);
  const rehearseAt = (snrDb: number): Promise<Rehearsal> =>
    rehearsals([snrDb], () => rehearse(quick(scenarioAt(snrDb)), metric, context));

  function planAt({ snrDb, meetsTarget, floorMm }: SnrChoice, foundMm = 0): MeasurementPlan {
    const totals = measured.causes.map((cause, i): [string, number] => [cause, measured.errorAt(snrDb, i + 1)]);
    const forecastMm = forecastAt(snrDb);
    if (surfaceMm) totals.push(['surface that the method cannot follow', forecastMm]);
    if (foundMm > forecastMm) totals.push(['further error that the rehearsal showed', foundMm]);
    monitor.progress('forecasting', forecasts, forecasts);
    const errorMm = Math.max(forecastMm, foundMm);
    const expect = [{ method: method.method, metric, max: Number((LEEWAY * errorMm).toPrecision(3)) }];
    const scenario = { ...scenarioAt(snrDb), expect };
    return { snrDb, meetsTarget, floorMm, scenario, method, errorMm, budget: budgetOf(totals) };
  }

  const plan = planAt(chooseSnr(forecastAt, request));
  if (request.targetMm === undefined && !given.observing) return plan;
  // The forecast is linear, and takes the errors' sizes as known. A real run must learn them.
  const { meanMm, safeMm } = await rehearseAt(plan.snrDb);
  const isTooHopeful = meanMm > BEYOND_CHANCE * plan.errorMm || safeMm > LEEWAY * plan.errorMm;
  if (!isTooHopeful) return { ...plan, rehearsedMm: meanMm };
  const safeAt = async (snrDb: number): Promise<number> => (await rehearseAt(snrDb)).safeMm;
  const found = await chooseByTrial({ snrDb: plan.snrDb, errorMm: safeMm }, request.targetMm, safeAt);
  return { ...planAt(found, found.errorMm), rehearsedMm: (await rehearseAt(found.snrDb)).meanMm };
}
