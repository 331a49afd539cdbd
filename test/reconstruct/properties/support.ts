import fc from 'fast-check';
import { assertScenario } from '../../../library/index.js';
import { PROPERTIES } from '../../../studies/check/properties.js';
import { search } from '../../search.js';
import { METHODS } from '../support.js';

export const EVERY_CASE = { claims: ['range', 'samplings', 'optics'] };
export const FITS = ['panel-fit', 'sparse'];

export const methodsFor = ({ antenna }) => (antenna.offsetM ? ['fft', ...FITS] : METHODS);

/** Without this, small cases crowd out the others in a short search. */
export const holds = (...parts) => fc.assert(fc.asyncProperty(...parts), { ...search(), unbiased: true });

/** The same limits for each of some methods. */
export const limitsFor = (methods, metric, limits) => methods.map((method) => ({ method, metric, ...limits }));

/** Runs all our methods on the cases that users' solvers get, under the limits of `expectationsOf`. */
export function ourMethodsHold(name, expectationsOf, moreMethods = () => []) {
  return holds(PROPERTIES[name].cases(EVERY_CASE), async (scenario) => {
    const reconstruct = [...METHODS.map((method) => ({ method })), ...moreMethods(scenario)]
      .filter(({ method }) => methodsFor(scenario).includes(method))
      .map((spec) => ({ ...spec, ...scenario.external }));
    const labels = [undefined, ...reconstruct.map(({ method, label = method }) => label)];
    await assertScenario({
      ...scenario,
      reconstruct,
      expect: expectationsOf(scenario).filter(({ method }) => labels.includes(method)),
    });
  });
}
