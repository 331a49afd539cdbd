import { panelCount } from '../../../model/panels.js';
import type { Setup } from '../../../model/setup.js';
import { panelMeans } from '../../../model/surface-map.js';
import { type ComplexArray, peakOf } from '../../../numerics/basics/complex.js';
import { addToTerms } from '../../1-observation/nuisance.js';
import { chanceTerms } from '../../6-errors/chance-terms.js';
import { type Gauge, type GaugeFit, removeTerms } from '../../6-errors/gauge.js';
import type { Blur, ErrorMode } from '../method.js';
import { crossProduct } from './aperture-phase.js';
import type { Lens } from './imager.js';
import { asDisplacement, type View } from './view.js';

/** One inversion, as far as errors pass through it. */
export interface Pipeline {
  view: View;
  lens: Lens;
  current: ComplexArray;
  gauge: Gauge;
  fit: GaugeFit;
}

/** Where errors have cancelled the current to this part of its peak, the phase error saturates and does not diverge. */
const CANCELLED = 0.02;

/** Changes of the field, times `scale`, sent through the same steps as the data, linearised about the recovered current. */
export function* mapErrors(
  { view, lens, current, gauge, fit }: Pipeline,
  changes: Iterable<ComplexArray>,
  scale: number = 1,
): Generator<ErrorMode> {
  const floor = (CANCELLED * peakOf(current)) ** 2;
  const perPower = crossProduct(view.mask, current, current).re.map((power) => scale / Math.max(power, floor));
  for (const change of changes) {
    const phase = crossProduct(view.mask, lens.image(change), current).im;
    for (let i = 0; i < phase.length; i++) phase[i] *= perPower[i];
    const terms = gauge.terms.length > 0 ? fit.termsOf(gauge.sumsOf(phase)) : new Float64Array(0);
    removeTerms(gauge, phase, terms);
    yield { dz: asDisplacement(view, phase), terms: addToTerms({}, gauge.terms, terms) };
  }
}

/** What the terms take of the surface by chance, as changes of the map. `left` is the phase once they are removed. */
export function chanceErrors(
  setup: Setup,
  { view, gauge, fit }: Pipeline,
  left: Float64Array,
  panelNoise: Float64Array,
): ErrorMode[] {
  if (gauge.terms.length === 0) return [];
  const perRadian = panelMeans(view.mask.points, view.perRadian, panelCount(setup.antenna));
  const noise = panelNoise.map((sigma, p) => sigma / perRadian[p]);
  return chanceTerms(gauge, fit, gauge.sumsOf(left).means, noise).map((terms) => {
    const phase = new Float64Array(left.length);
    removeTerms(gauge, phase, terms);
    return { dz: asDisplacement(view, phase), terms: addToTerms({}, gauge.terms, terms), isTakenSurface: true };
  });
}

/** What a fault's blur spills onto its neighbours moves the terms too, and that is part of the bias. */
export function withoutTerms({ view, gauge, fit }: Pipeline, blur: Blur | undefined): Blur | undefined {
  if (!blur || gauge.terms.length === 0) return blur;
  const { sharp } = blur;
  const phase = blur.seen.map((dz, i) => dz / view.perRadian[i]);
  removeTerms(gauge, phase, fit.termsOf(gauge.sumsOf(phase.map((value, i) => value - sharp[i] / view.perRadian[i]))));
  return { ...blur, seen: asDisplacement(view, phase) };
}
