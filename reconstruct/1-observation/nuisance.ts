// The terms that put phase on the aperture and are no part of the surface.
import { pathFactor, surfaceHeight } from '../../model/antenna.js';
import type { Samples } from '../../model/samples.js';
import type { FitTerm } from '../../model/scenario.generated.js';
import { feedPosition, type Setup, shiftFeed } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { type ComplexArray, polar, scaled } from '../../numerics/basics/complex.js';
import { computeField } from '../../simulator/field.js';
import type { Dish } from '../../simulator/relief.js';
import { zernikeRelief } from '../../simulator/zernike-relief.js';

export const TERMS_OF = {
  phase: ['phase'],
  pointing: ['pointingU', 'pointingV'],
  focus: ['feedZ'],
  lateral: ['feedX', 'feedY'],
  astigmatism: ['astigmatism0', 'astigmatism45'],
} as const satisfies Record<FitTerm, string[]>;

export type Term = (typeof TERMS_OF)[FitTerm][number];

/** The phase and the beam's offset in radians; the feed's shift, and the astigmatism at the rim, in metres. */
export type TermValues = Partial<Record<Term, number>>;

export function termsOf(fit: FitTerm[]): Term[] {
  return (Object.keys(TERMS_OF) as FitTerm[]).filter((name) => fit.includes(name)).flatMap((name) => TERMS_OF[name]);
}

export function addToTerms(values: TermValues, terms: Term[], steps: ArrayLike<number>): TermValues {
  return { ...values, ...Object.fromEntries(terms.map((term, i) => [term, (values[term] ?? 0) + steps[i]])) };
}

/** The aperture phase per unit of each term. */
export function termShapes(setup: Setup, terms: Term[], { x, y }: Pick<MapPoints, 'x' | 'y'>): Float64Array[] {
  const { antenna, wavenumber } = setup;
  const [feedX, feedY, feedZ] = feedPosition(setup);
  const rho = (i: number): number => Math.sqrt(x[i] * x[i] + y[i] * y[i]);
  const depth = (i: number): number => surfaceHeight(antenna, rho(i)) - feedZ;
  const perDistance = (i: number): number =>
    wavenumber / Math.sqrt((x[i] - feedX) ** 2 + (y[i] - feedY) ** 2 + depth(i) ** 2);
  const perRim = (i: number): number => (wavenumber * pathFactor(antenna, rho(i))) / (antenna.diameter / 2) ** 2;
  const shapes: Record<Term, (i: number) => number> = {
    phase: () => 1,
    pointingU: (i) => -wavenumber * x[i],
    pointingV: (i) => -wavenumber * y[i],
    feedX: (i) => (x[i] - feedX) * perDistance(i),
    feedY: (i) => (y[i] - feedY) * perDistance(i),
    feedZ: (i) => depth(i) * perDistance(i),
    astigmatism0: (i) => (x[i] * x[i] - y[i] * y[i]) * perRim(i),
    astigmatism45: (i) => 2 * x[i] * y[i] * perRim(i),
  };
  return terms.map((term) => x.map((_, i) => shapes[term](i)));
}

/** The dish and the directions once the terms are taken into them. The phase is left to the caller. */
export function withTerms(dish: Dish, samples: Samples, values: TermValues): { dish: Dish; samples: Samples } {
  const { pointingU = 0, pointingV = 0, feedX = 0, feedY = 0, feedZ = 0, astigmatism0, astigmatism45 } = values;
  const reliefs = [...dish.reliefs];
  if (astigmatism0) reliefs.push(zernikeRelief(dish.antenna, 2, 2, astigmatism0));
  if (astigmatism45) reliefs.push(zernikeRelief(dish.antenna, 2, -2, astigmatism45));
  return {
    dish: { ...dish, reliefs, feed: shiftFeed(dish.feed, [feedX, feedY, feedZ]) },
    samples: { u: samples.u.map((u) => u - pointingU), v: samples.v.map((v) => v - pointingV), range: samples.range },
  };
}

export function fieldWithTerms(dish: Dish, samples: Samples, values: TermValues): ComplexArray {
  const moved = withTerms(dish, samples, values);
  return scaled(computeField(moved.dish, moved.samples).field.co, polar(1, values.phase ?? 0));
}

/** The aperture phase per unit of displacement along z at each point. */
export function phasePerMetre({ antenna, wavenumber }: Setup, { x, y }: Pick<MapPoints, 'x' | 'y'>): Float64Array {
  return x.map((_, i) => wavenumber * pathFactor(antenna, Math.sqrt(x[i] ** 2 + y[i] ** 2)));
}

/** No real feed is off by this part of the focal length, nor a real dish bent by it. */
const LARGEST_SHIFT = 0.25;

/** Whether fitted terms still describe the antenna. */
export function isPlausible({ antenna }: Setup, values: TermValues): boolean {
  const { feedX = 0, feedY = 0, feedZ = 0, astigmatism0 = 0, astigmatism45 = 0, pointingU = 0, pointingV = 0 } = values;
  const shift = Math.hypot(feedX, feedY, feedZ, astigmatism0, astigmatism45) / antenna.focalLength;
  return shift < LARGEST_SHIFT && Math.hypot(pointingU, pointingV) < LARGEST_SHIFT;
}
