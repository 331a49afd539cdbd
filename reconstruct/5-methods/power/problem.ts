// The unknowns of a fit to power. Each is scaled so that 1 is about a radian of phase, a neper of amplitude or a map's peak.
import type { SourcePoints } from '../../../model/power-maps.js';
import type { MapPoints } from '../../../model/surface-map.js';
import { largestMagnitude } from '../../../numerics/basics/arrays.js';
import { type ComplexArray, complexArray } from '../../../numerics/basics/complex.js';
import { zernike } from '../../../numerics/special-functions/zernike.js';
import { phasePerMetre, termShapes, termsOf, type Term, type TermValues } from '../../1-observation/nuisance.js';
import { zernikeShapes, zernikeOrders } from '../../7-settings/zernike-fit.js';
import type { FocusedAperture } from './aperture.js';
import { addShapes, type Basis, type Shape } from './bases.js';

/** Each map's own unknowns, by their place among its four. The gain is a logarithm. */
export const OWN = { gain: 0, baseline: 1, pointingU: 2, pointingV: 3, count: 4 };

/** A state lists each map's own unknowns, then the shading's, then the terms, and last the surface's. */
export interface PowerProblem {
  aperture: FocusedAperture;
  source: SourcePoints;
  basis: Basis;
  /** The pointing that the maps share comes first. */
  terms: Term[];
  /** Each term, and the surface, per unit of its unknown. */
  termUnits: number[];
  surfaceUnit: number;
  illuminationOrder: number;
  /** Where each kind of unknown starts, and where the last ends. */
  at: { shading: number; terms: number; surface: number; end: number };
  /** On the nodes: the logarithm of the amplitude for each of the shading's unknowns, and the phase for each after those. */
  shapes: Shape[];
}

/** How many unknowns a shading of some order has. Its constant is each map's gain. */
export const shadingCount = (order: number): number => ((order + 1) * (order + 2)) / 2 - 1;

export const range = (from: number, to: number): number[] => Array.from({ length: to - from }, (_, i) => from + i);

type Unknowns = Omit<PowerProblem, 'shapes'>;

export function shapesOn(
  { aperture: { dish }, basis, terms, termUnits, surfaceUnit, illuminationOrder }: Unknowns,
  points: MapPoints,
): Shape[] {
  const perMetre = phasePerMetre(dish, points);
  const whole = [
    ...zernikeShapes(dish.antenna, points, illuminationOrder).slice(1),
    ...termShapes(dish, terms, points).map((shape, t) => shape.map((value) => value * termUnits[t])),
  ];
  return [
    ...whole.map((values) => ({ first: 0, values })),
    ...basis
      .shapesOn(points)
      .map(({ first, values }) => ({ first, values: values.map((dz, i) => dz * surfaceUnit * perMetre[first + i]) })),
  ];
}

/** `fitted` are the nuisance terms that the surface is to be told from. */
export function powerProblem(
  aperture: FocusedAperture,
  source: SourcePoints,
  basis: Basis,
  fitted: Term[],
  illuminationOrder: number,
): PowerProblem {
  const { dish, nodes, currents } = aperture;
  const terms = [...new Set([...termsOf(['pointing']), ...fitted])].filter((term) => term !== 'phase');
  const shading = OWN.count * currents.length;
  const termsAt = shading + shadingCount(illuminationOrder);
  const unknowns: Unknowns = {
    aperture,
    source,
    basis,
    terms,
    termUnits: termShapes(dish, terms, nodes).map((shape) => 1 / largestMagnitude(shape)),
    surfaceUnit: 1 / (2 * dish.wavenumber),
    illuminationOrder,
    at: { shading, terms: termsAt, surface: termsAt + terms.length, end: termsAt + terms.length + basis.count },
  };
  return { ...unknowns, shapes: shapesOn(unknowns, nodes) };
}

export interface Freedom {
  /** How many of the surface's unknowns, from the first. */
  surface: number;
  illuminationOrder: number;
  /** Whether the maps share one pointing. */
  isPointingShared?: boolean;
}

/** The places in a state of the unknowns that a fit may change. The surface's come last. */
export function freeUnknowns(
  { at }: PowerProblem,
  { surface, illuminationOrder, isPointingShared }: Freedom,
): number[] {
  return [
    ...range(0, at.shading).filter((i) => !isPointingShared || i % OWN.count < OWN.pointingU),
    ...range(at.shading, at.shading + shadingCount(illuminationOrder)),
    ...range(at.terms + (isPointingShared ? 0 : 2), at.surface + surface),
  ];
}

/** The phase that the maps share, at the points of some shapes. */
export function sharedPhase({ at }: PowerProblem, shapes: Shape[], state: Float64Array): Float64Array {
  const own = shapes.slice(at.terms - at.shading);
  return addShapes(new Float64Array(own[0].values.length), own, state.subarray(at.terms));
}

/** The factor by which a state changes each map's currents, at the points of some shapes. */
export function apertureFactors(
  problem: PowerProblem,
  shapes: Shape[],
  state: Float64Array,
): (map: number) => ComplexArray {
  const { at } = problem;
  const shared = sharedPhase(problem, shapes, state);
  const logs = addShapes(
    new Float64Array(shared.length),
    shapes.slice(0, at.terms - at.shading),
    state.subarray(at.shading),
  );
  const tilts = shapes.slice(at.terms - at.shading, at.terms - at.shading + 2);
  return (map) => {
    const phase = addShapes(shared.slice(), tilts, state.subarray(OWN.count * map + OWN.pointingU));
    const factors = complexArray(phase.length);
    for (let i = 0; i < phase.length; i++) {
      const size = Math.exp(logs[i]);
      factors.re[i] = size * Math.cos(phase[i]);
      factors.im[i] = size * Math.sin(phase[i]);
    }
    return factors;
  };
}

/** The factor on the amplitude of the illumination. */
export function shadingOf(
  { aperture: { dish }, at, illuminationOrder }: PowerProblem,
  state: Float64Array,
): (x: number, y: number) => number {
  const radius = dish.antenna.diameter / 2;
  const used = zernikeOrders(illuminationOrder)
    .slice(1)
    .map(([n, m], i) => ({ n, m, size: state[at.shading + i] }))
    .filter(({ size }) => size);
  return (x, y) =>
    Math.exp(used.reduce((log, { n, m, size }) => log + size * zernike(n, m, x / radius, y / radius)[0], 0));
}

/** One map's nuisance terms, with its own pointing. */
export function termsOfMap({ at, terms, termUnits }: PowerProblem, state: Float64Array, map: number): TermValues {
  const own = (t: number): number => (t < 2 ? state[OWN.count * map + OWN.pointingU + t] : 0);
  return Object.fromEntries(terms.map((term, t) => [term, termUnits[t] * (state[at.terms + t] + own(t))]));
}
