// The bound for maps of power, and how it changes with the defocus.
import { methodsOf, setupOf, plannedSamples, givenPowers } from '../../harness/reflector/setup.js';
import type { Checked } from '../../harness/scenario/load.js';
import { InputError } from '../../model/input-error.js';
import { definedOnly } from '../../model/metrics.js';
import type { Monitor } from '../../model/monitor.js';
import { panelCount } from '../../model/panels.js';
import { FARTHEST } from '../../model/power-maps.js';
import type { Samples } from '../../model/samples.js';
import type { ReflectorScenario } from '../../model/scenario.generated.js';
import { type Setup, wavelengthOf } from '../../model/setup.js';
import { MM, fromDb, toDb } from '../../model/units.js';
import { largestMagnitude } from '../../numerics/basics/arrays.js';
import { weightedMoments } from '../../numerics/statistics/moments.js';
import { type StatedPowerNoise, requireTwoFoci } from '../../reconstruct/1-observation/given-powers.js';
import { separableTerms } from '../../reconstruct/1-observation/separable-terms.js';
import { type BoundUnknowns, powerBound } from '../../reconstruct/6-errors/power-bound.js';
import { scenarioResult } from '../../scoring/expectations.js';
import { truePanels } from '../../scoring/reflector/truth.js';
import type { ScenarioResult } from '../../scoring/result.js';
import { trueDish } from '../../simulator/truth/true-dish.js';
import type { BoundRequest } from './study.js';

export const POWER_BOUND_METRICS: Record<string, string> = {
  order: 'The highest order of the Zernike terms that are unknown. Absent where the panels’ pistons are',
  boundRmsMm: 'RMS of the bound over the map, or over the panels, weighted by area',
  snrDb: 'For noise on the field: the strongest sample over the noise',
  peakOverNoise: 'For noise on the power: the strongest sample over the noise',
  bestDefocusMm: 'The largest defocus of the set of maps that has the least bound',
  bestBoundRmsMm: 'That least bound',
  targetMm: 'The accuracy wanted',
  snrForTargetDb: 'The snrDb at which boundRmsMm meets the target',
  peakOverNoiseForTarget: 'The peakOverNoise at which it does',
};

/** The largest defocus of each set that is tried, in wavelengths. */
const TRIED = [0.25, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4];
const DEFAULT_ORDER = 5;
/** With only a target, the noise is taken to be on the power, and the search for its level starts here. */
const TRIAL_NOISE: StatedPowerNoise = { onField: 0, onPower: 1e-3 };
const LEVEL_ROUNDS = 4;

export interface PowerBoundStudy {
  result: ScenarioResult & { defocus: { defocusMm: number; boundRmsMm: number }[] };
  setup: Setup;
  samples: Samples;
  /** The scenario's own largest defocus. */
  defocusMm: number;
  /** The bound on each panel's mean. */
  sigmasMm: Float64Array;
}

const scaledNoise = ({ onField, onPower }: StatedPowerNoise, factor: number): StatedPowerNoise => ({
  onField: factor * onField,
  onPower: factor * onPower,
});

/** What the scenario's first method solves for, unless an order is asked for. */
function unknownsOf(scenario: ReflectorScenario, order?: number): BoundUnknowns {
  const [spec] = methodsOf(scenario);
  const isByPanels = spec && spec.method !== 'oof' && panelCount(setupOf(scenario).antenna) > 1;
  return isByPanels && !order
    ? 'pistons'
    : { order: order ?? (spec?.method === 'oof' ? spec.order : undefined) ?? DEFAULT_ORDER };
}

export function studyPowerBound(
  scenario: Checked<ReflectorScenario>,
  request: BoundRequest,
  monitor: Monitor,
): PowerBoundStudy {
  const { fit = [], snrDb, targetMm, order, widen } = request;
  if (widen !== 1)
    throw new InputError('--widen is for a complex map. For maps of power, change the grid of the scenario');
  const [setup, samples] = [setupOf(scenario), plannedSamples(scenario)];
  const foci = scenario.measurement!.power!.defocusMm?.map((own) => own * MM);
  if (!foci) throw new InputError('measurement.power: defocusMm is needed for a bound');
  requireTwoFoci(setup, foci);
  const { source, noise: own } = givenPowers(scenario, [], false);
  const stated = snrDb === undefined ? own : { onField: fromDb(-snrDb), onPower: own?.onPower ?? 0 };
  if (!stated && !targetMm)
    throw new InputError(
      'a bound needs a noise level: give measurement.power.noise or measurement.noise in the scenario, or --snr-db, or --target-mm',
    );
  const [dish, unknowns] = [trueDish(setup, scenario, 0), unknownsOf(scenario, order)];
  const { terms, warnings } = separableTerms(setup, ['phase', 'pointing', ...fit]);
  const { areas } = truePanels(dish);
  function boundAt(noise: StatedPowerNoise, stretch: number = 1): { rms: number; panels: Float64Array } {
    const maps = foci!.map((defocus) => ({ defocus: stretch * defocus, samples }));
    const { map, panels } = powerBound(dish, { maps, source, noise }, unknowns, terms);
    return { rms: unknowns === 'pistons' ? weightedMoments(panels, areas).rms : map, panels };
  }
  /** The bound is nearly in proportion to the noise, so a few rounds settle the level. */
  function noiseFor(target: number): StatedPowerNoise {
    let noise = stated ?? TRIAL_NOISE;
    for (let round = 0; round < LEVEL_ROUNDS; round++) noise = scaledNoise(noise, target / boundAt(noise).rms || 1);
    return noise;
  }
  const needed = targetMm ? noiseFor(targetMm * MM) : undefined;
  const noise = stated ?? needed!;
  const { rms, panels } = boundAt(noise);
  if (Number.isNaN(rms)) throw new InputError('these maps determine no panel: widen the window, or lower the noise');
  const open = panels.filter((sigma, p) => Number.isNaN(sigma) && areas[p] > 0).length;
  const largest = largestMagnitude(foci);
  const sizes = [
    ...TRIED.map((size) => size * wavelengthOf(setup)).filter(
      (size) => size < FARTHEST * setup.antenna.focalLength && Math.abs(size / largest - 1) > 0.02,
    ),
    largest,
  ].sort((a, b) => a - b);
  const defocus = sizes.map((size, i) => {
    const bound = boundAt(noise, size / largest);
    monitor.progress('defocus', i + 1, sizes.length);
    const isWhole = bound.panels.filter(Number.isNaN).length <= panels.filter(Number.isNaN).length;
    return { defocusMm: size / MM, boundRmsMm: isWhole ? bound.rms / MM : NaN };
  });
  const best = defocus.reduce((a, b) => (b.boundRmsMm < a.boundRmsMm || Number.isNaN(a.boundRmsMm) ? b : a));
  const metrics = definedOnly({
    order: unknowns === 'pistons' ? NaN : unknowns.order,
    boundRmsMm: rms / MM,
    snrDb: -toDb(noise.onField || NaN),
    peakOverNoise: 1 / (noise.onPower || NaN),
    bestDefocusMm: best.defocusMm,
    bestBoundRmsMm: best.boundRmsMm,
    targetMm: targetMm ?? NaN,
    snrForTargetDb: -toDb(needed?.onField || NaN),
    peakOverNoiseForTarget: 1 / (needed?.onPower || NaN),
  });
  if (open > 0) warnings.push(`The maps leave ${open} panels undetermined, and the bound does not count those.`);
  const method = { method: 'bound', label: 'bound', metrics, fit: {}, warnings };
  return {
    result: { ...scenarioResult(scenario.name, [], [method], 1), defocus },
    setup,
    samples,
    defocusMm: largest / MM,
    sigmasMm: panels.map((sigma) => sigma / MM),
  };
}
