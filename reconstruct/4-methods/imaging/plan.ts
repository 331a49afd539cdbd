import { pathFactor } from '../../../model/antenna.js';
import { extent } from '../../../numerics/basics/arrays.js';
import { complexArray, type ComplexArray, peakOf } from '../../../numerics/basics/complex.js';
import { addComplexNoise, randomStream } from '../../../numerics/statistics/random.js';
import { addToTerms, fieldWithTerms, type Term, type TermValues, withTerms } from '../../1-observation/nuisance.js';
import { nominalField, type Observation } from '../../1-observation/observation.js';
import type { ErrorMode, MeasuredValues, Plan, Reconstruction } from '../method.js';
import { aperturePhase, crossProduct } from './aperture-phase.js';
import type { Imager, Lens } from './imager.js';
import { type Mask, maskOf } from './mask.js';
import { type Rays, raysOf, rayWarnings } from './rays.js';
import { termFit, type TermFit } from './term-fit.js';

/** A fitted phase that varies by less than this, in radians, is removed as it is. More calls for a new reference. */
const LINEAR_SWING = 0.05;
const MOST_ROUNDS = 15;

/** Turns an imager into a whole method: the phase against a reference, less the nuisance terms, as a displacement. */
export function imagingPlan(observation: Observation, imager: Imager, fit: Term[]): Plan {
  const { setup, samples } = observation;
  const nominalDish = { ...setup, reliefs: [] };
  const nominal = nominalField(observation);
  // A feed that was moved to focus on a near transmitter bends the rays, so while the focus is unknown they are too.
  const rays = fit.includes('feedZ') ? undefined : raysOf(observation, imager.points);
  const mask = maskOf(setup, imager, imager.lensFor(nominal, 0).image(nominal), rays);
  const raysWith = (terms: TermValues): Rays =>
    rays ?? raysOf({ setup: withTerms(nominalDish, samples, terms).dish, samples }, imager.points);
  const { x, y } = mask.points;
  const perRadian = x.map(
    (_, i) => 1 / (setup.wavenumber * pathFactor(setup.antenna, Math.sqrt(x[i] ** 2 + y[i] ** 2))),
  );
  const nominalFit = termFit(setup, fit, mask);

  function invert({ values, noise, reference }: MeasuredValues): Reconstruction {
    const lens = imager.lensFor(values, noise);
    const current = lens.image(values);
    let terms: TermValues = {};
    let fitter = nominalFit;
    let against = reference ?? nominal;
    for (let round = 1; ; round++) {
      const { phase, doubtfulPoints, warnings } = aperturePhase(mask, current, lens.image(against));
      const residual = phase.slice();
      terms = addToTerms(terms, fit, fitter.remove(residual));
      const [least, greatest] = extent(phase.map((value, i) => value - residual[i]));
      const settled = greatest - least < LINEAR_SWING || reference !== undefined;
      if (settled || round === MOST_ROUNDS) {
        if (!settled) warnings.push(`The fit of nuisance terms had not settled after ${MOST_ROUNDS} rounds.`);
        const noiseOnly = { lens, mask, current, fit, fitter, perRadian, sampleCount: samples.u.length };
        return {
          map: { ...mask.points, dz: residual.map((value, i) => value * perRadian[i]) },
          terms,
          metrics: { ...lens.metrics, ...mask.metrics, doubtfulPoints },
          warnings: [...rayWarnings(raysWith(terms)), ...warnings],
          termScatter: () => addToTerms({}, fit, fitter.scatter(residual)),
          spectra: lens.spectra,
          errorModes: () => noiseDraws(noiseOnly, noise * (reference ? Math.SQRT2 : 1), drawCount(values, noise)),
        };
      }
      // A large shift also changes the illumination and the way that the window blurs the edges.
      against = fieldWithTerms(nominalDish, samples, terms);
      fitter = termFit(withTerms(nominalDish, samples, terms).dish, fit, mask);
    }
  }
  return { invert };
}

interface Pipeline {
  lens: Lens;
  mask: Mask;
  current: ComplexArray;
  fit: Term[];
  fitter: TermFit;
  perRadian: Float64Array;
  sampleCount: number;
}

/** 128 draws give error bars to 6 %. Large maps get fewer, and so does noise too faint to show in any output. */
function drawCount(values: ComplexArray, noise: number): number {
  if (noise < 1e-6 * peakOf(values)) return noise > 0 ? 4 : 0;
  return Math.round(Math.min(128, Math.max(16, 2e6 / values.re.length)));
}

/** Seeded noise sent through the same pipeline, linearised about the recovered current. */
function* noiseDraws(
  { lens, mask, current, fit, fitter, perRadian, sampleCount }: Pipeline,
  noise: number,
  draws: number,
): Generator<ErrorMode> {
  const power = crossProduct(mask, current, current).re;
  // Where noise has all but cancelled the current, the phase error saturates and does not diverge.
  const floor = (0.02 * peakOf(current)) ** 2;
  for (let draw = 0; draw < draws; draw++) {
    const values = complexArray(sampleCount);
    addComplexNoise(values, noise / Math.sqrt(draws), randomStream(0, 'error bars', draw));
    const phase = crossProduct(mask, lens.image(values), current).im.map(
      (value, i) => value / Math.max(power[i], floor),
    );
    const terms = addToTerms({}, fit, fitter.remove(phase));
    yield { dz: phase.map((value, i) => value * perRadian[i]), terms };
  }
}
