import { setupOf } from '../../harness/reflector/setup.js';
import { simulateDraw } from '../../harness/reflector/simulate.js';
import { checkUnknowns } from '../../harness/reflector/unknowns.js';
import type { Checked } from '../../harness/scenario/load.js';
import { samplesOf } from '../../model/grids.js';
import { InputError, within } from '../../model/input-error.js';
import { definedOnly } from '../../model/metrics.js';
import type { Monitor } from '../../model/monitor.js';
import { listPanels } from '../../model/panels.js';
import { type Samples, withoutVisits } from '../../model/samples.js';
import type { FitTerm, ReflectorScenario } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { DEGREE, fromDb, MM, toDb } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { peakOf } from '../../numerics/basics/complex.js';
import { createMemo } from '../../numerics/basics/memo.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import type { Observation } from '../../reconstruct/1-observation/observation.js';
import { separableTerms } from '../../reconstruct/1-observation/separable-terms.js';
import { boundsByWindow, pistonBound } from '../../reconstruct/6-errors/bound.js';
import { scenarioResult } from '../../scoring/expectations.js';
import { fitValues } from '../../scoring/reflector/fit-values.js';
import { truePanels } from '../../scoring/reflector/truth.js';
import type { ScenarioResult } from '../../scoring/result.js';
import type { Dish } from '../../simulator/relief.js';
import { widenedGrid } from './widen.js';

const WINDOWS = 8;
/** Panels that are alike by symmetry differ only by rounding, which must not decide which is named. */
const TIE = 1e-9;

export interface BoundRequest {
  /** Default: none for the bound, and the scenario's own for the plan. */
  fit?: FitTerm[];
  /** Default: the scenario's, or else that which the target takes. */
  snrDb?: number;
  targetMm?: number;
  /** How many times wider than the scenario's the widest window of the curve is. */
  widen: number;
  /** For maps of power: the highest order of the Zernike terms that are unknown. */
  order?: number;
  /** The detail to plan a window for, in place of the scenario's window. */
  resolutionM?: number;
}

/** The bounds from the samples within one window. Those on panels are NaN where it leaves more of them open. */
export interface WindowFigures {
  halfWidthDeg: number;
  resolutionM: number;
  boundRmsMm: number;
  worstBoundMm: number;
  cellBoundMm: number;
}

export interface BoundStudy {
  result: ScenarioResult & { worstPanel: { ring: number; panel: number }; windows: WindowFigures[] };
  setup: Setup;
  samples: Samples;
  /** Those two, with all that has been derived from them. */
  observation: Observation;
  /** The antenna with its deformations. */
  dish: Dish;
  /** The bound's RMS over the panels, in mm, had other terms been unknown. */
  boundWith: (fit: FitTerm[]) => number;
  fit: FitTerm[];
  /** NaN for a panel that the data do not determine. */
  sigmasMm: Float64Array;
}

const countOpen = (pistons: Float64Array): number => pistons.filter(Number.isNaN).length;

/** The Cramér–Rao bound of every panel's piston. The scenario's deformations only set the peak that the SNR refers to. */
export async function studyBound(
  scenario: Checked<ReflectorScenario>,
  request: BoundRequest,
  monitor: Monitor,
): Promise<BoundStudy> {
  const { fit = [], targetMm = NaN, widen } = request;
  const { measurement = {} } = scenario;
  const stated = request.snrDb ?? measurement.noise?.snrDb;
  if (stated === undefined && Number.isNaN(targetMm)) {
    throw new InputError(
      'a bound needs a noise level: give --snr-db, or measurement.noise in the scenario, or --target-mm to find the SNR that an accuracy takes',
    );
  }
  checkUnknowns(setupOf(scenario).antenna);
  const { dish, clean, warnings } = await simulateDraw(scenario, { draw: 0, memo: createMemo(), monitor });
  const [setup, { samples, co }] = [setupOf(scenario), withoutVisits(clean)];
  const { terms, warnings: held } = separableTerms(setup, fit);
  const wide =
    widen === 1
      ? samples
      : within('--widen', () => samplesOf({ ...measurement, grid: widenedGrid(measurement.grid!, widen) }));
  const steps = Math.round(WINDOWS * Math.min(widen, 2));
  const observation = { setup, samples };
  monitor.progress('bound', 0, 1 + steps);
  const bound = pistonBound(observation, terms);
  const { areas, displaced } = truePanels(dish);
  const rmsOf = (pistons: Float64Array): number => weightedMoments(pistons, areas).rms;
  const [rms, worst] = [rmsOf(bound.pistons), extent(bound.pistons)[1]];
  if (Number.isNaN(rms))
    throw new InputError('these samples determine no panel: widen the window, or sample it more fully');

  const peak = peakOf(co);
  const snrFor = (deviation: number): number => toDb((peak * deviation) / (targetMm * MM));
  const snrDb = stated ?? snrFor(rms);
  const noise = peak / fromDb(snrDb);
  const inMm = (deviation: number): number => (noise * deviation) / MM;
  const curve = (): ReturnType<typeof boundsByWindow> =>
    boundsByWindow(widen === 1 ? observation : { setup, samples: wide }, terms, steps, (done) =>
      monitor.progress('bound', 1 + done, 1 + steps),
    );
  const windows = (widen === 1 ? curve() : within('--widen', curve)).map(({ halfWidth, resolution, pistons, cell }) => {
    const whole = countOpen(pistons) <= countOpen(bound.pistons);
    return {
      halfWidthDeg: Math.asin(halfWidth) / DEGREE,
      resolutionM: resolution,
      boundRmsMm: whole ? inMm(rmsOf(pistons)) : NaN,
      worstBoundMm: whole ? inMm(extent(pistons)[1]) : NaN,
      cellBoundMm: inMm(cell),
    };
  });

  const metrics = definedOnly({
    snrDb,
    boundRmsMm: inMm(rms),
    plainBoundRmsMm: inMm(
      weightedMoments(
        bound.pistons,
        areas.map(() => 1),
      ).rms,
    ),
    worstBoundMm: inMm(worst),
    testBoundMm: inMm(rmsOf(bound.pistons.map((deviation, p) => (displaced[p] ? deviation : NaN)))),
    targetMm,
    snrForTargetDb: snrFor(rms),
    worstSnrForTargetDb: snrFor(worst),
    undetermined: countOpen(bound.pistons),
  });
  const termSigmas = Object.fromEntries(
    Object.entries(bound.terms).map(([term, deviation]) => [term, noise * deviation]),
  );
  const isAltered =
    measurement.actual ||
    scenario.deformations?.some(({ type }) => type === 'missingPanel' || type === 'actualAntenna');
  const lost = [
    ...(['dropout', 'deadRows', 'spikes'] as const)
      .filter((key) => measurement[key])
      .map(
        (key) =>
          `The bound counts every planned sample: measurement.${key} is not applied to it, but only to the plan.`,
      ),
    ...(isAltered ? ['The bound is for the declared antenna, range and frequency, and not for the actual ones.'] : []),
  ];
  const method = {
    method: 'bound',
    label: 'bound',
    metrics,
    fit: fitValues(setup.antenna, undefined, termSigmas),
    warnings: [...warnings, ...held, ...bound.warnings, ...lost],
  };
  const { ring, number } = listPanels(setup.antenna)[bound.pistons.findLastIndex((own) => own >= (1 - TIE) * worst)];
  const result = { ...scenarioResult(scenario.name, [], [method], 1), worstPanel: { ring, panel: number }, windows };
  const boundWith = (other: FitTerm[]): number =>
    inMm(rmsOf(pistonBound(observation, separableTerms(setup, other).terms).pistons));
  return { result, setup, samples, observation, dish, boundWith, fit, sigmasMm: bound.pistons.map(inMm) };
}
