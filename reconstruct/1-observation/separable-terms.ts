// A subreflector that tilts and slides together can move the beam and do almost nothing else. No map tells that from an
// error of pointing, so one of the terms has to be held.
import { InputError } from '../../model/input-error.js';
import type { FitTerm } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import { orthonormalised } from '../../numerics/linear-algebra/orthonormal.js';
import { nodesForDetail } from '../../simulator/quadrature.js';
import { type Term, TERMS_OF, termShapes, termsOf } from './nuisance.js';

/** A term is held if the others leave less than this part of its shape. */
const LEAST_OWN_SHARE = 5e-3;
/** The terms' shapes turn by no more than this many radians across the dish. */
const DETAIL = 16;

const nameOf = (term: Term): FitTerm =>
  (Object.keys(TERMS_OF) as FitTerm[]).find((name) => termsOf([name]).includes(term))!;

/** The terms that can be fitted together, and a warning for those that cannot. Earlier terms are kept first. */
export function separableTerms(setup: Setup, fit: FitTerm[]): { terms: Term[]; warnings: string[] } {
  const { antenna } = setup;
  const asked = termsOf(fit);
  if (!antenna.subreflector && fit.includes('tilt'))
    throw new InputError('fit: tilt is that of a subreflector, and this antenna has none');
  if (!antenna.subreflector && !antenna.apertureOffset) return { terms: asked, warnings: [] };
  const nodes = nodesForDetail(antenna, DETAIL / antenna.diameter, 1e-3);
  const rankOf = (terms: Term[]): number =>
    orthonormalised(termShapes(setup, terms, nodes), nodes.area, LEAST_OWN_SHARE).length;
  const terms = asked.reduce<Term[]>(
    (kept, term) => (rankOf([...kept, term]) > kept.length ? [...kept, term] : kept),
    [],
  );
  const held = asked.filter((term) => !terms.includes(term));
  if (held.length === 0) return { terms, warnings: [] };
  // A term helps to imitate a held one if that would stand on its own without it.
  const imitators = terms.filter((other) =>
    held.some((term) => rankOf([...terms.filter((one) => one !== other), term]) === terms.length),
  );
  const listed = (some: Term[]): string => [...new Set(some.map(nameOf))].join(' and ');
  return {
    terms,
    warnings: [
      `The data cannot tell ${listed(held)} from a mix of ${listed(imitators)}, since both change the beam in the same way. So ${held.join(' and ')} stayed at 0, and ` +
        `${listed(imitators)} absorb its effect. What they cannot absorb may show as a false surface error. To measure it, leave one of those terms out of the fit.`,
    ],
  };
}
