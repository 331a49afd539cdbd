// Under white noise a run sends the same draws through a plan twice: about the data for the tables, and about the nominal
// dish for the panels' noise. A lens remembers each array that it has imaged, so keeping the draws saves the second time.
import type { Samples } from '../../../model/samples.js';
import { complexArray, type ComplexArray } from '../../../numerics/basics/complex.js';
import { reportStep } from '../../../numerics/basics/stages.js';
import { fieldErrors } from '../../6-errors/error-model.js';

/** Samples in all the draws. With their images, this many take 100 to 200 MB. */
const MOST_KEPT = 2.1e6;

/** Only the last plan's are kept, and only until they are used again. Letting them go frees their images too. */
let kept: { plan: symbol; draws: ComplexArray[] } | undefined;

/**
 * The seeded draws of a white noise of 1, as `fieldErrors` gives them. `plan` stands for the plan that will image them.
 * New draws are kept only if they `mayRecur`.
 */
export function* unitNoise(plan: symbol, samples: Samples, count: number, mayRecur: boolean): Generator<ComplexArray> {
  const draws = kept?.plan === plan && kept.draws.length === count ? kept.draws : [];
  kept = undefined;
  for (const [done, draw] of draws.entries()) {
    reportStep('draws of the noise', done, count);
    yield draw;
  }
  if (draws.length > 0) return;
  for (const draw of fieldErrors(samples, complexArray(samples.u.length), { noise: 1 }, count, 'error bars')) {
    if (mayRecur && count * samples.u.length <= MOST_KEPT) draws.push(draw);
    yield draw;
  }
  kept = { plan, draws };
}
