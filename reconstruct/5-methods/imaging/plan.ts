import { pickPoints } from '../../../model/surface-map.js';
import { extent, pick } from '../../../numerics/basics/arrays.js';
import type { ComplexArray } from '../../../numerics/basics/complex.js';
import { oncePer, oncePerOptional } from '../../../numerics/basics/memo.js';
import type { ApertureMask } from '../../1-observation/aperture-mask.js';
import {
  addToTerms,
  fieldWithTerms,
  isPlausible,
  type Term,
  type TermValues,
  withTerms,
} from '../../1-observation/nuisance.js';
import { nominalField, type Observation } from '../../1-observation/observation.js';
import { gainAgainst } from '../../2-calibration/noise-level.js';
import { drawCount, fieldErrors, isWhite } from '../../6-errors/error-model.js';
import { fitOver, type Gauge, type GaugeFit, removeTerms, termScatter } from '../../6-errors/gauge.js';
import { withSlowErrors } from '../../6-errors/slow-errors.js';
import { fitOverSound } from '../../6-errors/sound-panels.js';
import type { ErrorMode, MeasuredValues, Plan, Reconstruction } from '../method.js';
import { aperturePhase, type AperturePhase } from './aperture-phase.js';
import { blurMeter } from './blur.js';
import type { Imager, Lens } from './imager.js';
import { chanceErrors, mapErrors, withoutTerms } from './map-errors.js';
import { type Rays, raysOf, rayWarnings } from './rays.js';
import { textureMeter } from './texture.js';
import { unitNoise } from './unit-noise.js';
import { asDisplacement, type View, viewOf } from './view.js';

/** A fitted phase that varies by less than this, in radians, is removed as it is. More calls for a new reference. */
const LINEAR_SWING = 0.05;
const MOST_ROUNDS = 15;
/** Errors drawn once serve the warnings, the score and the tables, if they hold no more than this many numbers. */
const MOST_KEPT = 4e6;

/** The aperture phase with the nuisance terms taken out. */
interface Settled extends AperturePhase {
  terms: TermValues;
  gauge: Gauge;
  fit: GaugeFit;
  /** The field that the phase is taken against. */
  against: ComplexArray;
  isUnsettled?: boolean;
}

/** Fits the terms, and simulates the reference again with them until they are small. */
function settle(
  observation: Observation,
  view: View,
  lens: Lens,
  current: ComplexArray,
  reference?: ComplexArray,
): Settled {
  const { setup, samples } = observation;
  const nominalDish = { ...setup, reliefs: [] };
  let terms: TermValues = {};
  let { gauge } = view;
  let against = reference ?? nominalField(observation);
  for (let round = 1; ; round++) {
    const found = aperturePhase(view.mask, current, lens.image(against));
    if (gauge.terms.length === 0) return { ...found, terms, gauge, against, fit: fitOver(gauge, [], []) };
    const sums = gauge.sumsOf(found.phase);
    const fit = fitOverSound(gauge, sums);
    const [steps, phase] = [fit.termsOf(sums), found.phase.slice()];
    removeTerms(gauge, phase, steps);
    terms = addToTerms(terms, gauge.terms, steps);
    const [least, greatest] = extent(found.phase.map((value, i) => value - phase[i]));
    const settled = greatest - least < LINEAR_SWING || reference !== undefined;
    // A fit that throws the feed out of the dish has lost its way, and the field would cost without limit.
    if (settled || round === MOST_ROUNDS || !isPlausible(setup, terms)) {
      if (!settled)
        found.warnings.push(
          `The fit of nuisance terms had not settled after ${round} rounds, so the terms and the surface may both be off. Fit fewer terms, or check that the scenario describes this measurement.`,
        );
      return { ...found, phase, terms, gauge, fit, against, isUnsettled: !settled };
    }
    // A large shift also changes the illumination and the way that the window blurs the edges.
    against = fieldWithTerms(nominalDish, samples, terms);
    gauge = view.gaugeAbout(withTerms(nominalDish, samples, terms).dish);
  }
}

/** Turns an imager into a whole method: the phase against a reference, less the nuisance terms, as a displacement. */
export function imagingPlan(observation: Observation, imager: Imager, fit: Term[]): Plan {
  const { setup, samples } = observation;
  const nominal = nominalField(observation);
  // A feed that was moved to focus on a near transmitter bends the rays, so while the focus is unknown they are too.
  const rays = fit.includes('shiftZ') ? undefined : raysOf(observation, imager.points);
  const raysWith = (terms: TermValues): Rays =>
    rays ?? raysOf({ setup: withTerms({ ...setup, reliefs: [] }, samples, terms).dish, samples }, imager.points);
  const identity = Symbol();
  const wholeLens = imager.lensFor(nominal, 0);
  const nominalCurrent = wholeLens.image(nominal);
  const viewUnder = oncePerOptional((mask?: ApertureMask) => viewOf(setup, imager, nominalCurrent, rays, fit, mask));
  // A window that shows nothing of the dish is refused now, and not at the first map.
  viewUnder();
  const blurOn = oncePer((view: View) =>
    blurMeter(observation, view, (field) =>
      asDisplacement(view, aperturePhase(view.mask, wholeLens.image(field), nominalCurrent).phase),
    ),
  );
  const textureOn = oncePer((view: View) => {
    const pipeline = {
      view,
      lens: wholeLens,
      current: nominalCurrent,
      gauge: view.gauge,
      fit: fitOver(view.gauge, [], []),
    };
    const [noiseMap] = mapErrors(pipeline, fieldErrors(samples, nominal, { noise: 1 }, 1, 'texture'));
    return textureMeter(setup.antenna, view, imager.resolution, noiseMap.dz);
  });

  function invert({ values, errors: given, isNoiseGuessed, reference, mask }: MeasuredValues): Reconstruction {
    const view = viewUnder(mask);
    const lens = imager.lensFor(values, isNoiseGuessed ? 0 : given.noise);
    const current = lens.image(values);
    const { phase, doubtful, warnings, terms, against, isUnsettled, ...fitted } = settle(
      observation,
      view,
      lens,
      current,
      reference?.values,
    );
    const pipeline = { view, lens, current, ...fitted };
    const errors = withSlowErrors(observation, values, against, given);
    const map = { ...view.mask.points, dz: asDisplacement(view, phase) };
    const noise = Math.hypot(errors.noise, reference?.errors.noise ?? 0);
    function* modesOf(white?: number): Generator<ErrorMode> {
      const own = white ? { noise: white } : { ...errors, noise };
      const count = drawCount(values, own);
      yield* isWhite(own)
        ? mapErrors(pipeline, unitNoise(identity, samples, count, !white), own.noise)
        : mapErrors(pipeline, fieldErrors(samples, values, own, count, 'error bars'));
      if (!reference || isWhite(reference.errors)) return;
      const rest = { ...reference.errors, noise: 0 };
      yield* mapErrors(
        pipeline,
        fieldErrors(samples, values, rest, drawCount(values, rest), 'error bars of the reference'),
      );
    }
    let kept: ErrorMode[] | undefined;
    const isWorthKeeping = drawCount(values, errors) * map.dz.length < MOST_KEPT;
    return {
      map,
      terms,
      termRule: fitted,
      errors,
      metrics: { ...lens.metrics, ...view.mask.metrics, doubtfulPoints: doubtful.length },
      warnings: [...rayWarnings(raysWith(terms)), ...warnings],
      doubtful: pickPoints(view.mask.points, doubtful),
      isUnsettled,
      spectra: lens.spectra,
      termScatter: () => addToTerms({}, fit, termScatter(fitted.gauge, fitted.fit, fitted.gauge.sumsOf(phase))),
      errorModes: (white) => (white || !isWorthKeeping ? modesOf(white) : (kept ??= [...modesOf()])),
      surfaceErrors(panelNoise) {
        const blur = withoutTerms(pipeline, blurOn(view)(map.dz, panelNoise));
        const onModel = noise / gainAgainst(nominal, values, errors.noise);
        const texture = { dz: pick(textureOn(view)(map.dz, blur, onModel), map.panel), terms: {} };
        return { modes: [...chanceErrors(setup, pipeline, phase, panelNoise), texture], blur };
      },
    };
  }
  return { invert };
}
