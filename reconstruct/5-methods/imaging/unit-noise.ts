// Under white noise a run sends the same draws through a plan twice: about the nominal dish for the panels' noise, and
// about the data for the tables. A lens remembers each array that it has imaged, so keeping the draws saves the second time.
import type { Samples } from '../../../model/samples.js';
import { complexArray, type ComplexArray } from '../../../numerics/basics/complex.js';
import { reportStep } from '../../../numerics/basics/stages.js';
import { fieldErrors } from '../../6-errors/error-model.js';

/** Samples in all the draws. With their images, this many take some 130 MB. */
const MOST_KEPT = 2.1e6;

/** Only the last plan's are kept. Letting them go frees their images too. */
let kept: { plan: symbol; draws: ComplexArray[] } | undefined;

/** The seeded draws of a white noise of 1, as `fieldErrors` gives them. `plan` stands for the plan that will image them. */
export function* unitNoise(plan: symbol, samples: Samples, count: number): Generator<ComplexArray> {
  if (kept?.plan === plan && kept.draws.length === count) {
    for (const [done, draw] of kept.draws.entries()) {
      reportStep('draws of the noise', done, count);
      yield draw;
    }
    return;
  }
  kept = undefined;
  const draws: ComplexArray[] = [];
  for (const draw of fieldErrors(samples, complexArray(samples.u.length), { noise: 1 }, count, 'error bars')) {
    if (count * samples.u.length <= MOST_KEPT) draws.push(draw);
    yield draw;
  }
  kept = { plan, draws };
}
