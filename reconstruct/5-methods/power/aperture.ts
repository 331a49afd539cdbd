// The antenna as a scalar aperture at each focus. Its currents are those of physical optics, so the illumination follows the feed.
import { surfaceSlope } from '../../../model/optics/paraboloid.js';
import { rimWidth } from '../../../model/optics/subreflector.js';
import { defocused } from '../../../model/power-maps.js';
import type { PowerMap, Samples } from '../../../model/samples.js';
import { wavelengthOf, type Setup, polarizationOf } from '../../../model/setup.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { TURN } from '../../../numerics/basics/angles.js';
import { type ComplexArray, complexArray, multiplyAt } from '../../../numerics/basics/complex.js';
import { mean } from '../../../numerics/statistics/moments.js';
import { inducedCurrents } from '../../../simulator/currents.js';
import { ELEMENT } from '../../../simulator/elements.js';
import { phaseRates } from '../../../simulator/phase-rates.js';
import { type PhaseRates, apertureNodes } from '../../../simulator/quadrature.js';
import type { Dish } from '../../../simulator/relief.js';
import type { Places } from './transform.js';

export interface FocusedAperture {
  dish: Dish;
  nodes: MapPoints;
  /** The nodes in wavelengths. */
  places: Places;
  /** For each map, the co-polar current at each node, with the phase at which it reaches the axis. */
  currents: ComplexArray[];
}

/** A subreflector this many wavelengths across is taken by rays. Its diffraction is then too fine for a map of power to show. */
const WIDEST_DIFFRACTING = 150;
/** Of each piece of the quadrature, for the fastest phase anywhere. The brightest samples turn far more slowly. */
const TOLERANCE = 1e-2;
/** The nodes allow for a fitted phase that turns this fast, in radians to a diameter. */
const PHASE_DETAIL = 30;

export function withAffordableOptics<Whole extends Setup>(dish: Whole): Whole {
  const { antenna } = dish;
  const sub = antenna.subreflector;
  if (!sub || sub.directRadiation || rimWidth(antenna, sub, sub.litRadius) < WIDEST_DIFFRACTING * wavelengthOf(dish))
    return dish;
  return { ...dish, antenna: { ...antenna, subreflector: { ...sub, byRays: true } } };
}

export function inWavelengths(setup: Setup, { x, y }: Places): Places {
  const wavelength = wavelengthOf(setup);
  return { x: x.map((own) => own / wavelength), y: y.map((own) => own / wavelength) };
}

export function currentsOn(dish: Dish, points: MapPoints, { defocus, samples }: Omit<PowerMap, 'power'>): ComplexArray {
  const { elements, wavelength } = inducedCurrents(defocused(dish, defocus), points);
  const part = polarizationOf(dish.feed) === 'x' ? 3 : 5;
  const range = samples.range && mean(samples.range) / wavelength;
  const currents = complexArray(points.x.length);
  for (let i = 0, at = 0; i < points.x.length; i++, at += ELEMENT) {
    const z = elements[at + 2];
    const turns = range ? range - Math.hypot(elements[at], elements[at + 1], range - z) : z;
    currents.re[i] = elements[at + part];
    currents.im[i] = elements[at + part + 1];
    multiplyAt(currents, i, Math.cos(TURN * turns), Math.sin(TURN * turns));
  }
  return currents;
}

export function focusedAperture(given: Dish, maps: Omit<PowerMap, 'power'>[]): FocusedAperture {
  const dish = withAffordableOptics(given);
  const allowance = { detail: PHASE_DETAIL / dish.antenna.diameter, addTo: (): void => {} };
  const rates = maps.map(({ defocus, samples }) =>
    phaseRates(defocused({ ...dish, reliefs: [...dish.reliefs, allowance] }, defocus), samples),
  );
  const fastest =
    (way: keyof PhaseRates) =>
    (panel: number, rho: number): number =>
      Math.max(...rates.map((own) => own[way](panel, rho)));
  const nodes = apertureNodes(
    dish.antenna,
    { radial: fastest('radial'), tangential: fastest('tangential') },
    TOLERANCE,
  );
  return { dish, nodes, places: inWavelengths(dish, nodes), currents: maps.map((map) => currentsOn(dish, nodes, map)) };
}

/** The directions at which the scalar sum is taken. The plane of an offset dish leans, which bends them. */
export function directionsFor({ antenna }: Setup, { u, v }: Samples): Places {
  const [lean] = surfaceSlope(antenna, 0, 0);
  return { x: u.map((own, i) => own + lean * (Math.sqrt(1 - own * own - v[i] * v[i]) - 1)), y: v };
}
