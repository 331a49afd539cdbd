import type { FitTerm } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import type { MapPoints, SurfaceMap } from '../../model/surface-map.js';
import { MM } from '../../model/units.js';
import { dot, largestMagnitude, pick } from '../../numerics/basics/arrays.js';
import { innerProduct } from '../../numerics/basics/complex.js';
import { oncePer } from '../../numerics/basics/memo.js';
import { mean, median, sum, weightedMoments } from '../../numerics/statistics/moments.js';
import { illuminationAt } from '../../simulator/currents.js';
import { phasePerMetre, TERMS_OF, termsOf } from '../1-observation/nuisance.js';
import type { MeasuredValues } from '../5-methods/method.js';
import { isWhite } from './error-model.js';
import { fitOver, type Gauge, gaugeOf, meansLeft, type PatchSums } from './gauge.js';
import { fitOverSound } from './sound-panels.js';

/** A term is named if it would take this part of the surface's power, and more than the errors could have put there. */
const LEAST_SHARE = 1 / 3;
const LEAST_DEVIATIONS = 1.5;
/** And if it lowers the deviance by this, which independent panels do by chance a few times in a million. */
const EVIDENCE = 26;
/** An RMS under this phase in radians, or this part of the largest fault, is of no account. */
const NEGLIGIBLE = { phase: 1e-3, share: 0.02 };

const WITHIN_BARS = 2;

/** A tilt of the subreflector looks like its shift sideways, so it is not looked for on its own. */
const ALL_TERMS = (Object.keys(TERMS_OF) as FitTerm[]).filter((name) => name !== 'tilt');

const CAUSES: Record<FitTerm, string> = {
  phase: 'a constant phase',
  pointing: 'an error of pointing',
  focus: 'an error of focus or of range',
  lateral: 'a feed off the axis',
  astigmatism: 'astigmatism',
  tilt: 'a subreflector that is shifted sideways or tilted',
};

interface Meter {
  gauge: Gauge;
  perMetre: Float64Array;
}

// A plan gives every map the same array of points, so a study prepares its meter once.
const meters = oncePer<Float64Array, { meter?: Meter }>(() => ({}));

function meterFor(setup: Setup, map: MapPoints): Meter {
  const gauge = gaugeOf(setup, termsOf(ALL_TERMS), map, illuminationAt({ ...setup, reliefs: [] }, map));
  return { gauge, perMetre: phasePerMetre(setup, map) };
}

/** The mean power of the sound patches' means before and after more terms are fitted, and the evidence for those. */
function benefitOf(
  gauge: Gauge,
  sums: PatchSums,
  before: FitTerm[],
  after: FitTerm[],
): { before: number; after: number; evidence: number } {
  const [fewer, more] = [before, after].map((names) => termsOf(names).map((term) => gauge.terms.indexOf(term)));
  const fit = fitOverSound(gauge, sums, more);
  const weights = pick(gauge.weights, fit.patches);
  const [first, second] = [fitOver(gauge, fit.patches, fewer), fit].map(
    ({ termsOf: solved }) => weightedMoments(pick(meansLeft(gauge, sums, solved(sums)), fit.patches), weights).rms ** 2,
  );
  const freedom = sum(weights) ** 2 / dot(weights, weights) - more.length;
  return { before: first, after: second, evidence: Math.max(0, freedom) * Math.log(first / second) };
}

/** Warns where a surface is mostly a term that was not fitted. */
export function unfittedTermWarnings(
  setup: Setup,
  map: SurfaceMap,
  asked: FitTerm[],
  { values, errors }: MeasuredValues,
  panelNoise: () => Float64Array,
): string[] {
  if (map.dz.length === 0) return [];
  const fitted = asked.map((name) => (name === 'tilt' ? 'lateral' : name));
  const { gauge, perMetre } = (meters(map.x).meter ??= meterFor(setup, map));
  const phase = new Float64Array(map.dz.length);
  for (let i = 0; i < phase.length; i++) phase[i] = map.dz[i] * perMetre[i];
  const sizes = gauge
    .meansOf(phase)
    .filter((_, p) => gauge.weights[p] > 0)
    .map(Math.abs);
  // By Parseval's theorem, a patch has its share of the samples' power, against the same noise.
  const sigma = errors.noise * Math.sqrt(sizes.length / (2 * innerProduct(values, values).re));
  const least = Math.max(LEAST_DEVIATIONS * sigma, NEGLIGIBLE.phase, NEGLIGIBLE.share * largestMagnitude(sizes));
  // Any term that large would have moved half of the panels by over half as much.
  if (median(sizes) < 0.6 * least) return [];
  const [sums, usual] = [gauge.sumsOf(phase), mean(perMetre)];
  const isWorthIt = (before: FitTerm[], after: FitTerm[]): number => {
    const benefit = benefitOf(gauge, sums, before, after);
    const removed = benefit.before - benefit.after;
    return removed > Math.max(least ** 2, LEAST_SHARE * benefit.before) && benefit.evidence > EVIDENCE ? removed : 0;
  };
  // Every other term brings a constant with it, so each is judged with the phase already free.
  const base: FitTerm[] = [...fitted, 'phase'];
  const others = ALL_TERMS.filter((name) => !base.includes(name));
  // One term may hide another, so each is also judged with all the rest fitted.
  const needed = others.filter(
    (name) =>
      isWorthIt(base, [...base, name]) ||
      isWorthIt(
        ALL_TERMS.filter((other) => other !== name),
        ALL_TERMS,
      ),
  );
  if (needed.length === 0 && !fitted.includes('phase') && isWorthIt(fitted, base)) needed.push('phase');
  if (needed.length === 0) return [];
  const whole = ALL_TERMS.filter((name) => base.includes(name) || needed.includes(name));
  const { before, after } = benefitOf(gauge, sums, fitted, whole);
  // Errors of gain, phase and pointing are broad on the aperture too. What they can explain is within the error bars.
  const explained = (): number =>
    (WITHIN_BARS * usual) ** 2 *
    mean(
      panelNoise()
        .filter(Number.isFinite)
        .map((own) => own * own),
    );
  if (!isWhite(errors) && before - after < explained()) return [];
  const [from, to] = [before, after].map((power) => (Math.sqrt(power) / usual / MM).toPrecision(2));
  const together = whole.length > needed.length ? ` With the other terms, that is --fit ${whole.join(',')}.` : '';
  return [
    `The surface looks like ${needed.map((name) => CAUSES[name === 'lateral' && setup.antenna.subreflector ? 'tilt' : name]).join(' and ')}. If that is the cause, moving the panels is the wrong remedy. ` +
      `--fit ${needed.join(',')} would take it out, and lower the RMS of the settings from ${from} to ${to} mm.${together}`,
  ];
}
