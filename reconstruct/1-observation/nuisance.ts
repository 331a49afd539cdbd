// The terms that put phase on the aperture and are no part of the surface.
import { type Motion, motionGains, MOTIONS, withMotion } from '../../model/optics/alignment.js';
import { pathFactor } from '../../model/optics/paraboloid.js';
import { rimWidth } from '../../model/optics/subreflector.js';
import type { Samples } from '../../model/samples.js';
import type { FitTerm } from '../../model/scenario.generated.js';
import type { Setup } from '../../model/setup.js';
import type { MapPoints } from '../../model/surface-map.js';
import { type ComplexArray, polar, scaled } from '../../numerics/basics/complex.js';
import { computeField } from '../../simulator/field.js';
import type { Dish } from '../../simulator/relief.js';
import { zernikeRelief } from '../../simulator/zernike-relief.js';

export const TERMS_OF = {
  phase: ['phase'],
  pointing: ['pointingU', 'pointingV'],
  focus: ['shiftZ'],
  lateral: ['shiftX', 'shiftY'],
  astigmatism: ['astigmatism0', 'astigmatism45'],
  tilt: ['tiltX', 'tiltY'],
} as const satisfies Record<FitTerm, string[]>;

export type Term = (typeof TERMS_OF)[FitTerm][number];

/** Angles in radians; the shift of the subreflector or else the feed, and the astigmatism at the rim, in metres. */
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
  const isMoving = MOTIONS.some((motion) => terms.includes(motion));
  const gains = isMoving ? Array.from(x, (_, i) => motionGains(setup, x[i], y[i])) : [];
  const moved = (motion: Motion): ((i: number) => number) => {
    const place = MOTIONS.indexOf(motion);
    return (i) => wavenumber * gains[i][place];
  };
  const perRim = (i: number): number => (wavenumber * pathFactor(antenna, x[i], y[i])) / (antenna.diameter / 2) ** 2;
  const shapes: Record<Term, (i: number) => number> = {
    phase: () => 1,
    pointingU: (i) => -wavenumber * x[i],
    pointingV: (i) => -wavenumber * y[i],
    shiftX: moved('shiftX'),
    shiftY: moved('shiftY'),
    shiftZ: moved('shiftZ'),
    tiltX: moved('tiltX'),
    tiltY: moved('tiltY'),
    astigmatism0: (i) => (x[i] * x[i] - y[i] * y[i]) * perRim(i),
    astigmatism45: (i) => 2 * x[i] * y[i] * perRim(i),
  };
  return terms.map((term) => x.map((_, i) => shapes[term](i)));
}

/** The dish and the directions once the terms are taken into them. The phase is left to the caller. */
export function withTerms(dish: Dish, samples: Samples, values: TermValues): { dish: Dish; samples: Samples } {
  const {
    pointingU = 0,
    pointingV = 0,
    shiftX = 0,
    shiftY = 0,
    shiftZ = 0,
    tiltX = 0,
    tiltY = 0,
    astigmatism0,
    astigmatism45,
  } = values;
  const reliefs = [...dish.reliefs];
  if (astigmatism0) reliefs.push(zernikeRelief(dish.antenna, 2, 2, astigmatism0));
  if (astigmatism45) reliefs.push(zernikeRelief(dish.antenna, 2, -2, astigmatism45));
  return {
    dish: withMotion({ ...dish, reliefs }, [shiftX, shiftY, shiftZ], [tiltX, tiltY]),
    samples: { u: samples.u.map((u) => u - pointingU), v: samples.v.map((v) => v - pointingV), range: samples.range },
  };
}

export function fieldWithTerms(dish: Dish, samples: Samples, values: TermValues): ComplexArray {
  const moved = withTerms(dish, samples, values);
  return scaled(computeField(moved.dish, moved.samples).field.co, polar(1, values.phase ?? 0));
}

/** The aperture phase per unit of displacement along z at each point. */
export function phasePerMetre({ antenna, wavenumber }: Setup, { x, y }: Pick<MapPoints, 'x' | 'y'>): Float64Array {
  return x.map((_, i) => wavenumber * pathFactor(antenna, x[i], y[i]));
}

/** No real feed is off by this part of the focal length, nor a real dish bent by it, nor a subreflector off by this part of its width. */
const LARGEST_SHIFT = 0.25;

/** Whether fitted terms still describe the antenna. */
export function isPlausible({ antenna }: Setup, values: TermValues): boolean {
  const {
    shiftX = 0,
    shiftY = 0,
    shiftZ = 0,
    tiltX = 0,
    tiltY = 0,
    astigmatism0 = 0,
    astigmatism45 = 0,
    pointingU = 0,
    pointingV = 0,
  } = values;
  const shift = Math.hypot(shiftX, shiftY, shiftZ, astigmatism0, astigmatism45) / antenna.focalLength;
  const sub = antenna.subreflector;
  const stray = sub
    ? Math.hypot(tiltX, tiltY) + Math.hypot(shiftX, shiftY, shiftZ) / rimWidth(antenna, sub, sub.litRadius)
    : 0;
  return Math.max(shift, stray) < LARGEST_SHIFT && Math.hypot(pointingU, pointingV) < LARGEST_SHIFT;
}
