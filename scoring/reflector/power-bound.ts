import type { Metrics } from '../../model/metrics.js';
import { panelCount } from '../../model/panels.js';
import { MM } from '../../model/units.js';
import { extent } from '../../numerics/basics/arrays.js';
import { oncePer, type Memo, createMemo } from '../../numerics/basics/memo.js';
import type { GivenPowers } from '../../reconstruct/1-observation/given-powers.js';
import type { Reconstruction } from '../../reconstruct/5-methods/method.js';
import { powerBound } from '../../reconstruct/6-errors/power-bound.js';
import type { Dish } from '../../simulator/relief.js';
import { scoreAgainstBound } from './error-bars.js';
import type { Gaps } from './gaps.js';
import type { Truth } from './truth.js';

// The draws of one surface share their bound.
const bounds = oncePer<Dish, Memo>(() => createMemo(4));

/** The error of a result from maps of power, beside the bound for what its method solves for. */
export function scoreAgainstPowerBound(
  dish: Dish,
  truth: Truth,
  given: GivenPowers,
  { map, zernikeOrder }: Reconstruction,
  gaps: Gaps,
  mapErrorMm: number,
): Metrics {
  const { maps, source, noise } = given;
  const unknowns = zernikeOrder ? { order: zernikeOrder } : panelCount(dish.antenna) > 1 && 'pistons';
  if (!noise || !(noise.onField || noise.onPower) || !unknowns) return {};
  const key = [
    unknowns,
    truth.terms,
    source,
    noise,
    maps.map(({ defocus, samples }) => [defocus, samples.u.length, extent(samples.u), extent(samples.v)]),
  ];
  const bound = bounds(dish)(key, () => powerBound(dish, { maps, source, noise }, unknowns, truth.terms));
  return unknowns === 'pistons'
    ? scoreAgainstBound(truth.panels, map, gaps, { pistons: bound.panels }, 1)
    : { mapBoundMm: bound.map / MM, errorOverBound: (mapErrorMm * MM) / bound.map };
}
